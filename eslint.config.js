import { dirname, relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder imports only from floors below its own. See docs/architecture.md. */
const FLOORS = [
  ['base'],
  ['diagnostics', 'lexer', 'manual'],
  ['syntax', 'typed'],
  ['runtime', 'effects', 'declarations'],
  ['builtins'],
  ['check', 'evaluate', 'bytecode'],
  ['host', 'assist', 'format', 'node'],
  ['cli', 'repl', 'server', 'codemirror'],
  ['bin'],
];
const ON_NODE = ['node', 'cli', 'repl', 'server', 'bin'];
/** The packages that the other folders may import. */
const PACKAGES = { syntax: /^ohm-js$/, format: /^prettier\/doc$/, codemirror: /^@(?:codemirror|lezer)\// };
/** What a folder must not import although it is below: `reid-lang/runtime` has no Ohm, and the checker runs nothing. */
const KEPT_APART = {
  runtime: ['syntax'],
  effects: ['syntax'],
  declarations: ['syntax'],
  builtins: ['syntax'],
  evaluate: ['syntax'],
  bytecode: ['syntax'],
  check: ['runtime'],
};
/** The same within src/host/, whose own files are above all these. */
const HOST_ROOMS = ['typescript', 'errors', 'values', 'defining', 'tasks', 'saving'];
/** All others go through a folder's index.ts. That of host/ has the compiler, which a run of bytecode must not load. */
const MAY_LOOK_INSIDE = { assist: ['check'], cli: ['host'], bin: ['bytecode', 'cli', 'repl'] };

/** Checks the path that an import leads to, which a pattern on its text cannot. */
const floors = {
  create(context) {
    const partsOf = (path) =>
      relative(import.meta.dirname, path)
        .replace(/^src[\\/]/, '')
        .split(sep);
    const floorOf = (folder) => FLOORS.findIndex((floor) => floor.includes(folder));
    const roomOf = (room) => (HOST_ROOMS.includes(room) ? HOST_ROOMS.indexOf(room) : Infinity);
    const [own, ownRoom] = partsOf(context.filename);
    const faultOf = (path) => {
      if (!path.startsWith('.')) {
        const isAllowed = ON_NODE.includes(own) || PACKAGES[own]?.test(path);
        return isAllowed ? undefined : 'The core imports no Node module, and no package but Ohm in syntax/.';
      }
      const [folder, ...rest] = partsOf(resolve(dirname(context.filename), path));
      // The files directly in src/ are the library's entry points.
      if (own.endsWith('.ts'))
        return floorOf(folder) <= floorOf('host') && folder !== 'node' ? undefined : 'The library needs no Node.';
      if (folder === own)
        return own === 'host' && roomOf(rest[0]) > roomOf(ownRoom)
          ? `host/${ownRoom}/ may not import that.`
          : undefined;
      if (floorOf(folder) < 0 || floorOf(folder) >= floorOf(own) || KEPT_APART[own]?.includes(folder))
        return `${own}/ may not import ${folder}/: imports run one way.`;
      return rest.join() === 'index.js' || MAY_LOOK_INSIDE[own]?.includes(folder)
        ? undefined
        : `Import ${folder}/index.js.`;
    };
    const check = ({ source }) => {
      const message = source && faultOf(source.value);
      if (message) context.report({ node: source, message });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};

const FORM_GLOBALS = ['undefined', 'NaN', 'Infinity', 'Math', 'Array'];

/** A form is compiled again from its text, where nothing round it exists. See src/evaluate/clones.ts. */
const closedForms = {
  create: (context) => ({
    'CallExpression[callee.property.name=/^make/]'({ arguments: [, form] }) {
      if (form?.type !== 'ArrowFunctionExpression') return;
      for (const { identifier, isValueReference } of context.sourceCode.getScope(form).through)
        if (isValueReference && !FORM_GLOBALS.includes(identifier.name))
          context.report({ node: identifier, message: `Pass \`${identifier.name}\` to this form as a part.` });
    },
    // A bundler that keeps names would wrap it in a helper.
    'CallExpression[callee.property.name=/^make/] > :function :matches(VariableDeclarator > :function, FunctionDeclaration, Property > :function)'(
      node,
    ) {
      context.report({ node, message: 'A form has no named function in it.' });
    },
  }),
};

const NO_MODULE_STATE = {
  selector: ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
  message: 'No module-level mutable state: two programs in one process share nothing.',
};

export default defineConfig(
  { ignores: ['tests/errors/*snapshots.cjs', 'dist/', '.tap/', '**/generated/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'no-control-regex': 'off' } },
  {
    // Scripts for the benchmark's engines, which call them and give them their globals.
    files: ['tests/bench/{programs,host}/*.js'],
    languageOptions: { sourceType: 'script', globals: { print: 'readonly' } },
    rules: { 'no-unused-vars': ['error', { vars: 'local' }] },
  },
  { files: ['tests/bench/host/*.js'], languageOptions: { globals: { roll: 'readonly' } } },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // A `default` does not count, as it would hide a new kind of node or of type.
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { allowDefaultCaseForExhaustiveSwitch: false }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-restricted-syntax': ['error', NO_MODULE_STATE],
    },
  },
  {
    // These run within a script, which may have used up the stack. The exceptions first call `requireStack`.
    files: [
      'src/{base,runtime,builtins,effects,evaluate,host/saving/variables}/**/*.ts',
      'src/typed/{f32-text,numbers,capabilities,types}.ts',
    ],
    ignores: ['src/evaluate/{variants,inlining-cost}.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        NO_MODULE_STATE,
        {
          selector: 'Literal[regex]:not(CallExpression[callee.name="warmed"] Literal)',
          message: 'Make this regular expression with `warmed`. See src/base/stack.ts.',
        },
      ],
    },
  },
  {
    // A page and its worker each have one of everything.
    files: ['editors/**/*.ts'],
    rules: { 'no-restricted-syntax': 'off' },
  },
  {
    files: ['{src,repl}/**/*.{ts,tsx}'],
    plugins: { reid: { rules: { floors, closedForms } } },
    rules: { 'reid/floors': 'error', 'reid/closedForms': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ON_NODE.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        'process',
        'Buffer',
        'console',
        'TextEncoder',
        'TextDecoder',
        'require',
        'document',
        'window',
        'self',
        'name',
        'status',
        'length',
        'top',
        'parent',
        'event',
      ],
    },
  },
  { files: ['src/codemirror/**'], rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require'] } },
  {
    // Parts of these run in a page.
    files: ['tests/browser/*.js', 'tests/support/browser.js'],
    languageOptions: { globals: globals.browser },
  },
);
