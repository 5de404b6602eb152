// Checks a pattern against the type of its value.
import { plural } from '../../base/index.js';
import { excerpt, fix, type Help, inserting, keeping, replacing, type Span } from '../../diagnostics/index.js';
import { bindingsIn, type Expression, type PatternOf, type PatternSyntax } from '../../syntax/index.js';
import { sameOutside, type StructType, VOID } from '../../typed/index.js';
import { type Context, report, reportDuplicate } from '../context.js';
import { resolveTypeName } from '../declarations/type-syntax.js';
import { matchFields } from '../expressions/aggregates.js';
import { checkValue } from '../expressions/expressions.js';
import { findVariant, variantIndex } from '../expressions/paths.js';
import { fieldType } from '../expressions/places.js';
import { askForType } from '../inference/from-use.js';
import {
  described,
  type InferredType,
  INTEGERS,
  INVALID,
  isInvalid,
  isUnknown,
  numbersOf,
  rankAs,
  resolved,
  restrict,
  settled,
  type UnknownType,
  unwrapped,
} from '../inference/inferred-types.js';
import { unify } from '../inference/unify.js';
import { NAME_HABITS, nameHabitHelp } from '../messages/habits.js';

/** A pattern with its names resolved. Integers, chars and booleans are all ranges, whose ends are included. */
export type CheckedPattern =
  | { readonly kind: 'any' | 'empty' }
  | { readonly kind: 'binding'; readonly name: string }
  | { readonly kind: 'range'; readonly low?: bigint; readonly high?: bigint; readonly span: Span }
  | { readonly kind: 'text'; readonly value: string }
  /** An unknown `content` may yet turn out to be an optional itself. */
  | { readonly kind: 'some'; readonly inner: CheckedPattern; readonly content: InferredType }
  | { readonly kind: 'record'; readonly parts: Parts }
  | { readonly kind: 'variant'; readonly index: number; readonly parts: Parts }
  | { readonly kind: 'array'; readonly isExact: boolean; readonly parts: Parts }
  | { readonly kind: 'or'; readonly options: readonly CheckedPattern[]; readonly spans: readonly Span[] };

/** Patterns for fields or elements, each with its index. */
export type Parts = readonly (readonly [index: number, pattern: CheckedPattern])[];

export type Bindings = Map<string, { readonly syntax: PatternOf<'binding'>; readonly type: InferredType }>;

const ANY: CheckedPattern = { kind: 'any' };

export class PatternChecker {
  readonly bindings: Bindings = new Map();
  /** Where a later side of a `|` binds a name again. */
  readonly repeats: PatternOf<'binding'>[] = [];
  /** Some of it stands for anything, as an earlier error left its type unknown. */
  hasGivenUp = false;

  constructor(private readonly context: Context) {}

  check(syntax: PatternSyntax, inferred: InferredType): CheckedPattern {
    const type = resolved(settled(inferred));
    this.context.unit.budget.spend(4, syntax.span);
    if (syntax.kind === 'binding') return this.binding(syntax, inferred);
    if (type.kind === 'invalid' || syntax.kind === 'unread') return this.giveUp(syntax);
    if (isUnknown(type)) return this.askForType(syntax, type);
    switch (syntax.kind) {
      case 'literal':
      case 'range':
        return this.literal(syntax, type);
      case 'some':
        return type.kind === 'optional'
          ? { kind: 'some', inner: this.check(syntax.inner, type.inner), content: type.inner }
          : this.misfit(syntax, 'an optional', type);
      case 'tuple':
        if (type.kind !== 'tuple') return this.misfit(syntax, 'a tuple', type);
        return {
          kind: 'record',
          parts: this.positional(
            syntax,
            syntax.parts,
            type.fields.length,
            (index) => fieldType(type, index),
            described(type),
          ),
        };
      case 'array':
        return this.array(syntax, type);
      case 'record':
      case 'variant':
        return this.named(syntax, type);
      case 'or':
        return this.either(syntax, type);
      case 'rest':
        return this.refuse(
          syntax,
          '`..` stands only at the end of a list of patterns',
          fix('for any one value, write `_`', replacing(syntax.span, '_')),
        );
    }
  }

  private binding(syntax: PatternOf<'binding'>, type: InferredType): CheckedPattern {
    const { text, span } = syntax.name;
    if (text === '_') return ANY;
    const first = this.bindings.get(text);
    const matched = unwrapped(type);
    if (first) reportDuplicate(this.context, `this pattern binds \`${text}\` twice`, span, first.syntax.span, 'bound');
    else if (this.context.scope.findVariable(text)?.frozenBy === 'const' && !syntax.isShort)
      this.complain(
        span,
        `\`${text}\` is a \`const\`, but as a pattern it would be a new name for any value`,
        fix(`compare it in a guard: \`value if value == ${text}\``, inserting('value if value == ', 'before', span)),
      );
    else if (matched.kind === 'enum' && variantIndex(matched, text) >= 0 && /^\p{Lu}/u.test(text))
      this.complain(
        span,
        `as a pattern, \`${text}\` would be a new name for any value`,
        fix(`for the variant, write \`${matched.name}::${text}\``, inserting(`${matched.name}::`, 'before', span)),
      );
    else if (type.kind === 'optional' && NAME_HABITS.get(text)?.reid === 'empty') {
      const message = `as a pattern, \`${text}\` is a new name for any value`;
      report(this.context, { kind: 'badPattern', warning: true, message, span, help: nameHabitHelp(syntax.name) });
    }
    this.bindings.set(text, { syntax, type });
    return { kind: 'binding', name: text };
  }

  private literal(syntax: PatternOf<'literal' | 'range'>, type: InferredType): CheckedPattern {
    const value = syntax.kind === 'literal' ? syntax.value : undefined;
    if (value?.kind === 'empty')
      return type.kind === 'optional' ? { kind: 'empty' } : this.misfit(syntax, 'an optional', type);
    if (type.kind === 'optional')
      return { kind: 'some', inner: this.literal(syntax, resolved(type.inner)), content: type.inner };
    if (isUnknown(type)) return this.askForType(syntax, type);
    if (value?.kind === 'string')
      return type.kind === 'string' ? { kind: 'text', value: value.value } : this.misfit(syntax, 'a string', type);
    const [low, high] =
      syntax.kind === 'literal'
        ? [this.bound(syntax.value, type)]
        : [syntax.low, syntax.high].map((end) => end && this.bound(end, type));
    if (low === null || high === null) return ANY;
    const { span } = syntax;
    if (syntax.kind === 'literal') return { kind: 'range', low, high: low, span };
    const last = high === undefined || syntax.includesEnd ? high : high - 1n;
    if (low !== undefined && last !== undefined && last < low)
      return this.refuse(syntax, 'this range has nothing in it');
    return { kind: 'range', low, high: last, span };
  }

  /** The number, code point or truth that an end of a range stands for. `null` after an error. */
  private bound(syntax: Expression, type: InferredType): bigint | null {
    const { context } = this;
    const draft = checkValue(context, syntax);
    if (isInvalid(draft.type)) return null;
    if (rankAs(draft.type, type) === undefined) return (this.misfit(syntax, described(draft.type), type), null);
    unify(context, draft.type, type, syntax.span);
    if (numbersOf(type) !== 0 && !restrict(type, INTEGERS, 'a pattern takes no float')) {
      const subject = type.kind === 'parameter' ? `\`${type.name}\` can be a float, which` : 'a float';
      this.complain(syntax.span, `${subject} cannot be matched by a pattern`, 'compare it in a guard: `x if x < 0.5`');
      return null;
    }
    const number = syntax.kind === 'unary' ? syntax.operand : syntax;
    if (number.kind === 'number') return BigInt(number.digits) * (number === syntax ? 1n : -1n);
    const node = draft.build();
    if (node.kind === 'constant') return BigInt(node.value as number);
    this.complain(syntax.span, 'a range is of integers or of chars');
    return null;
  }

  private array(syntax: PatternOf<'array'>, type: InferredType): CheckedPattern {
    if (type.kind !== 'array' && type.kind !== 'fixed') return this.misfit(syntax, 'an array', type);
    const isExact = syntax.parts.at(-1)?.kind !== 'rest';
    const length = type.kind === 'fixed' ? type.length : syntax.parts.length - Number(!isExact);
    return {
      kind: 'array',
      isExact,
      parts: this.positional(syntax, syntax.parts, length, () => type.inner, described(type)),
    };
  }

  private positional(
    whole: PatternSyntax,
    written: readonly PatternSyntax[],
    count: number,
    typeAt: (index: number) => InferredType,
    owner: string,
  ): Parts {
    const hasRest = written.at(-1)?.kind === 'rest';
    const given = hasRest ? written.slice(0, -1) : written;
    if (hasRest ? given.length <= count : given.length === count)
      return given.map((part, index) => [index, this.check(part, typeAt(index))]);
    this.refuse(
      whole,
      `${owner} has ${plural(count, 'value')}, but this pattern has ${given.length}`,
      given.length < count ? 'write `_` for each that does not matter, or `..` for the rest' : undefined,
    );
    return [];
  }

  private named(syntax: PatternOf<'record' | 'variant'>, type: InferredType): CheckedPattern {
    const { context } = this;
    const { owner, name } = syntax;
    const { type: named, typeParameters } = resolveTypeName(context, owner ?? name);
    if (named.kind === 'invalid') return this.giveUp(syntax);
    if (owner && named.kind === 'number' && syntax.kind === 'variant' && !syntax.parts)
      return this.literal(
        { kind: 'literal', span: syntax.span, value: { kind: 'path', span: syntax.span, owner, name } },
        type,
      );
    if (named.kind !== (owner ? 'enum' : 'struct'))
      return this.refuse(syntax, `${described(named)} is not ${owner ? 'an enum' : 'a struct'}`);
    if (typeParameters ? !sameOutside(named, type) : rankAs(named, type) === undefined)
      return this.misfit(syntax, described(named), type);
    if (!typeParameters) unify(context, named, type, syntax.span);
    if (type.kind !== 'enum')
      return { kind: 'record', parts: this.fields(syntax as PatternOf<'record'>, type as StructType) };
    const index = findVariant(
      context,
      type,
      name,
      syntax.kind === 'record' ? 'named' : syntax.parts ? 'positional' : 'plain',
    );
    if (index < 0) return this.giveUp(syntax);
    const { values } = type.variants[index];
    const parts =
      syntax.kind === 'record'
        ? this.fields(syntax, values)
        : this.positional(
            syntax,
            syntax.parts ?? [],
            values.fields.length,
            (at) => fieldType(values, at),
            `\`${type.name}::${name.text}\``,
          );
    return { kind: 'variant', index, parts };
  }

  private fields(syntax: PatternOf<'record'>, struct: StructType): Parts {
    const hasRest = syntax.fields.length > 0 && !syntax.fields.at(-1)?.name;
    const given = hasRest ? syntax.fields.slice(0, -1) : syntax.fields;
    const names = given.flatMap(({ name }) => name ?? []);
    const order = matchFields(
      this.context,
      struct,
      names,
      hasRest
        ? undefined
        : { isPattern: true, name: syntax.name.span, whole: syntax.span, last: given.at(-1)?.pattern.span },
    );
    let at = 0;
    return given.flatMap(({ name, pattern }): Parts => {
      const index = name ? order[at++] : 0;
      const checked = this.check(pattern, index < 0 ? INVALID : name ? fieldType(struct, index) : VOID);
      return index < 0 || !name ? [] : [[index, checked]];
    });
  }

  private either({ parts }: PatternOf<'or'>, type: InferredType): CheckedPattern {
    const { context } = this;
    const sides = parts.map(() => new PatternChecker(context));
    const options = parts.map((part, index) => sides[index].check(part, type));
    const [{ bindings: first }] = sides;
    sides.forEach(({ bindings }, index) => {
      context.unit.budget.spend(first.size, parts[index].span);
      const lone = [...first.keys(), ...bindings.keys()].find((name) => !first.has(name) || !bindings.has(name));
      if (lone) return this.complain(parts[index].span, `\`${lone}\` is not bound on every side of this \`|\``);
      for (const [name, { syntax, type: own }] of bindings) {
        const other = first.get(name)?.type as InferredType;
        if (rankAs(own, other) !== undefined) unify(context, own, other, syntax.span);
        else
          this.complain(
            syntax.span,
            `\`${name}\` is ${described(own)} here, but ${described(other)} on the first side of the \`|\``,
          );
        if (index > 0) this.repeats.push(syntax);
      }
      this.hasGivenUp ||= sides[index].hasGivenUp;
      for (const repeat of sides[index].repeats) this.repeats.push(repeat);
    });
    for (const { syntax, type: own } of first.values()) {
      if (this.bindings.has(syntax.name.text)) this.binding(syntax, own);
      else this.bindings.set(syntax.name.text, { syntax, type: own });
    }
    // Each is an object of its own, so that coverage can tell two `_` apart.
    return { kind: 'or', options: options.map((option) => ({ ...option })), spans: parts.map(({ span }) => span) };
  }

  private misfit(syntax: PatternSyntax | Expression, what: string, type: InferredType): CheckedPattern {
    const inside = { ...syntax.span, start: syntax.span.start + 1, end: syntax.span.end - 1 };
    const help =
      type.kind === 'box'
        ? 'a pattern does not look into a box: match its content, `*b`'
        : type.kind === 'optional'
          ? fix(
              `for the content of an optional, write \`some ${excerpt(syntax.span)}\``,
              inserting('some ', 'before', syntax.span),
            )
          : type.kind === 'tuple' && what === 'an array'
            ? fix('a tuple stands in parentheses', keeping('(', inside, ')', syntax.span))
            : what === 'an optional'
              ? 'it always has a value, so use `let`; before `pop` or `remove`, test `!xs.is_empty()`'
              : undefined;
    report(this.context, {
      kind: 'mismatch',
      message: `this pattern is for ${what}, but the value is ${described(type)}`,
      span: syntax.span,
      help,
    });
    return 'parts' in syntax || 'fields' in syntax || 'inner' in syntax ? this.giveUp(syntax as PatternSyntax) : ANY;
  }

  private askForType(syntax: PatternSyntax, type: UnknownType): CheckedPattern {
    askForType(this.context, type, syntax.span, 'a pattern');
    return this.giveUp(syntax);
  }

  private complain(span: Span, message: string, help?: Help): void {
    report(this.context, { kind: 'badPattern', message, span, help });
  }

  private refuse(syntax: PatternSyntax, message: string, help?: Help): CheckedPattern {
    this.complain(syntax.span, message, help);
    return this.giveUp(syntax);
  }

  /** Its names are still bound, so that using them is no further error. */
  private giveUp(syntax: PatternSyntax): CheckedPattern {
    for (const binding of bindingsIn(syntax))
      if (binding.name.text !== '_') this.bindings.set(binding.name.text, { syntax: binding, type: INVALID });
    this.hasGivenUp = true;
    return ANY;
  }
}
