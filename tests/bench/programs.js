// The programs, in this process once it has been kept busy, beside the other engines in processes of their own.
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { compile } from 'reid-lang';
import { generateProgram } from '../support/generate.js';
import { chartOf } from './chart.js';
import { ENGINES, LIMITS, PEERS } from './engines.js';
import {
  execute,
  fromChild,
  geometricMean,
  interleaved,
  pathOf,
  printTable,
  requireSame,
  sourceOf,
  timed,
} from './measuring.js';

const ROUNDS = 5;
/** The peers take seconds where Reid takes tenths, and their ratios are far from 1, so they run fewer times. */
const CHILD_ROUNDS = { Reid: 3, wasmoon: 3, QuickJS: 2, fengari: 1, JavaScript: 2 };
/** fengari's integers have 32 bits. */
const BEYOND_FENGARI = ['full64'];
const hasLua = spawnSync('lua5.4', ['-v']).status === 0;

/** As in a host that has been up for a while: V8 has seen every kind of node at every call site. */
export function keepBusy(sources, library = { compile }) {
  for (const source of [...sources, ...Array.from({ length: 20 }, (_, seed) => generateProgram(seed))]) {
    try {
      library.compile(source, { copyHotCode: false }).run({ limits: { steps: 1e6, callDepth: 100 } });
    } catch (error) {
      if (error.name !== 'ReidError') throw error;
    }
  }
}

function measure(name) {
  const outputs = [];
  const source = sourceOf(`programs/${name}.reid`);
  const timeOf = (program) => {
    let output = '';
    const ms = timed(() => program.run({ limits: LIMITS, stdout: (text) => (output += text) }));
    outputs.push(output);
    return ms;
  };
  const inChild = (engine) => (round) => {
    if (round >= CHILD_ROUNDS[engine] || (engine === 'fengari' && BEYOND_FENGARI.includes(name))) return undefined;
    const { ms, output } = fromChild(
      pathOf('child.js'),
      'program',
      engine,
      pathOf(`programs/${name}.${ENGINES[engine].extension}`),
    );
    outputs.push(output);
    return ms;
  };
  let latest;
  const times = interleaved(ROUNDS, {
    first: () => timeOf((latest = compile(source))),
    again: () => timeOf(latest),
    lua: () => (hasLua ? timed(() => outputs.push(execute('lua5.4', [pathOf(`programs/${name}.lua`)]))) : undefined),
    luaStart: () => (hasLua ? timed(() => execute('lua5.4', ['-e', ''])) : 0),
    off: () => timeOf(compile(source, { copyHotCode: false })),
    ...Object.fromEntries(Object.keys(CHILD_ROUNDS).map((engine) => [engine, inChild(engine)])),
  });
  requireSame(name, outputs);
  const lua = times.lua - times.luaStart;
  const peers = PEERS.map((peer) => times[peer]);
  const overLua = [times.first, times.again, times.off, times.Reid].map((ms) => ms / lua);
  return [
    name,
    times.first,
    ...overLua,
    ...[Math.min(...peers), ...peers, times.JavaScript].map((ms) => times.first / ms),
  ];
}

export function programs() {
  const names = readdirSync(pathOf('programs')).flatMap((file) => /^(.*)\.reid$/.exec(file)?.[1] ?? []);
  keepBusy(names.map((name) => sourceOf(`programs/${name}.reid`)));
  const rows = names.map(measure);
  const header = [
    'program',
    'Reid, ms',
    'native Lua',
    'run again',
    'clones off',
    'fresh process',
    'best peer',
    ...PEERS,
    'JavaScript',
  ];
  const means = header.slice(2).map((_, column) => geometricMean(rows.map((row) => row[column + 2])));
  const title = `Reid's time in a busy process over each other's (lower is better)${hasLua ? '' : '; no lua5.4 on the PATH'}`;
  const table = [...rows, ['geometric mean', '', ...means]];
  printTable(title, header, table);
  if (!process.env.REID_CHART || !hasLua) return;
  const overLua = table.map((row) => {
    const [name, , Reid] = row;
    return { name, Reid, ...Object.fromEntries(PEERS.map((peer) => [peer, Reid / row[header.indexOf(peer)]])) };
  });
  writeFileSync(process.env.REID_CHART, chartOf(overLua));
}
