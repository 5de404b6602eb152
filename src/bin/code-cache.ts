// V8 takes a code cache from any Node with the same V8, and looks at neither its content nor the source that it is for.
// A wrong one ends the process. So a cache file says what made it, and holds the source and two copies of V8's data:
// comparing those takes far less time than a checksum in cold JavaScript, or than loading a hash function.
import { readFileSync, statSync } from 'node:fs';

function makerOf(source: Buffer): Buffer {
  const { version, versions, platform, arch, execPath } = process;
  return Buffer.from(`${version} ${versions.v8} ${platform} ${arch} ${statSync(execPath).size} ${source.length}\n`);
}

/** The content of a cache file. */
export function sealCache(source: Buffer, data: Buffer): Buffer {
  return Buffer.concat([makerOf(source), source, data, data]);
}

/** V8's part of a cache file, if this very Node made it of this source and it is whole. */
export function readCache(path: string, source: Buffer): Buffer | undefined {
  try {
    let rest = readFileSync(path);
    for (const expected of [makerOf(source), source]) {
      if (!expected.equals(rest.subarray(0, expected.length))) return undefined;
      rest = rest.subarray(expected.length);
    }
    const data = rest.subarray(0, rest.length >> 1);
    return data.length > 0 && data.equals(rest.subarray(data.length)) ? data : undefined;
  } catch {
    return undefined;
  }
}
