// What tools can hear of checking, beyond what the typed tree tells.
import { type Span, textOf } from '../diagnostics/index.js';
import type { Name } from '../syntax/index.js';
import { type Field, type Signature, type VariantType, VOID } from '../typed/index.js';
import type { Context } from './context.js';
import { fieldIndex } from './expressions/places.js';
import { hasUnknown, type InferredType, type Leaf } from './inference/inferred-types.js';
import type { Callable, FunctionSymbol, Module, TypeSymbol, VariableSymbol } from './symbols.js';

/** What a name stands for. */
export type Referent =
  /** With `isAlsoField` it is the `x` of `Point { x }`. */
  | { readonly kind: 'variable'; readonly symbol: VariableSymbol; readonly isAlsoField?: boolean }
  | { readonly kind: 'function'; readonly symbol: FunctionSymbol; readonly instance?: Callable }
  /** A built-in, or a function of the host's. */
  | { readonly kind: 'signature'; readonly signature: Signature }
  | { readonly kind: 'type'; readonly symbol: TypeSymbol }
  /** A type of the language's or of the host's, or a type parameter. */
  | { readonly kind: 'outerType'; readonly name: string; readonly type: InferredType }
  | { readonly kind: 'field'; readonly field: Field<Leaf> }
  | { readonly kind: 'variant'; readonly variant: VariantType }
  | { readonly kind: 'module'; readonly module: Module };

/** What kind of name is wanted at a place. */
export type Wanted =
  | { readonly kind: 'value' | 'type' | 'bound' }
  /** What follows a dot, what follows `::`, or the name of a field in braces, beside those that are `given`. */
  | {
      readonly kind: 'dotted' | 'associated' | 'field';
      readonly owner: InferredType;
      readonly given?: readonly Name[];
    };

export interface Observer {
  /** Hears of each place where a name is declared or used. */
  name?(span: Span, referent: Referent): void;
  /** Hears of each name that is not found. */
  unknown?(name: string, context: Context, wanted: Wanted): void;
  /** Hears of each statement before it is checked. */
  statement?(span: Span, context: Context): void;
  /**
   * Whether to leave out a top-level statement or function body on which nothing else depends.
   * If any is left out, so are the checks of the whole tree, and the program is not fit to run.
   */
  skips?(span: Span, context: Context): boolean;
}

export function observeCallee({ unit }: Context, { span }: Name, called: Callable | Signature | undefined): void {
  if (!unit.observer || !called) return;
  const callee = ('makeCall' in called && called.generic) || called;
  const signature = 'makeCall' in callee ? callee.signature : callee;
  if ('entry' in callee)
    unit.observer.name?.(span, {
      kind: 'function',
      symbol: callee as FunctionSymbol,
      instance: callee === called ? undefined : (called as Callable),
    });
  else if (signature) unit.observer.name?.(span, { kind: 'signature', signature });
}

export function observeField({ unit }: Context, { text, span }: Name, owner: InferredType): void {
  const field = unit.observer && 'fields' in owner ? owner.fields[fieldIndex(owner, text)] : undefined;
  if (field) unit.observer?.name?.(span, { kind: 'field', field });
}

export function isSkipped(context: Context, span: Span): boolean {
  const { unit, scope } = context;
  const skips = !scope.parent && unit.observer?.skips?.(span, context) === true && !mayDecide(context, span);
  unit.isPartial ||= skips;
  return skips;
}

/** Whether some code could have the use that tells a variable its type. */
function mayDecide({ unit, scope }: Context, span: Span): boolean {
  const isWaiting = (word: string): boolean => hasUnknown(scope.variables.get(word.normalize())?.type ?? VOID);
  return unit.pending.size > 0 && (textOf(span).match(/[\p{L}\p{M}\p{N}_]+/gu) ?? []).some(isWaiting);
}
