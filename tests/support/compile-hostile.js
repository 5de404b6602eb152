// compile-hostile.js BYTES [NAME...] compiles and binds each hostile source, and prints how that ended. Callers give it a small heap.
import { compile } from 'reid-lang';
import { modulesOf, hostileSource, HOSTILE } from './hostile.js';

const [bytes, ...names] = process.argv.slice(2);
const results = (names.length > 0 ? names : Object.keys(HOSTILE)).map((name) => {
  const source = hostileSource(name, Number(bytes));
  const started = performance.now();
  const result = { name, bytes: source.length, outcome: 'compiles', text: 0 };
  try {
    // Starting a task binds the program, and runs nothing.
    compile(source, { modules: modulesOf }).start();
  } catch (error) {
    result.outcome = error.diagnostics?.find(({ severity }) => severity === 'error').code ?? String(error);
    result.text = error.message.length;
  }
  return { ...result, ms: performance.now() - started };
});
console.log(JSON.stringify(results));
