import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import t from 'tap';
import { ROOT } from '../support/cases.js';
import { folderWith, node } from '../support/commands.js';

const reidfmt = (args, options) => node([join(ROOT, 'dist/bin/reidfmt.cjs'), ...args], options);
const [untidy, tidy] = ['let a=1;', 'let a = 1;\n'];
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();
const files = {
  'a.reid': untidy,
  'tidy.reid': tidy,
  'deep/wide.reid': utf16('let é=1;\r\n'),
  'deep/host.d.reid': 'handle  Token;',
  'node_modules/b.reid': untidy,
  'notes.txt': untidy,
};
const cwd = folderWith(files);
const content = (name) => readFileSync(join(cwd, name));
const { ino } = statSync(join(cwd, 'tidy.reid'));

t.strictSame(await reidfmt(['--check', '.'], { cwd }), { status: 1, stdout: 'a.reid\ndeep/wide.reid\n', stderr: '' });
t.equal(String(content('a.reid')), untidy, '--check writes nothing');
t.strictSame(await reidfmt(['.'], { cwd }), { status: 0, stdout: '', stderr: '' });
t.same(
  Object.keys(files).map(content),
  Object.values({ ...files, 'a.reid': tidy, 'deep/wide.reid': utf16('let é = 1;\r\n') }).map((each) =>
    Buffer.from(each),
  ),
);
t.equal(statSync(join(cwd, 'tidy.reid')).ino, ino, 'a file that is formatted is not written');
t.strictSame(await reidfmt([], { input: untidy }), { status: 0, stdout: tidy, stderr: '' });

const mixed = folderWith({ 'a.reid': 'let a=;', 'b.reid': untidy, 'c.reid': Buffer.from('// \xe9\nf( );', 'latin1') });
t.match(await reidfmt(['.'], { cwd: mixed }), { status: 65, stderr: /a\.reid:1:.*not UTF-8/s });
t.same(
  ['a.reid', 'b.reid'].map((name) => readFileSync(join(mixed, name), 'utf8')),
  ['let a=;', tidy],
);
t.match(await reidfmt([], { input: 'let a=;' }), { status: 65, stdout: /^$/, stderr: /<stdin>:1:/ });
t.match(await reidfmt(['none.reid']), { status: 66, stderr: /cannot read `none.reid`/ });
t.match(await reidfmt(['--seed', '1']), { status: 64, stderr: /no option `--seed`/ });
