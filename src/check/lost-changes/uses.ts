// What becomes of a value where it is used: whether it is changed there, and whether it is handed on.
import {
  type FunctionDef,
  givesValue,
  innerOf,
  isCollection,
  isCopied,
  isIn,
  isOf,
  isPart,
  isPrimitive,
  type Node,
  ROLE_NAMES,
  rootOfPlace,
  type Type,
  type Variable,
} from '../../typed/index.js';
import { ALWAYS, type Fact, NEVER } from './facts.js';

/** The nodes round a value, outermost first, each with the index of the operand that the value is in. */
export interface Path {
  readonly parents: Node[];
  readonly indexes: number[];
}

export interface Fate {
  /** The node at which it is settled. */
  readonly user: Node;
  readonly changes: Fact;
  readonly handsOn: Fact;
  /** It is the whole variable, which gets another value. */
  readonly isReplaced?: boolean;
}

/** What is known of a variable. For an array or a map, or a borrow of one, it is known of the elements. */
export interface Summary {
  readonly isChanged: Fact;
  readonly isHandedOn: Fact;
}

export interface Surroundings {
  summaryOf(variable: Variable): Summary;
  /** Whether a value in the variable is still on its way: it has no name, or a pattern has only bound it. */
  isInTransit(variable: Variable): boolean;
}

/** Past so many nodes, a value is taken to be handed on. */
const LONGEST_WAY = 50;

/** Follows a value outwards, until some node takes it. */
export function fateOf(value: Node, { parents, indexes }: Path, around: Surroundings): Fate {
  /** It is all of the value, or of one of its elements. It is still in its place, and not a copy of it. */
  let [isWhole, isInPlace] = [true, true];
  let isWithin = !isCollection(lentType(value.type));
  let changes = NEVER;
  for (let level = parents.length - 1, node = value; level >= 0; node = parents[level--]) {
    const [user, index] = [parents[level], indexes[level]];
    const settled = (handsOn: boolean): Fate => ({ user, changes, handsOn: handsOn && isWhole ? ALWAYS : NEVER });
    const into = (variable: Variable): Fate => {
      const { isChanged, isHandedOn } = around.summaryOf(variable);
      // A change to the elements of an array is none to the struct that holds the array.
      const isShared = isCollection(lentType(node.type)) ? !isWithin : node.type.kind === 'borrow';
      return { user, changes: isInPlace && isShared ? isChanged : changes, handsOn: isWhole ? isHandedOn : NEVER };
    };
    if (parents.length - level > LONGEST_WAY) return settled(true);

    if (isIn(user, 'store') && user.kind !== 'let' && index === 0) {
      const isChange = isInPlace && isWithin;
      if (user.kind === 'step' && user.prefix) [changes, isInPlace] = [isChange ? ALWAYS : NEVER, false];
      else
        return {
          user,
          changes: isChange ? ALWAYS : NEVER,
          handsOn: NEVER,
          isReplaced: user.kind === 'assign' && node === value,
        };
    } else if (user.kind === 'let' || user.kind === 'assign' || user.kind === 'update') {
      const target = user.kind === 'let' ? user : rootOfPlace(user.operands[0]);
      if (!('variable' in target)) return settled(true);
      if (around.isInTransit(target.variable)) return into(target.variable);
      return settled(value.kind !== 'variable' || value.variable !== target.variable);
    } else if (user.kind === 'forEach') {
      if (index > 0 || isWithin) return settled(false);
      isInPlace = false;
      return into(user.variable);
    } else if (user.kind === 'call') {
      const isOwn = isReceiver(user, index) || user.callee.role === 'closure';
      const parameter = user.callee.variables.at(index);
      const isLentToChange = user.callee.params[index]?.kind === 'borrow' && isMutable(node.type);
      if (parameter && (isOwn || isLentToChange)) return into(parameter);
      return settled(!isComparing(user.callee));
    } else if (user.kind === 'builtin') {
      const { lends, onlyLooks, changes: isChanging } = user.signature;
      const [first] = user.operands;
      if (lends === 'same' && index === 0) continue;
      if (lends && index === 0 && !isWithin) isWithin = true;
      else if (lends || onlyLooks) return settled(false);
      else if (isChanging && index === 0)
        return { user, changes: isInPlace && isWithin && isMutable(node.type) ? ALWAYS : NEVER, handsOn: NEVER };
      else if (isChanging && first.kind === 'variable' && !first.variable.declared) return into(first.variable);
      else if (!isReceiver(user, index)) return settled(true);
      // What a method gives has no more than a part of a struct in it.
      else if (!isPrimitive(node.type) && !canHoldCopies(user.type)) return settled(false);
      else isInPlace = false;
    } else if (isOf(user, 'element', 'entry', 'field') && index === 0) {
      if (isPart(user)) isWhole = false;
      else if (isWithin || node.type.kind === 'box') return settled(false);
      else isWithin = true;
    } else if (isIn(user, 'control')) {
      if (!givesValue(user, index)) return settled(user.kind === 'forRange' && index < 2);
    } else if (isOf(user, 'compare', 'isSome', 'tag')) return settled(false);
    else if (isOf(user, 'invoke', 'host', 'return', 'closure', 'element', 'entry')) return settled(true);
    else if (isOf(user, 'values', 'lendValues'))
      [isWhole, isInPlace] = [false, isInPlace && user.kind === 'lendValues'];
    else if (!isOf(user, 'deref', 'borrow', 'content', 'unwrap')) isInPlace = false;
  }
  // The value of a REPL's entry.
  return { user: value, changes, handsOn: ALWAYS };
}

/** The value before a dot starts no later than the call does. So does each operand of a form that was lowered. */
export function isReceiver(call: Node, index: number): boolean {
  const isOperator = call.kind === 'call' && call.callee.role === 'operator';
  return index === 0 && !isOperator && (call.operands[0] as Node).span.start <= call.span.start;
}

function isComparing({ role, name }: FunctionDef): boolean {
  return role === 'operator' && '=!<>'.includes(name[ROLE_NAMES.operator.length]);
}

function isMutable(type: Type): boolean {
  return type.kind === 'borrow' && type.mutable;
}

function lentType(type: Type): Type {
  return type.kind === 'borrow' ? type.inner : type;
}

/** Whether it is a type that is copied, or an array or a map of one. */
export function canHoldCopies(type: Type): boolean {
  return isCopied(type) || (isCollection(type) && isCopied(innerOf(type)));
}
