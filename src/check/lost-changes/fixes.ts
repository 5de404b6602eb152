// The edits that make a change reach the original: from the variable back to its source, however many copies lie between.
import type { Builtin } from '../../builtins/index.js';
import {
  type Edit,
  type Edits,
  flatEdits,
  inserting,
  replacing,
  textAfter,
  textBefore,
  textOf,
} from '../../diagnostics/index.js';
import { isOf, isPart, isPlace, isPrimitive, type Node, type Variable } from '../../typed/index.js';
import type { Reporting, Workspace } from '../context.js';
import { type Blocker, invalid } from '../inference/draft.js';
import { unblocking } from '../messages/change-errors.js';
import { isLent, type VariableSymbol } from '../symbols.js';
import type { Survey, Use } from './survey.js';
import { isReceiver } from './uses.js';

/** Variables that one fix may turn into borrows. */
const MOST_LENT = 20;

export class LendingFixes {
  private readonly lent = new Set<VariableSymbol>();

  constructor(
    private readonly unit: Reporting & Workspace,
    private readonly survey: Survey,
    private readonly isDeadEnd: (symbol: VariableSymbol, heirs: ReadonlySet<VariableSymbol>) => boolean,
  ) {}

  editsFor(symbol: VariableSymbol): Edit[] | undefined {
    this.lent.clear();
    return flatEdits(this.lending(symbol));
  }

  private lending(symbol: VariableSymbol): Edits {
    const { variable, boundBy, frozenBy, original } = symbol;
    if (this.lent.has(symbol)) return [];
    if (!variable || this.lent.add(symbol).size > MOST_LENT) return undefined;
    const uses = this.survey.uses.get(variable) ?? [];
    this.unit.budget.spend(uses.length, symbol.span);
    if (boundBy === 'parameter') return [this.asParameter(symbol, variable), uses.map(dereferencing)];
    if (!original) return undefined;
    const source = [original.edits, this.allowing(original.root, original.blocker)];
    if (frozenBy === 'loop') return source;
    // A closure would get a copy all the same, and another value for the name would overwrite the original.
    if (boundBy || original.isByPattern)
      return uses.every(({ owner }) => owner === variable.owner) ? source : undefined;
    return uses.some(({ isReplaced }) => isReplaced)
      ? undefined
      : [source, withoutMut(symbol), uses.map(dereferencing)];
  }

  /** What it takes to lend a part of a variable, and for that to be of any use. */
  private allowing(root: VariableSymbol | undefined, blocker: Blocker | undefined): Edits {
    return root && !isLent(root) && this.isDeadEnd(root, this.lent) ? this.lending(root) : unblocking(blocker);
  }

  private asParameter({ name, typeSpan, span }: VariableSymbol, { owner, slot }: Variable): Edits {
    const isFixed =
      owner.role === 'operator' || this.unit.options.host?.expects.some((each) => each.name === owner.name);
    if (!typeSpan || isFixed) return undefined;
    const calls = this.survey.callers.get(owner) ?? [];
    this.unit.budget.spend(calls.length, span);
    return [
      inserting('&mut ', 'before', name === 'self' && typeSpan.start <= span.start ? span : typeSpan),
      calls.map((call) =>
        call.kind === 'call' ? this.asArgument(call.operands[slot], isReceiver(call, slot)) : undefined,
      ),
    ];
  }

  private asArgument(argument: Node, isReceiver: boolean): Edits {
    let root = argument.kind === 'copy' ? argument.operands[0] : argument;
    const mark = isReceiver ? [] : inserting('&mut ', 'before', root.span);
    while (isPart(root) || root.kind === 'unwrap') root = root.operands[0] as Node;

    if (isOf(root as Node, 'element', 'entry')) return mark;
    if (root.kind === 'builtin' && (root.signature as Builtin).locate)
      return isPlace(root.operands[0]) && root.operands[0].type.kind !== 'fixed' ? mark : undefined;
    const holder = root.kind === 'deref' ? root.operands[0] : root;
    const symbol = holder.kind === 'variable' ? this.survey.symbols.get(holder.variable) : undefined;
    if (!symbol) return undefined;
    const { type } = symbol;
    if (type.kind === 'borrow')
      return [mark, type.mutable ? [] : unblocking({ borrow: { ...invalid(symbol.span, type), symbol } })];
    return [mark, symbol.alias ? [] : this.allowing(symbol, symbol.frozenBy && { variable: symbol })];
  }
}

/** A borrow needs its `*` wherever nothing looks through it. */
function dereferencing({ node, parent, user, isInStruct }: Use): Edits {
  const { span } = node;
  const isShortField = isInStruct && /[{,]\s*$/.test(textBefore(span));
  const isLookedInto = /^\s*(?:\.(?!\.)|\[)/.test(textAfter(span));
  if (
    isLookedInto ||
    parent?.kind === 'borrow' ||
    (user === parent && isOf(user, 'forEach', 'builtin') && !isPrimitive(node.type))
  )
    return [];

  return inserting(isShortField ? `${textOf(span)}: *` : '*', 'before', span);
}

function withoutMut({ span }: VariableSymbol): Edits {
  const written = /\bmut\s+$/.exec(textBefore(span))?.[0];
  return written ? replacing({ ...span, start: span.start - written.length, end: span.start }, '') : [];
}
