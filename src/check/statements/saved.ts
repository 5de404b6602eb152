// `saved let`.
import { callBuiltin } from '../../builtins/index.js';
import type { StatementOf } from '../../syntax/index.js';
import {
  BOOLEAN,
  canBeSaved,
  contentsOf,
  hasDefault,
  hasPlainDefault,
  hasNoDefaults,
  type Node,
  type NodeOf,
  type Saved,
  type Type,
  typeName,
} from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { defaultValue } from '../defaults/blank.js';
import { fieldDefault, newThunk, setResult } from '../defaults/declared.js';
import type { Draft } from '../inference/draft.js';
import type { Span } from '../../diagnostics/index.js';

export class SavedLets implements Saved {
  readonly variables: Saved['variables'] = [];
  readonly defaults: Saved['defaults'] = [];
  readonly names = new Set<string>();
  /** Those whose defaults are listed. */
  readonly types = new Set<Type>();
}

/** Reports a `saved` that cannot stand where it does. */
export function isSavable(context: Context, { pattern, span }: StatementOf<'let'>): boolean {
  const keyword = { ...span, end: span.start + 'saved'.length };
  if (context.scope.parent)
    report(context, {
      kind: 'misplaced',
      message: '`saved let` stands only at the top level of a file',
      span: keyword,
      help: 'move it there',
    });
  else if (pattern.kind !== 'binding' && pattern.kind !== 'unread')
    report(context, {
      kind: 'misplaced',
      message: '`saved let` takes one name',
      span: pattern.span,
      help: 'a value is saved under its name, so give each its own `saved let`',
    });
  return !context.scope.parent;
}

/** The `let`, which takes the value that the run was given in place of running its initialiser. */
export function savedLet(context: Context, { text, span }: { text: string; span: Span }, statement: Draft): Draft {
  const { unit, module } = context;
  const { saved } = unit;
  const name = unit.importing.length > 1 ? `${module.name}::${text}` : text;
  // A `let` that waits for its type is built after later ones, so the place in the list is taken now.
  const index = reserveSaved(context, name, span);
  const build = (): Node => {
    const node = statement.build() as NodeOf<'let'>;
    const { variable } = node;
    const { type } = variable;
    if (!canBeSaved(type))
      report(context, {
        kind: 'badType',
        message: `\`${text}\` cannot be saved, as there is a function or a borrow in \`${typeName(type)}\``,
        span,
        help: 'code may be edited between runs, so save data that tells which function is meant, such as an `enum`',
      });
    if (unit.entry !== 0 || unit.problems.errorCount > 0) return node;
    saved.variables[index] = { name, variable };
    listDefaults(context, type, span);
    const build = builderAt(context, node.span, 10);
    const given = callBuiltin(build, 'saved::take', [build.int(index)], type);
    const value = build.if(
      [callBuiltin(build, 'saved::has', [build.int(index)], BOOLEAN), given, node.operands[0]],
      type,
    );
    // A change to it does go somewhere.
    unit.meantCopies.add(value);
    return {
      ...build.block([{ ...node, operands: [value] }, callBuiltin(build, 'saved::done', [])]),
      isSpliced: true,
    } as Node;
  };
  return { ...statement, diverges: false, build };
}

/** Gives the variable its number. */
export function reserveSaved(context: Context, name: string, span: Span): number {
  const { names, variables } = context.unit.saved;
  if (names.has(name) && name.includes('::'))
    report(context, {
      kind: 'duplicate',
      message: `two modules of one name both save \`${name}\``,
      span,
      help: 'rename one of the variables',
    });
  names.add(name);
  return variables.length++;
}

export function listDefaults(context: Context, root: Type, span: Span): void {
  const { unit } = context;
  const { types, defaults } = unit.saved;
  for (let waiting = [root], type; (type = waiting.pop());) {
    if (types.has(type) || hasNoDefaults(type)) continue;
    types.add(type);
    unit.budget.spend(10 * contentsOf(type).length, span);
    for (const part of contentsOf(type)) waiting.push(part);
    if (type.kind !== 'struct') continue;
    for (const [index, field] of type.fields.entries()) {
      if (!field.default && (hasPlainDefault(field.type) || !hasDefault(field.type))) continue;
      const thunk = newThunk(unit, field.name, [], field.type, span);
      setResult(
        thunk,
        field.default ? fieldDefault(context, type, index, span) : defaultValue(context, field.type, span),
      );
      defaults.push({ owner: type, index, thunk });
    }
  }
}
