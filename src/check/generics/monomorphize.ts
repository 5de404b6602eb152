// Monomorphization: each generic function is cloned for each list of type arguments that the program needs, and then dropped.
// The code that a host shares among its scripts comes into a program in the same way, as if it had no type parameters.
import { remembered } from '../../base/index.js';
import { type Builtin, callBuiltin } from '../../builtins/index.js';
import type { Span } from '../../diagnostics/index.js';
import {
  Builder,
  collapsed,
  extentOf,
  fold,
  type FunctionDef,
  isCopied,
  isSharedCode,
  mapped,
  newVariable,
  NO_OPERANDS,
  type Node,
  type NodeOf,
  originalOf,
  type Type,
  type Variable,
  VOID,
  walk,
} from '../../typed/index.js';
import type { Output, Reporting, Workspace } from '../context.js';
import { typeKey } from '../inference/inferred-types.js';
import { constantsOf } from '../shared/constants.js';
import type { SharedStatement } from '../shared/library.js';
import { type FunctionInstance, requireWithinLimits } from './generic-types.js';
import { refuseGrowingFunctions } from './growth.js';

/** A clone of a generic function, or of one that is declared within such. */
interface Clone extends FunctionInstance {
  readonly template: FunctionDef;
  /** The clone of the function that declares it. */
  readonly outer: Clone | undefined;
  /** The call that first needed it. */
  readonly span: Span;
  readonly inner: Map<FunctionDef, Map<string, FunctionInstance>>;
  readonly types: Map<Type, Type>;
}

export function isTemplate(definition: FunctionDef | undefined): boolean {
  return definition !== undefined && (definition.typeParameters !== undefined || isTemplate(definition.parent));
}

export function monomorphize(unit: Reporting & Output & Workspace): void {
  const { functions, problems, instances, journal } = unit;
  const templates = (unit.templates = functions.filter(isTemplate));
  const replacing = templates.filter(({ replaces }) => replaces);
  for (const template of replacing) journal.set(instances.latest, originalOf(template), template);
  refuseGrowingFunctions(unit, templates);
  if (problems.errorCount > 0) return;
  const plain = functions.splice(0).filter((definition) => !isTemplate(definition));
  for (const definition of plain) functions.push(definition);
  const monomorphizer = new Monomorphizer(unit);
  for (const template of replacing) monomorphizer.renew(template);
  for (const { body } of [unit.top, ...plain]) monomorphizer.bindCallees(body);
  unit.saved.variables.forEach(
    ({ name, variable }, index, all) =>
      (all[index] = { name, variable: monomorphizer.variableIn(undefined, variable) }),
  );
  monomorphizer.finish();
  monomorphizer.addSharedStatements();
}

class Monomorphizer {
  private readonly waiting: Clone[] = [];
  /** The program's own variables, by those of shared top levels. */
  private readonly globals = new Map<Variable, Variable>();

  constructor(private readonly unit: Reporting & Output & Workspace) {}

  /** In a REPL, a generic function that is declared again takes the place of each instance of the earlier one. */
  renew(template: FunctionDef): void {
    const table = this.unit.instances.functions.get(originalOf(template));
    for (const [key, { definition, typeArguments }] of table ?? [])
      this.unit.journal.set(
        table as Map<string, FunctionInstance>,
        key,
        this.begin(template, typeArguments, undefined, template.body.span, originalOf(definition)),
      );
  }

  /** For a tree with no type parameter in it. */
  bindCallees(root: Node): void {
    walk(root, (node) => {
      if ('callee' in node && (node.typeArguments || isSharedCode(node.callee)))
        Object.assign(node, { callee: this.calleeOf(node, undefined), typeArguments: undefined });
      else if (node.kind === 'variable' && node.variable.owner.isShared)
        Object.assign(node, { variable: this.variableIn(undefined, node.variable) });
    });
  }

  variableIn(clone: Clone | undefined, variable: Variable): Variable {
    const { owner, type, declared, slot } = variable;
    if (owner.isShared) return remembered(this.globals, variable, () => newVariable(this.unit.top, type, declared));
    return enclosing(clone, owner)?.definition.variables[slot] ?? variable;
  }

  /** From the last to the first, as a statement can only need variables that earlier ones set. */
  addSharedStatements(): void {
    const { statements, shared, options } = this.unit;
    const constants = options.host ? constantsOf(options.host).statements : [];
    if (shared.size + constants.length === 0) return;
    const reversed: Node[] = [];
    for (let statement; (statement = statements.pop());) {
      const own = shared.get(statement);
      if (own) this.addReversed(own, reversed);
      else reversed.push(statement);
    }
    this.addReversed(constants, reversed);
    while (reversed.length > 0) statements.push(reversed.pop() as Node);
  }

  private addReversed(statements: readonly SharedStatement[], into: Node[]): void {
    const { top, latest } = this.unit;
    const clone: Clone = {
      definition: top,
      template: top,
      typeArguments: [],
      outer: undefined,
      span: latest,
      inner: new Map(),
      types: new Map(),
    };
    for (const { node, onlySets, savedShift = 0 } of statements.toReversed()) {
      if (onlySets && !this.globals.has(onlySets)) continue;
      into.push(fold<Node>(node, (part, operands) => renumbered(this.cloned(clone, part, operands), savedShift)));
      this.finish();
    }
  }

  private calleeOf(
    { callee, typeArguments: written, span }: NodeOf<'call' | 'closure'>,
    caller: Clone | undefined,
  ): FunctionDef {
    const { instances, journal, budget } = this.unit;
    const outer = enclosing(caller, callee.parent);
    if (!outer && !written && !isSharedCode(callee)) return callee;
    const typeArguments = (written ?? []).map((type) => this.typeIn(caller, type));
    const key = typeArguments.map((type) => typeKey(type)).join();
    budget.spend(1 + (key.length >> 2), span);
    const [tables, original] = [outer?.inner ?? instances.functions, originalOf(callee)];
    const table = tables.get(original) ?? new Map<string, FunctionInstance>();
    if (!table.has(key)) {
      journal.set(tables, original, table);
      journal.set(table, key, this.begin(instances.latest.get(original) ?? callee, typeArguments, outer, span));
    }
    return (table.get(key) as FunctionInstance).definition;
  }

  /** Cloning one body can call for more. */
  finish(): void {
    for (const clone of this.waiting)
      clone.definition.body = fold<Node>(clone.template.body, (node, operands) => this.cloned(clone, node, operands));
    this.waiting.length = 0;
  }

  private begin(
    template: FunctionDef,
    typeArguments: readonly Type[],
    outer: Clone | undefined,
    span: Span,
    replaces?: FunctionDef,
  ): FunctionInstance {
    const { unit } = this;
    const { name } = template;
    if (template.typeParameters) unit.instances.admit(name, span);
    unit.budget.keep(10 + template.variables.length, span);
    const parent = outer?.definition ?? (template.parent?.parent ? template.parent : unit.top);
    const definition: FunctionDef = {
      name,
      role: template.role,
      parent,
      params: [],
      result: VOID,
      variables: [],
      body: template.body,
      replaces,
    };
    const clone: Clone = { definition, typeArguments, template, outer, span, inner: new Map(), types: new Map() };
    for (const { type, declared } of template.variables) newVariable(definition, this.typeIn(clone, type), declared);
    Object.assign(definition, {
      params: template.params.map((type) => this.typeIn(clone, type)),
      result: this.typeIn(clone, template.result),
    });
    unit.functions.push(definition);
    this.waiting.push(clone);
    return { definition, typeArguments };
  }

  private typeIn(clone: Clone | undefined, type: Type): Type {
    if (!clone) return type;
    return remembered(clone.types, type, () => {
      const own = mapped<never>(type, (part) => {
        if (part.kind !== 'parameter') return undefined;
        let owner = clone;
        while (owner.outer && !owner.template.typeParameters?.includes(part)) owner = owner.outer;
        return owner.typeArguments[owner.template.typeParameters?.indexOf(part) as number];
      });
      if (own !== type) requireWithinLimits(own, clone.template.name, clone.span);
      this.unit.budget.spend(extentOf<never>(own).size, clone.span);
      this.unit.budget.keep(own === type ? 0 : extentOf<never>(type).size, clone.span);
      return own;
    });
  }

  private cloned(clone: Clone, node: Node, operands: Node[]): Node {
    const { span } = node;
    this.unit.budget.keep(1, clone.span);
    const type = this.typeIn(clone, node.type);
    const variableOf = (variable: Variable): Variable => this.variableIn(clone, variable);
    const copy = { ...node, type, operands: operands.length > 0 ? operands : NO_OPERANDS } as Node;
    if (copy.kind === 'copy') return isCopied(type) ? copy : operands[0];
    if (copy.kind === 'forEach') {
      const variable = variableOf(copy.variable);
      return { ...copy, variable, copies: copy.copies && isCopied(variable.type) };
    }
    if ('variable' in copy) return { ...copy, variable: variableOf(copy.variable) };
    if ('callee' in copy) return { ...copy, callee: this.calleeOf(copy, clone), typeArguments: undefined };
    if (copy.kind === 'loop') return { ...copy, perPass: copy.perPass?.map(variableOf) };
    const expand = copy.kind === 'builtin' ? (copy.signature as Builtin).expand : undefined;
    if (!expand) return collapsed(copy);
    this.unit.budget.keep(10, clone.span);
    this.unit.latest = clone.span;
    const expansion = expand(new Builder(clone.definition, span), operands, type, callBuiltin);
    // The defaults that `from_json` has added may be generic.
    if (expansion.kind === 'builtin' && expansion.signature.name === 'json::read')
      this.bindCallees(expansion.operands[1]);
    return expansion;
  }
}

function renumbered(node: Node, shift: number): Node {
  const number = node.kind === 'builtin' && node.signature.name.startsWith('saved::') ? node.operands.at(0) : undefined;
  if (number?.kind === 'constant') Object.assign(number, { value: (number.value as number) + shift });
  return node;
}

/** The clone of a function, as the code in another clone has it. */
function enclosing(clone: Clone | undefined, template: FunctionDef | undefined): Clone | undefined {
  let outer = clone;
  while (outer && outer.template !== template) outer = outer.outer;
  return outer;
}
