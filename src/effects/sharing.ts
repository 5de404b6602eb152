// What the optimisations assume about who else can write. A value can be changed in three ways while a call holds it:
//
// 1. By the call itself, or by the host calling back in from it. Copy elision allows for that, with `OwnWrites`. So the
//    typed AST has a `copy` wherever the call could tell, and only those cost steps.
// 2. By another call, while this one is set aside at a stop. The typed AST knows nothing of stops, so whoever binds it asks
//    `isExposed` wherever a value is held across one, and makes that copy after all, before the stop and for no steps.
// 3. By a later entry of a REPL, which can write anything. A REPL has no stops, and elides no copy.
import {
  type FunctionDef,
  givesValue,
  hasPart,
  innerOf,
  isCopied,
  isIn,
  isOf,
  isPart,
  type Node,
  type NodeOf,
  type Type,
  type TypedProgram,
  type Variable,
} from '../typed/index.js';
import { declaredIn } from './call-graph.js';
import { Changes, movesOf } from './writes.js';

/** Who else can run, in the way that a program is bound. */
export interface Company {
  /** More code may follow. */
  readonly isOpen: boolean;
  /** Whether a call of the function can be set aside, as it begins or later. */
  canStop(definition: FunctionDef): boolean;
}

/** Whether the node only reads its operands or hands them to a function, so that they need not be copies. */
export function takesAliases(node: Node): boolean {
  return node.kind === 'builtin' ? !node.signature.changes : node.kind === 'compare' || isIn(node, 'call');
}

export class Sharing {
  private readonly changes: Changes;
  private readonly outermost: ReadonlySet<Variable>;
  private direct: ReadonlySet<Variable> | undefined = undefined;

  constructor(
    private readonly program: TypedProgram,
    private readonly company: Company,
  ) {
    this.changes = new Changes(program);
    this.outermost = new Set(declaredIn(program.top.body));
  }

  /** Whether the variable keeps the value of its `let`, or of its argument. A struct in it may still change. */
  isStable(variable: Variable): boolean {
    return !this.changes.reassigned.has(variable);
  }

  /** Whether reading the node later gives the very value that it gives now, whoever runs in between. */
  isSteady(node: Node): boolean {
    return node.kind === 'constant' || (node.kind === 'variable' && this.isStable(node.variable));
  }

  /** Whether the variable has one value for a whole run. */
  isSetOnce(variable: Variable): boolean {
    return !this.company.isOpen && this.outermost.has(variable) && this.isStable(variable);
  }

  /** Whether a value of the type could be within the values of a variant, so that only its borrow may write it. */
  mayBeInVariant(type: Type): boolean {
    return this.company.isOpen || this.changes.isLentFromVariants(type);
  }

  /** Whether one struct or tuple of the type can stand for all its copies: none is changed, and none is known by its identity. */
  isConstant(type: Type): boolean {
    return !this.company.isOpen && !this.changes.isChanged(type) && !this.changes.isReceiver(type);
  }

  /** Whether the node's value is not its own, and another call could change it in place. */
  isExposed(node: Node): boolean {
    return this.canChange(node.type) && this.isWithinReach(node);
  }

  /** The same for the items that a loop takes, if it does not copy them. */
  exposesItems({ copies, variable, operands: [source] }: NodeOf<'forEach'>): boolean {
    return !copies && this.canChange(variable.type) && (source.type.kind !== 'fixed' || this.isWithinReach(source));
  }

  /** Whether some code changes values of the type in place. */
  canChange(type: Type): boolean {
    return isCopied(type) && this.changes.isChangedWithin(type);
  }

  /**
   * Whether it is a parameter that may hold a struct in place of a borrow of it. A borrow follows its place when that is
   * replaced or moved, so during the call nobody may do either to anything that could hold such a struct.
   */
  isDirect(variable: Variable): boolean {
    if (this.company.isOpen || variable.type.kind !== 'borrow' || variable.type.inner.kind !== 'struct') return false;
    return (this.direct ??= this.directParameters()).has(variable);
  }

  /** A variable's value is its own for as long as that matters, because it was asked about when the variable got it. */
  private isWithinReach(node: Node): boolean {
    const { changes } = this;
    if (node.kind === 'variable')
      return changes.changedInPlace.has(node.variable) && (!node.variable.owner.parent || changes.lendsToClosures);
    if (isPart(node) || isOf(node, 'wrap', 'unwrap')) return this.isWithinReach(node.operands[0]);
    if (isIn(node, 'place')) return true;
    // Lowered forms can pass a value on with no copy, and put it in a tuple. A variant's values are never changed.
    return (node.operands as Node[]).some(
      (operand, index) =>
        (isIn(node, 'control') ? givesValue(node, index) : node.kind === 'struct') && this.isExposed(operand),
    );
  }

  private directParameters(): Set<Variable> {
    const candidates = this.program.functions
      .filter((each) => !this.company.canStop(each) && !hasPart<never>(each.result, ({ kind }) => kind === 'borrow'))
      .flatMap(({ variables, params }) => variables.slice(0, params.length))
      .filter(({ type }) => type.kind === 'borrow' && type.inner.kind === 'struct' && !this.mayBeInVariant(type.inner));
    if (candidates.length === 0) return new Set();
    const moves = movesOf(
      this.program,
      candidates.map(({ type }) => innerOf(type)),
    );
    return new Set(candidates.filter(({ type, owner }) => !moves(owner, innerOf(type))));
  }
}
