// A REPL's session with no terminal.
import { Session } from '../../dist/modules/repl/session/session.js';
import { CODES } from '../../dist/modules/src/diagnostics/codes.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';
import { NO_LIMITS } from './run.js';

const MODULES = {
  'dice.reid':
    'print("dice"); struct Die { sides: i32 } impl Die { pub fn new() -> Die { Die { sides: 6 } } fn hidden(self) { } } pub fn six() -> i32 { 6 }',
};

export function startSession() {
  const repl = { printed: '' };
  const findModule = (name) => ({ source: new SourceText(`${name}.reid`, MODULES[`${name}.reid`]), identity: name });
  repl.session = new Session(
    { findModule },
    { args: [], stdout: (text) => (repl.printed += text) },
    { ...NO_LIMITS, callDepth: 100 },
  );
  /** What an entry shows: its value, its first error's code, or nothing. */
  repl.enter = (text) => {
    const { value, problems, note } = repl.session.run(new SourceText(`<entry ${repl.session.next}>`, text));
    Object.assign(repl, { note, problems });
    return value ? `${value.text}: ${value.type}` : problems.length > 0 ? CODES[problems[0].kind] : '';
  };
  return repl;
}
