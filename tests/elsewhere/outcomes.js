// Runs scripts through the package's exports alone, so that any bundler and any engine can take this file.
import { compile, load, ReidError, restore } from 'reid-lang';

const limits = { steps: 2e6, memoryBytes: 4e6, callDepth: 100, timeMs: Infinity };

function outcomeOf({ 'main.reid': source, ...files }) {
  let output = '';
  const stdout = (text) => (output += text);
  try {
    const bytes = compile(source, { modules: (name) => files[`${name}.reid`] }).toBytes();
    const { steps } = load(bytes).run({ limits, seed: 1, clock: () => 0, stdout, stderr: stdout });
    return `${output}${steps} steps`;
  } catch (error) {
    return output + (error instanceof ReidError ? error.message : `not a ReidError: ${error}`);
  }
}

const HOARD = `let all: string[] = [];
  def fill(count: i32) -> i32 { for i in 0..count { let text = f"{i}".repeat(99); if i % 99 == 0 { all.push(text); } } all.len() }`;

/** It makes enough garbage to have its memory measured. */
export function hoard() {
  const instance = compile(HOARD, { pausable: true }).run({ limits });
  instance.call('fill', 30_000);
  return instance;
}

/** `snapshot` is that of a `hoard`, from another engine. */
export async function outcomes({ cases, snapshot }) {
  const { instance } = restore(new Uint8Array(snapshot), { limits });
  return [...cases.map(outcomeOf), hoard().steps, await instance.callAsync('fill', 30_000)];
}
