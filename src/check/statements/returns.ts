// `return`, written or as the last value of a body.
import { either, fix, type Help, inserting, replacing, type Span } from '../../diagnostics/index.js';
import type { Block } from '../../syntax/index.js';
import { ROLE_NAMES, VOID } from '../../typed/index.js';
import { type Context, type Enclosing, report } from '../context.js';
import { coerce } from '../inference/coerce.js';
import { type Checked, type Draft, type Open, refuse } from '../inference/draft.js';
import { described, inferredName, isInvalid } from '../inference/inferred-types.js';
import { asStatement, dropped, hasValue } from './blocks.js';

/** A body as a statement, in which each last value is returned or dropped. */
export function returning(context: Context, body: Open, hasResult: boolean): Draft {
  return asStatement(body, (value) =>
    hasResult && hasValue(value) ? checkReturn(context, value, value.span) : dropped(value),
  );
}

/** A function's name as a message has it. */
function subjectOf(name: string): string {
  return name === ROLE_NAMES.closure ? 'this closure' : `\`${name}\``;
}

export function reportMissingReturn(
  context: Context,
  body: Block,
  { name, result }: Pick<Enclosing, 'name' | 'result'>,
  span: Span,
): void {
  const { source, end } = body.span;
  const last = body.statements.at(-1);
  const endsInValue = last?.kind === 'expression' && last.terminated && last.expression.kind !== 'call';
  report(context, {
    kind: 'missingReturn',
    message: `${subjectOf(name)} must return ${described(result)}, but it can end without a value`,
    span,
    related: [{ span: { source, start: end - 1, end }, message: 'it can get here' }],
    help: endsInValue
      ? either(
          'put `return` before the last expression, or leave out its `;`',
          fix('add `return`', inserting('return ', 'before', last.span)),
        )
      : 'add a `return` for the case that is left',
  });
}

export function checkReturn(context: Context, value: Checked | undefined, span: Span): Draft {
  const owner = context.function;
  const wrong = (message: string, help: Help): Draft => ({
    ...refuse(context, { kind: 'badReturn', message, span, help }, VOID),
    diverges: true,
  });
  if (!owner && context.unit.options.formula)
    return wrong('a formula cannot `return`', 'choose its value with `if` or `??`');
  if (!owner)
    return wrong(
      '`return` is not inside a function',
      fix(
        'to end the script, call `exit();`',
        value ? undefined : replacing({ ...span, end: span.start + 'return'.length }, 'exit()'),
      ),
    );
  if (owner.onReturn) return owner.onReturn(value, span);
  const { result } = owner;
  const subject = subjectOf(owner.name);
  if (result.kind === 'void' && value) {
    const type = value.type && value.type.kind !== 'void' ? inferredName(value.type) : 'T';
    return wrong(
      `${subject} has no return type, so it cannot return a value`,
      owner.definition.role === 'closure'
        ? 'no result is expected of it here: write `return;`'
        : either(
            `add \`-> ${type}\` after its parameters, or write \`return;\``,
            fix(
              `add \`-> ${type}\``,
              type === 'T' ? undefined : owner.bodySpan && inserting(`-> ${type} `, 'before', owner.bodySpan),
            ),
          ),
    );
  }
  if (result.kind !== 'void' && !value && !isInvalid(result))
    return wrong(`${subject} must return ${described(result)}`, 'put the value after `return`');
  const returned = value && coerce(context, value, result, { label: `${subject} returns ${described(result)}` });
  return {
    type: VOID,
    span,
    diverges: true,
    build: () => ({ kind: 'return', type: VOID, span, operands: returned ? [returned.build()] : [] }),
  };
}
