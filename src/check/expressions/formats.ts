// Format strings, which become a join of their parts.
import { grouped } from '../../base/index.js';
import { callBuiltin } from '../../builtins/index.js';
import { fix, type Help, inserting, MAX_STRING_LENGTH, replacing, spanning, textOf } from '../../diagnostics/index.js';
import type { ExpressionOf, Name } from '../../syntax/index.js';
import {
  type Builder,
  CHAR,
  F64,
  isFloat,
  isInteger,
  isNumber,
  isPrimitive,
  type Node,
  STRING,
  type Type,
  typeName,
} from '../../typed/index.js';
import { builderAt, type Context, report } from '../context.js';
import { perInstance } from '../generics/per-instance.js';
import { constant, type Draft } from '../inference/draft.js';
import { isInvalid } from '../inference/inferred-types.js';
import { numberConversion } from '../messages/conversions.js';
import { noteShownDecimal } from '../passes/shown-digits.js';
import { checkValue } from './expressions.js';
import { lookThrough } from './places.js';

const FORMAT =
  /^(?:(?<fill>.)?(?<align>[<^>]))?(?<plus>\+)?(?<zeros>0)?(?<width>\d+)?(?:\.(?<digits>\d+))?(?<radix>[xb])?$/su;
const MOST_DIGITS = 100;

type Format = Partial<Record<'fill' | 'align' | 'plus' | 'zeros' | 'width' | 'digits' | 'radix', string>>;

export function checkFormat(context: Context, { texts, placeholders, span }: ExpressionOf<'format'>): Draft {
  const values = placeholders.map(({ value }) => lookThrough(checkValue(context, value)));
  const build = (): Node => {
    const operands: Node[] = [builderAt(context, span, 1).constant(texts[0], STRING)];
    placeholders.forEach(({ format }, index) => {
      const value = values[index].build();
      const build = builderAt(context, value.span, format ? 8 : 2);
      const parts =
        format && !isInvalid(values[index].type) ? readFormat(context, format, value.type, values[index]) : undefined;
      if (parts?.digits)
        noteShownDecimal(
          context,
          values[index].type,
          value,
          build.int(Number(parts.digits)),
          spanning(value.span, format?.span ?? span),
        );
      operands.push(
        perInstance(build, 'format::placeholder', [value], STRING, (own, [shown]) =>
          parts ? formatted(own, shown, parts) : isPrimitive(shown.type) ? shown : textOfValue(own, shown),
        ),
      );
      if (texts[index + 1] !== '') operands.push(build.constant(texts[index + 1], STRING));
    });
    return operands.length === 1 ? operands[0] : { kind: 'concat', type: STRING, span, operands };
  };
  return { type: STRING, span, build };
}

export function textOfValue(build: Builder, value: Node): Node {
  if (value.type.kind === 'string') return value;
  return isPrimitive(value.type)
    ? build.unary('convert', value, STRING)
    : callBuiltin(build, 'format::show', [value], STRING);
}

/** `undefined` after an error. Showing a number decides nothing, so this waits until its type is known. */
function readFormat(context: Context, { text, span }: Name, type: Type, value: Draft): Format | undefined {
  const format = FORMAT.exec(text)?.groups as Format | undefined;
  const refuse = (message: string, help?: Help): undefined =>
    void report(context, { kind: 'badFormat', message, span, help });
  if (!format)
    return refuse(
      `\`${text}\` is not a format`,
      text === '?'
        ? fix('any value is shown with no format at all', replacing(span, ''))
        : /^[^f]*\.\d+f$/.test(text)
          ? fix('leave out the `f`', replacing({ ...span, start: span.end - 1 }, ''))
          : 'a format is `[[fill]align][+][0][width][.digits][x|b]`, like `>5`, `8.2` or `02x`',
    );
  const unsuited = (part: string, wanted: string, help?: Help): undefined =>
    refuse(
      `${part} is for ${wanted}, but this is \`${typeName(type)}\``,
      type.kind === 'optional' ? 'give it a value for when it is `empty`, with `??`' : help,
    );
  if (format.digits !== undefined && !isFloat(type))
    return unsuited(
      `\`.${format.digits}\``,
      'a float',
      isInteger(type) ? numberConversion(context, value, F64, 'convert it first:') : undefined,
    );
  if (format.radix && !isInteger(type)) return unsuited(`\`${format.radix}\``, 'an integer');
  if ((format.plus || format.zeros) && !isNumber(type))
    return unsuited(format.plus ? '`+`' : 'a leading `0`', 'a number');
  if (Number(format.digits) > MOST_DIGITS) return refuse(`a format has at most ${MOST_DIGITS} digits`);
  return Number(format.width) > MAX_STRING_LENGTH ? refuse(`a width is at most ${grouped(MAX_STRING_LENGTH)}`) : format;
}

function formatted(
  build: Builder,
  value: Node,
  { fill = ' ', align, plus, zeros, width, digits, radix }: Format,
): Node {
  const apply = (name: string, ...operands: Node[]): Node => callBuiltin(build, name, operands, STRING);
  let text: Node;
  if (digits !== undefined) text = apply('fixed', value, build.int(Number(digits)));
  else text = radix ? apply('format::radix', value, build.boolean(radix === 'b')) : textOfValue(build, value);
  if (plus) text = apply('format::signed', text);
  if (width === undefined) return text;
  if (zeros) return apply('format::zeros', text, build.int(Number(width)));
  const side = align ?? (value.type.kind === 'number' ? '>' : '<');
  const padding = side === '>' ? 'pad_start' : side === '<' ? 'pad_end' : 'format::centre';
  return apply(padding, text, build.int(Number(width)), build.constant(fill.codePointAt(0) as number, CHAR));
}

const PLACEHOLDER =
  /(?<![{\\u])\{([\p{L}_][\p{L}\p{M}\p{Nd}_]{0,60})(?:\.[\p{L}\d_]{1,60}(?:\(\))?){0,4}(?::[^{}"]{1,10})?\}/gu;

/** Warns of `"{name}"` where `name` is a variable. */
export function checkPlainString(context: Context, { value, span }: ExpressionOf<'string'>): Draft {
  const written = value.includes('{') ? textOf(span) : '';
  for (const { 0: placeholder, 1: name, index } of written.matchAll(PLACEHOLDER)) {
    if (!context.scope.findVariable(name.normalize())) continue;
    report(context, {
      kind: 'plainBraces',
      warning: true,
      message: `\`${placeholder}\` stays as it is, as this is no format string`,
      span: { ...span, start: span.start + index, end: span.start + index + placeholder.length },
      help: fix(
        'to put the value in, write `f` before the opening quote',
        inserting('f', 'before', span),
        Array.from(written.matchAll(/\$(?=\{)/g), (found) =>
          replacing({ ...span, start: span.start + found.index, end: span.start + found.index + 1 }, ''),
        ),
      ),
    });
    break;
  }
  return constant(value, STRING, span);
}
