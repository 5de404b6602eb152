import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder of the core, and what it may import besides itself. */
const MAY_IMPORT = {
  diagnostics: [],
  syntax: ['diagnostics/'],
  typed: ['diagnostics/'],
  runtime: ['typed/', 'diagnostics/'],
  check: ['syntax/', 'typed/', 'runtime/builtins/index.js', 'diagnostics/'],
  evaluate: ['typed/', 'runtime/', 'diagnostics/'],
  bytecode: ['typed/', 'runtime/builtins/index.js', 'diagnostics/'],
  host: ['check/', 'evaluate/', 'bytecode/', 'runtime/', 'typed/', 'diagnostics/'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'cli', 'repl'];

function coreRules(files, allowed, packages = '') {
  const patterns = [
    { regex: `^(?!\\.${packages})`, message: 'The core imports no Node module, and no package but Ohm in syntax/.' },
    {
      regex: `^(\\.\\.?/)+(?!${allowed.join('|')})((${FOLDERS.join('|')})/)`,
      message: 'Imports run one way: see docs/architecture.md.',
    },
  ];
  return {
    files,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', 'process', 'Buffer', 'console', 'TextEncoder', 'TextDecoder', 'require'],
    },
  };
}

export default defineConfig(
  { ignores: ['tests/errors/snapshots.cjs', 'dist/', '.tap/', '**/generated/'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-new-func': 'error', 'no-control-regex': 'off' } },
  {
    // Scripts for the benchmark's engines, which call them and give them their globals.
    files: ['tests/bench/{programs,host}/*.js'],
    languageOptions: { sourceType: 'script', globals: { print: 'readonly', roll: 'readonly' } },
    rules: { 'no-unused-vars': ['error', { vars: 'local' }] },
  },
  {
    files: ['**/*.ts', '**/*.tsx'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'no-restricted-syntax': [
        'error',
        {
          selector: ':matches(Program, Program > ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'No module-level mutable state: two programs in one process share nothing.',
        },
      ],
    },
  },
  coreRules(['src/*.ts'], ['host/', 'diagnostics/']),
  Object.entries(MAY_IMPORT).map(([folder, allowed]) =>
    coreRules([`src/${folder}/**`], [`${folder}/`, ...allowed], folder === 'syntax' ? '|ohm-js$' : ''),
  ),
);
