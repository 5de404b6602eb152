// The things that a session can do and a script cannot, so that what `:save` writes may give another result.
import type { Source } from '../../src/diagnostics/index.js';
import { closuresIn } from '../../src/effects/index.js';
import {
  type FunctionDef,
  isIn,
  type Node,
  originalOf,
  rootOfPlace,
  sameType,
  type Type,
  type TypedProgram,
  walk,
} from '../../src/typed/index.js';

export class Doubts {
  readonly reasons = new Set<string>();
  /** The latest body of each function, by the first. */
  private readonly latest = new Map<FunctionDef, FunctionDef>();
  private readonly values = new Set<FunctionDef>();
  private readonly called = new Set<FunctionDef>();
  /** The types that have been compared by the language's own rule. */
  private readonly compared = new Set<Type>();

  accepted({ name: entry }: Source, { top, functions }: TypedProgram): void {
    const replaced = functions.filter(({ replaces }) => replaces);
    const reached = replaced.length > 0 ? this.reachedFromValues() : undefined;
    for (const definition of functions) {
      const { name, params } = definition;
      if (reached?.has(originalOf(definition)))
        this.reasons.add(
          `${entry} declares \`${name}\` again, but in the script a function value from before that keeps the older one`,
        );
      if (definition.role === 'operator' && this.wasUsed(definition, params[0]))
        this.reasons.add(`${entry} declares \`${name}\` after it was used, but in the script it holds from the start`);
    }
    for (const definition of functions) this.latest.set(originalOf(definition), definition);
    for (const { callee } of closuresIn([top, ...functions])) this.values.add(originalOf(callee));
    for (const { body } of [top, ...functions])
      walk(body, (node) => {
        if (node.kind === 'call') this.called.add(originalOf(node.callee));
        if (node.kind === 'compare') this.compared.add(node.operands[0].type);
      });
  }

  /** For a struct, whose name is shown with its values. */
  named(name: string, inScript: string): void {
    if (name !== inScript)
      this.reasons.add(`the script calls a later \`${name}\` \`${inScript}\`, also where it prints one`);
  }

  /** For an entry that began to run. */
  failed({ name: entry }: Source, { top, functions }: TypedProgram): void {
    const own = new Set([top, ...functions]);
    const isOwn = (place: Node): boolean => {
      const root = rootOfPlace(place);
      return root.kind === 'variable' && own.has(root.variable.owner);
    };
    const reached = new Set([top]);
    let mayChange = false;
    for (const { body } of reached)
      walk(body, (node) => {
        if (node.kind === 'call') {
          const callee = own.has(node.callee) ? node.callee : (this.latest.get(originalOf(node.callee)) ?? node.callee);
          reached.add(callee);
          own.add(callee);
        } else if (node.kind === 'builtin')
          mayChange ||= node.signature.changes === true || node.operands[0]?.type.kind === 'borrow';
        else
          mayChange ||=
            node.kind === 'invoke' || (isIn(node, 'store') && node.kind !== 'let' && !isOwn(node.operands[0]));
      });
    if (mayChange) this.reasons.add(`${entry} failed and is left out, but it may have changed a variable first`);
  }

  private wasUsed(operator: FunctionDef, left: Type): boolean {
    const isComparison = /[=<>]/.test(operator.name);
    return (
      this.called.has(originalOf(operator)) || (isComparison && [...this.compared].some((type) => sameType(type, left)))
    );
  }

  private reachedFromValues(): Set<FunctionDef> {
    const reached = new Set(this.values);
    for (const definition of reached)
      walk(
        (this.latest.get(definition) ?? definition).body,
        (node) => 'callee' in node && reached.add(originalOf(node.callee)),
      );
    return reached;
  }
}
