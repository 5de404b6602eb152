// The notices that must go with the packages that are bundled.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** `metafiles` are esbuild's, with paths from `base`. */
export function licencesOf(metafiles, base = '.') {
  const inputs = metafiles.flatMap(({ outputs }) =>
    Object.values(outputs).flatMap((output) => Object.keys(output.inputs)),
  );
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return Array.from(folders, (folder) => noticeOf(resolve(base, folder)))
    .sort()
    .join('\n\n');
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `# ${name} ${version} (${license})\n\n${file ? readFileSync(join(folder, file), 'utf8').trim() : ''}\n`;
}
