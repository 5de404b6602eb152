// Each engine behind one face. `open(source, hostFunctions)` does what can be done once; the function that it gives
// makes a fresh state, runs the source in it, and gives a handle with `call` and `close`.
import { runInThisContext } from 'node:vm';

/** Far above what the programs need, so that every check is made and none trips. */
export const LIMITS = { steps: 1e12, memoryBytes: 64e6, timeMs: 1e6, callDepth: 1000, outputBytes: 1e6 };

async function reid(library) {
  const { compile } = await import(library);
  return (source, { print, roll }) => {
    const program = compile(source, { host: { 'roll(sides: i32) -> i32': roll } });
    const options = { limits: LIMITS, stdout: (text) => print(text.slice(0, -1)) };
    return () => {
      const instance = program.run(options);
      return { call: (name, value) => instance.call(name, value), close() {} };
    };
  };
}

async function wasmoon() {
  const { LuaFactory, LuaEngine } = await import('wasmoon');
  const lua = await new LuaFactory().getLuaModule();
  return (source, functions) => () => {
    const engine = new LuaEngine(lua, { injectObjects: false, enableProxy: false });
    for (const [name, callback] of Object.entries(functions)) engine.global.set(name, callback);
    engine.doStringSync(source);
    const found = {};
    return {
      call: (name, value) => (found[name] ??= engine.global.get(name))(value),
      close: () => engine.global.close(),
    };
  };
}

async function quickjs() {
  const runtime = (await (await import('quickjs-emscripten')).getQuickJS()).newRuntime();
  return (source, { print, roll }) =>
    () => {
      const vm = runtime.newContext();
      const define = (name, callback) =>
        vm.newFunction(name, callback).consume((handle) => vm.setProp(vm.global, name, handle));
      define('print', (text) => void print(vm.getString(text)));
      define('roll', (sides) => vm.newNumber(roll(vm.getNumber(sides))));
      vm.unwrapResult(vm.evalCode(source)).dispose();
      const found = {};
      const call = (name, value) =>
        vm
          .newNumber(value)
          .consume((arg) =>
            vm
              .unwrapResult(vm.callFunction((found[name] ??= vm.getProp(vm.global, name)), vm.undefined, arg))
              .consume(vm.getNumber),
          );
      return { call, close: () => [...Object.values(found), vm].forEach((each) => each.dispose()) };
    };
}

async function fengari() {
  const { lua, lauxlib, lualib, to_luastring: bytesOf, to_jsstring: textOf } = (await import('fengari')).default;
  return (source, { print, roll }) => {
    const code = bytesOf(source);
    return () => {
      const state = lauxlib.luaL_newstate();
      lualib.luaL_openlibs(state);
      lua.lua_register(state, bytesOf('print'), () => (print(textOf(lauxlib.luaL_tolstring(state, 1))), 0));
      lua.lua_register(
        state,
        bytesOf('roll'),
        () => (lua.lua_pushinteger(state, roll(lua.lua_tointeger(state, 1))), 1),
      );
      if (lauxlib.luaL_dostring(state, code)) throw new Error(lua.lua_tojsstring(state, -1));
      const call = (name, value) => {
        lua.lua_getglobal(state, bytesOf(name, true));
        lua.lua_pushinteger(state, value);
        lua.lua_call(state, 1, 1);
        const result = lua.lua_tointeger(state, -1);
        lua.lua_pop(state, 1);
        return result;
      };
      return { call, close() {} };
    };
  };
}

async function javascript() {
  return (source, { print }) =>
    () =>
      runInThisContext(`(print) => {${source}}`)(print);
}

export const ENGINES = {
  Reid: { extension: 'reid', load: () => reid('reid-lang') },
  /** Another build of Reid, by the path of its dist/lib/index.js. */
  baseline: { extension: 'reid', load: () => reid(process.env.REID_BASELINE) },
  wasmoon: { extension: 'lua', load: wasmoon },
  QuickJS: { extension: 'js', load: quickjs },
  fengari: { extension: 'lua', load: fengari },
  JavaScript: { extension: 'js', load: javascript },
};
export const PEERS = ['wasmoon', 'QuickJS', 'fengari'];
