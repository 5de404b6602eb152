// A function's name as a value.
import { listed } from '../../base/index.js';
import { excerpt, fix, type Help, type Span } from '../../diagnostics/index.js';
import type { Name } from '../../syntax/index.js';
import { type Node, VOID } from '../../typed/index.js';
import type { Context } from '../context.js';
import { calleeParts } from '../declarations/functions.js';
import { functionType } from '../declarations/type-syntax.js';
import { coerce, rank } from '../inference/coerce.js';
import { block, type Checked, type Draft, invalid, refuse } from '../inference/draft.js';
import { FunctionValue } from '../inference/function-value.js';
import { finalType, inferredName, type InferredType, RANK, rankAs, unwrapped } from '../inference/inferred-types.js';
import { commit, instantiate, isInstance } from '../inference/instantiate.js';
import { MOST_LISTED } from '../inference/overload-sets.js';
import { bestIn } from '../inference/overloads.js';
import { unify } from '../inference/unify.js';
import { suffixed } from '../messages/rewrite.js';
import { observeCallee } from '../observer.js';
import { type Callable, candidatesText, type FunctionSymbol, headerOf } from '../symbols.js';
import { functionsNamed } from './calls.js';
import { type Candidates, choose, instancesOf, isEmpty } from './choose.js';
import { beginAnonymous, unnamed } from './closures.js';
import { checkName } from './places.js';

/** A name with no call: a variable if there is one, and else the functions of that name. */
export function checkBareName(context: Context, name: Name): Checked {
  const candidates = context.scope.findVariable(name.text) ? undefined : functionsNamed(context, name.text);
  if (!candidates || isEmpty(candidates)) return checkName(context, name);
  return new FunctionName(context, name, name.span, candidates, () => checkName(context, name));
}

export class FunctionName extends FunctionValue {
  /** The script's own functions of the name, in the innermost block that has any. */
  private readonly own: readonly FunctionSymbol[];
  private wasWanted = false;

  /** `refuse` reports it where no function is expected, if it is none of the script's. */
  constructor(
    context: Context,
    private readonly name: Name,
    span: Span,
    private readonly candidates: Candidates,
    private readonly refuse: () => Draft,
  ) {
    const innermost = candidates.sets.find(({ all }) => all.length > 0)?.all ?? [];
    const own = innermost.slice(0, MOST_LISTED).filter(isDeclared);
    super(context, span, own.length !== 1 || own[0].typeParameters !== undefined);
    this.own = own;
  }

  get description(): string {
    const { own } = this;
    return `the function \`${own.length === 1 ? headerOf(own[0]) : excerpt(this.span)}\``;
  }

  /** A built-in's name where nothing takes a function is most likely a variable that is missing. */
  get isStray(): boolean {
    return this.own.length === 0 && !this.wasWanted;
  }

  override to(expected: InferredType): Draft {
    return this.own.length === 0 && unwrapped(expected).kind !== 'function' ? this.close() : super.to(expected);
  }

  protected override misfit({ kind }: InferredType): { found: string; help?: Help } {
    const name = excerpt(this.span);
    const help =
      kind === 'function'
        ? `to fit it, write a closure that calls it: \`|…| ${name}(…)\``
        : fix(
            `call it, like \`${name}(…)\``,
            this.own.some(({ params }) => params.length === 0) ? suffixed(this.span, '()') : undefined,
          );
    return { found: this.description, help };
  }

  protected checkAlone(): Draft {
    const { context, own, span } = this;
    if (own.length === 0) return this.refuse();
    if (own.length === 1 && !own[0].typeParameters) return this.itself(own[0]);
    if (own.length === 1)
      return refuse(context, {
        kind: 'needsType',
        message: `\`${excerpt(span)}\` is generic, and nothing here says for which types it is meant`,
        span,
        help: `give it a type like \`${inferredName(this.typeOf(own[0]))}\`, with your own for ${listed((own[0].typeParameters ?? []).map(({ name }) => `\`${name}\``))}`,
      });
    return refuse(context, {
      kind: 'ambiguousCall',
      message: `there are several functions \`${excerpt(span)}\`, and nothing here says which is meant`,
      span,
      notes: candidatesText(context.module, own).map((text) => `it could be ${text}`),
      help: `give it a type, like \`let f: ${inferredName(this.typeOf(own[0]))} = ${excerpt(span)};\``,
    });
  }

  protected rankWith(params: readonly InferredType[], result: InferredType | undefined): number | undefined {
    this.wasWanted = true;
    const best = this.bestFor(params, result);
    if (!best) return undefined;
    if (!result || result.kind === 'void') return best.result.kind === 'void' || !result ? RANK.exact : RANK.wrapped;
    return rank(this.context, { ...invalid(this.span, best.result), diverges: best.neverReturns }, result);
  }

  protected check(params: readonly InferredType[], expected: InferredType | undefined): Draft {
    const { context, name, span } = this;
    const best = this.bestFor(params, expected) as Callable;
    const wanted: InferredType = { kind: 'function', params, result: expected ?? best.result };
    if (isDeclared(best.generic ?? best) && rankAs(this.typeOf(best), wanted) !== undefined) {
      if (isInstance(best) && !commit(context, best, [], span)) return invalid(span);
      unify(context, wanted, this.typeOf(best), span);
      return this.itself(best);
    }
    // Any other is called by a closure, which converts what needs it.
    const { inner, finish } = beginAnonymous(context, span, VOID);
    const args = params.map((type) => unnamed(inner, type, span));
    const called = choose(
      inner,
      this.taking(params.length),
      name,
      args.map(({ draft }) => draft),
      span,
      expected,
    );
    const result = expected ?? called.type;
    const value = result.kind === 'void' ? called : coerce(inner, called, result);
    const body = (): Node =>
      block(
        [result.kind === 'void' ? value.build() : { kind: 'return', type: VOID, span, operands: [value.build()] }],
        span,
      );
    return finish(params, result, () => args.map(({ variable }) => variable()), body);
  }

  private bestFor(params: readonly InferredType[], wanted: InferredType | undefined): Callable | undefined {
    const { context, span } = this;
    const candidates = this.taking(params.length);
    const args = params.map((type) => invalid(span, type));
    const builtins = (): Callable[] => instancesOf(context, candidates.builtins, args, span).filter(({ fits }) => fits);
    const best = bestIn(context, candidates.sets, args, builtins)?.best;
    return best?.typeParameters ? instantiate(context, best, args, span, { wanted, owner: candidates.owner }) : best;
  }

  private taking(count: number): Candidates {
    return { ...this.candidates, sets: this.candidates.sets.map((set) => set.withoutDefaults(count)) };
  }

  private typeOf({ params, result }: Callable): InferredType {
    return { kind: 'function', params: params.map(({ type }) => type), result };
  }

  private itself(symbol: Callable): Draft {
    const { context, span } = this;
    observeCallee(context, this.name, symbol);
    const type = functionType(
      context,
      symbol.params.map((param) => param.type),
      symbol.result,
      span,
    );
    return {
      type,
      span,
      build: () => ({
        kind: 'closure',
        type: finalType(type),
        span,
        operands: [],
        ...calleeParts(context.unit, symbol),
      }),
    };
  }
}

function isDeclared(callee: Callable): callee is FunctionSymbol {
  return 'definition' in callee;
}
