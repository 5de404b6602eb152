// Picks: what `first`, `find`, `get` and the like give. One is read as a copy, and is changed where it lies.
import { type Builtin, callBuiltin, type Read, type Search } from '../../builtins/index.js';
import { type Builder, I32, I64, innerOf, type Node, type Signature } from '../../typed/index.js';
import { builderAt, type Context } from '../context.js';
import type { Access, Draft, OptionalPick } from '../inference/draft.js';
import { finalType, partsIn } from '../inference/inferred-types.js';
import { PartsDraft } from '../inference/literal.js';
import { asPlace } from './places.js';

/** Makes the call of a pick a place. `args` are the arguments after the array or the map. */
export function asPick(
  context: Context,
  call: Draft,
  locate: Required<Builtin>['locate'],
  args: readonly Draft[],
): Draft {
  const { span } = call;
  const source = call.source as Draft;
  const isFixed = source.type.kind === 'fixed';
  // A fixed array is a value, so a pick is a part of its place.
  const outer = isJustMade(source) ? { blocker: { made: source.span } } : isFixed ? source.place : undefined;
  const details = { blocker: outer?.blocker, root: isFixed ? source.place?.root : undefined, isPicked: true };

  const find = (statements: Node[], access: Access, isLate = false): { isFound?: Read; place: Read; element: Read } => {
    const build = builderAt(context, span, 60);
    const call: Search['call'] = (...parts) => callBuiltin(build, ...parts);
    // A pick keeps to the array or the map that it was found in, whichever one the variable holds later.
    const items = isFixed
      ? build.keepPlace(statements, asPlace(source, access).build(), access !== 'share')
      : build.keep(statements, source.build());
    const search = { build, statements, items, args: args.map((arg) => arg.build()), call };
    // After an error the types may be any, and the nodes are never run.
    const { key, isFound } =
      context.unit.problems.errorCount > 0
        ? { key: () => build.int(0), isFound: () => build.boolean(true) }
        : locate(search);
    const element = (): Node =>
      source.type.kind === 'map' ? build.entry(items(), key()) : build.element(items(), key());
    const canMove = source.type.kind === 'array';
    const tag = canMove && isLate ? build.keep(statements, call('array::tag', [items(), key()], I64)) : undefined;
    const lent = (builtin: string): Node => {
      const borrow = build.borrow(element());
      const index = tag ? call('array::index_of_tag', [items(), tag(), key()], I32) : key();
      return canMove ? call(builtin, [items(), index], borrow.type) : borrow;
    };
    const receiver = (): Node => {
      const borrow = lent('array::follow');
      return build.deref(call('borrow::or_copy', [borrow], borrow.type));
    };
    if (access === 'receiver' && !isFixed) return { isFound, element, place: receiver };
    return { isFound, element, place: canMove ? () => build.deref(lent('array::pick')) : element };
  };

  if ((call.callee?.signature as Signature).result.kind !== 'optional') {
    const build = (access: Access): Node => {
      const statements: Node[] = [];
      return placeAfter(builderAt(context, span, 3), statements, find(statements, access).place(), access);
    };
    return { ...call, place: { ...details, build } };
  }
  const hasOptionals = partsIn(source.type).at(-1)?.kind === 'optional';
  const pick: OptionalPick = {
    ...details,
    locate(statements, access, isLate) {
      const { isFound, place, element } = find(statements, access, isLate) as Required<ReturnType<typeof find>>;
      if (!hasOptionals) return { isFound, place };
      // An element that is `empty` is as good as none.
      const build = builderAt(context, span, 8);
      return {
        isFound: () => build.chain('and', [isFound(), build.isSome(element())]),
        place: () => build.unary('content', place(), innerOf(finalType(call.type))),
      };
    },
  };
  return { ...call, pick };
}

/** Whether nothing else has the array, so that a change to one of its elements would go nowhere. */
export function isJustMade(items: Draft): boolean {
  if (items.place) return false;
  const signature: Partial<Builtin> | undefined = items.callee?.signature;
  return items.type.kind === 'fixed' || items instanceof PartsDraft || (signature !== undefined && !signature.changes);
}

/** A place that some statements must find first. */
export function placeAfter(build: Builder, statements: readonly Node[], place: Node, access: Access): Node {
  return build.deref(build.giving(statements, build.borrow(place, access !== 'share')));
}
