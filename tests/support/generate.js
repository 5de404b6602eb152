// Writes random programs that are well typed. They may fail when run, and then must fail the same in every way.
import { Random } from '../../dist/modules/src/runtime/random.js';

const INTEGERS = ['i32', 'i32', 'i32', 'i64', 'u8', 'u32', 'u64', 'i16'];
const NUMBERS = [...INTEGERS, 'f32', 'f64', 'f64'];
const PRIMITIVES = [...NUMBERS, 'boolean', 'char', 'string'];
const STRUCTS = {
  Vec: { x: 'f64', y: 'f64', z: 'f32' },
  Item: { n: 'i32', weight: 'f64', name: 'string' },
  Bag: { item: 'Item', at: 'Vec', pair: '[i32; 3]', list: 'i32[]', big: 'i64' },
  '(i32, Item)': { 0: 'i32', 1: 'Item' },
};
const SEQUENCES = {
  'i32[]': 'i32',
  'f64[]': 'f64',
  'u8[]': 'u8',
  'u32[]': 'u32',
  'i64[]': 'i64',
  'Item[]': 'Item',
  'Vec[]': 'Vec',
  'i32[][]': 'i32[]',
  'f64[][]': 'f64[]',
  '[i32; 3]': 'i32',
  '[Vec; 3]': 'Vec',
};
/** Types with one kind of part: what that is, and how to reach it from a place and an index. */
const HOLDERS = {
  'Map<i32, Item>': ['Item', (place, index) => `${place}[${index}]`],
  'Map<i32, i32>': ['i32', (place, index) => `${place}[${index}]`],
  '@Item': ['Item', (place) => `(*${place})`],
  '@i32': ['i32', (place) => `(*${place})`],
};
const ENUM = 'enum Move { Wait, Take(Item), Go { to: Vec, steps: i32 } }';
const FIELD_DEFAULTS = { name: '"plain"', list: '[1, 2, 3]', z: '1 / 4' };
const WITH_DEFAULTS = [...PRIMITIVES, 'i32[]', 'Vec', 'i32?', '@i32', 'Map<i32, i32>'];
const GENERIC_TYPES = `struct Cell<T> { value: T, spare: T[] = [] }
impl<T> Cell<T> { def swap(&mut self, value: T) -> T { let old = self.value; self.value = value; old } }
enum Either<A, B> { Left(A), Right(B) }`;
const NEW_ARRAYS = [
  'take(5)',
  'skip(0)',
  'slice(0)',
  'step_by(1)',
  'chunks(2).flatten()',
  'flat_map(|each| [each])',
  'filter_map(|each| each)',
  'sorted_by(|a, b| 1)',
];
const isTypeParameter = (type) => /^T\d+$/.test(type);
const SHOWN_WHOLE = [...Object.keys(HOLDERS), 'Move', 'Set<string>'];
const FUNCTIONS = {
  'fn(i32) -> i32': [['i32'], 'i32'],
  'fn(Item, f64) -> Item': [['Item', 'f64'], 'Item'],
  'fn() -> f64': [[], 'f64'],
  'fn(Vec)': [['Vec'], ''],
};
const TYPES = [
  ...PRIMITIVES,
  ...Object.keys(STRUCTS),
  ...Object.keys(SEQUENCES),
  'i32?',
  'f64?',
  'Item?',
  ...SHOWN_WHOLE,
  ...Object.keys(FUNCTIONS),
];
const EDGES = {
  i32: [2147483647, 46341],
  i64: [9007199254740991n, 9007199254740993n, 3037000499n, 2147483648n],
  u8: [255],
  u32: [4294967295, 2147483648],
  u64: [18446744073709551615n, 4294967296n],
  i16: [32767],
};

/** The types that a program `withWaits` passes through the host's `echo`, which gives each back. */
export const ECHOED = ['i32', 'i64', 'u8', 'f64', 'boolean', 'string'];

/** The size of each large value in a program that `isHeavy`. That calls the host's `probe()` in place of printing. */
export const LOAD_BYTES = 1_500_000;

export function generateProgram(seed, options = {}) {
  return new Generator(seed, options).program();
}

class Generator {
  names = 0;
  /** For each type parameter, a variable that has a value of it. */
  witnesses = {};

  constructor(seed, { withWaits = false, isHeavy = false }) {
    this.withWaits = withWaits;
    this.isHeavy = isHeavy;
    this.structs = isHeavy ? { ...STRUCTS, Item: { ...STRUCTS.Item, load: 'u8[]' } } : STRUCTS;
    this.random = new Random(seed);
  }

  pick(items) {
    return items[this.random.below(items.length)];
  }

  chance(percent) {
    return this.random.below(100) < percent;
  }

  some(most, make) {
    return Array.from({ length: 1 + this.random.below(most) }, make);
  }

  program() {
    const structs = Object.entries(this.structs)
      .filter(([name]) => !name.startsWith('('))
      .map(
        ([name, fields]) =>
          `struct ${name} { ${Object.entries(fields)
            .map(([field, type]) => `${field}: ${type}${field in FIELD_DEFAULTS ? ` = ${FIELD_DEFAULTS[field]}` : ''}`)
            .join(', ')} }`,
      );
    const scope = { variables: [], functions: [], typeParameters: [], result: undefined, inLoop: false };
    const globals = TYPES.filter(() => this.chance(50)).map((type) => this.declaration(scope, type, 1));
    // This takes no random number, so that each seed keeps its program.
    globals.forEach((text, index) => {
      if (index % 3 === 0 && !/^let \w+(?::[^=]*fn| = )/.test(text) && text.startsWith('let '))
        globals[index] = `saved ${text}`;
    });
    const functions = this.some(4, () => this.function(scope, 2));
    const body = Array.from({ length: 8 }, () => this.statement(scope, 3));
    return [
      ...structs,
      ENUM,
      GENERIC_TYPES,
      ...globals,
      ...functions,
      ...body,
      ...scope.variables.map(({ name, type }) => this.print(name, type)),
    ].join('\n');
  }

  function(outer, depth) {
    const name = `f${this.names++}`;
    // Some have the type of a value, so that they can be one.
    const [types, given] = this.chance(30) ? this.pick(Object.values(FUNCTIONS)) : [];
    const params = (types ?? Array.from({ length: this.random.below(5) }, () => this.pick(TYPES))).map((type) => ({
      name: `p${this.names++}`,
      type,
      lent: !types && this.chance(25),
    }));
    const generic = !types && this.chance(35) ? `T${this.names++}` : undefined;
    if (generic) {
      params.unshift(...this.some(2, () => ({ name: `p${this.names++}`, type: generic })));
      this.witnesses[generic] = params[0].name;
    }
    const constant = (type) => this.literal(type, constant);
    for (const param of params.toReversed()) {
      if (param.lent || !WITH_DEFAULTS.includes(param.type) || this.chance(40)) break;
      param.otherwise = constant(param.type);
    }
    const result = given ?? (generic && this.chance(70) ? generic : this.chance(80) ? this.pick(TYPES) : '');
    const variables = params.map(({ name, type, lent }) => ({ name: lent ? `(*${name})` : name, type }));
    const scope = {
      variables: [...outer.variables, ...variables],
      functions: [...outer.functions],
      typeParameters: [...outer.typeParameters, ...(generic ? [generic] : [])],
      result,
      inLoop: false,
    };
    const body = this.some(4, () => this.statement(scope, depth));
    outer.functions.push({ name, params, result, generic });
    const list = params
      .map(
        ({ name, type, lent, otherwise }) =>
          `${name}: ${lent ? '&mut ' : ''}${type}${otherwise ? ` = ${otherwise}` : ''}`,
      )
      .join(', ');
    return `def ${name}${generic ? `<${generic}>` : ''}(${list})${result && ` -> ${result}`} {\n${body.join('\n')}\n${result && `return ${this.value(scope, result, 2)};`}\n}`;
  }

  closure(outer, [types, result], depth) {
    const params = types.map((type) => ({ name: `p${this.names++}`, type }));
    const last = (inner) => result && this.value(inner, result, depth - 1);
    const body =
      depth < 0
        ? `{ ${result && this.literal(result, (own) => this.value(outer, own, -1))} }`
        : this.block(outer, Math.min(depth, 1), { variables: params, result, inLoop: false }, last);
    return `(|${params.map(({ name, type }) => `${name}: ${type}`).join(', ')}| -> ${result || '()'} ${body})`;
  }

  /** A call of a value that gives the type, or for `''`, nothing. */
  invoke(scope, wanted, depth) {
    const [type, [types] = []] = Object.entries(FUNCTIONS).find(([, [, result]]) => result === wanted) ?? [];
    return (
      type && `(${this.typed(scope, type, depth)})(${types.map((own) => this.value(scope, own, depth - 1)).join(', ')})`
    );
  }

  declaration(scope, type, depth) {
    const name = `v${this.names++}`;
    const text =
      (this.chance(20) && this.typedByUse(scope, name, type, depth)) ||
      `let ${name}: ${type} = ${this.value(scope, type, depth)};`;
    // Some never change, as the evaluator treats those apart.
    scope.variables.push({ name, type, isFixed: this.chance(30) });
    return text;
  }

  typedByUse(scope, name, type, depth) {
    const thrice = (use) => [0, 1, 2].map(use).join(' ');
    if (type.endsWith('?')) return `let ${name} = empty; ${name}?; ${name} = ${this.typed(scope, type, depth)};`;
    if (type.endsWith('[]'))
      return `let ${name} = []; ${name}.len(); ${thrice(() => `${name}.push(${this.typed(scope, SEQUENCES[type], depth)});`)}`;
    return (
      type.startsWith('Map') &&
      `let ${name} = {}; ${thrice((key) => `${name}[${key}] = ${this.typed(scope, HOLDERS[type][0], depth)};`)}`
    );
  }

  /** One of the fixed types, or a type parameter that is in scope. */
  anyType({ typeParameters }) {
    return this.pick(typeParameters.length > 0 && this.chance(40) ? typeParameters : TYPES);
  }

  block(outer, depth, more = {}, last = () => '') {
    const scope = {
      ...outer,
      ...more,
      variables: [...outer.variables, ...(more.variables ?? [])],
      functions: [...outer.functions],
    };
    return `{\n${this.some(3, () => this.statement(scope, depth - 1)).join('\n')}\n${last(scope)}}`;
  }

  jump(scope) {
    const options = [
      ...(scope.inLoop ? ['break;', 'continue;'] : []),
      ...(scope.result === undefined ? [] : [`return ${scope.result && this.value(scope, scope.result, 1)};`]),
    ];
    return options.length > 0 ? this.pick(options) : undefined;
  }

  statement(scope, depth) {
    const type = this.anyType(scope);
    const number = this.pick(NUMBERS);
    const value = (wanted) => this.value(scope, wanted, Math.max(1, depth));
    const condition = () => `(${value('boolean')})`;
    const counter = `i${this.names++}`;
    const loop = (variable, isReadOnly = true) =>
      this.block(scope, depth, { inLoop: true, variables: [{ name: counter, type: variable, isReadOnly }] });
    const change = (wanted, how) => {
      const place = this.place(scope, wanted, depth, true);
      return place && `${place}${how()};`;
    };
    const simple = [
      () => this.declaration(scope, type, depth),
      () => change(type, () => ` = ${value(type)}`),
      () => change(number, () => ` = ${value(number)}`),
      () => change(number, () => ` ${this.pick(['+', '+', '*', '-', '/'])}= ${value(number)}`),
      () => change(number, () => '++'),
      () => change('string', () => ` += ${value(this.pick(PRIMITIVES))}`),
      () => this.print(`(${value(type)})`, type, true),
      () => `print("" + (${value(number)}));`,
      () => this.call(scope, undefined, depth)?.concat(';'),
      () => change('i32[]', () => `.push(${value('i32')})`),
      () => this.changedResult(scope, depth),
      () => this.borrow(scope, type, depth),
      // What a borrow led to is replaced.
      (
        own = this.pick(['Item', 'Item[]', 'Item?', 'u8[]', 'Move', 'Map<i32, Item>']),
        lent = this.borrow(scope, own, depth),
      ) => lent && `${lent} ${scope.variables.at(-1).name} = ${value(own)};`,
      () => change('Map<i32, Item>', () => `.remove(${this.random.below(4)})`),
      () =>
        change('Item[]', () => `.${this.pick(['first()', 'get(1)', 'max_by(|each| each.n)'])}?.n += ${value('i32')}`),
      () => change('Map<i32, Item>', () => `.get_or_insert(${this.random.below(6)}, ${value('Item')}).name += "?"`),
      () => `print((${this.typed(scope, 'Item?', Math.max(1, depth))})?.name.upper() ?? "-");`,
      () => this.jump(scope)?.replace(/^/, `if ${condition()} { `).concat(' }'),
      () => this.invoke(scope, '', depth)?.concat(';'),
      () => change('Set<string>', () => `.${this.pick(['insert', 'remove'])}(${value('string')})`),
      () => change('Map<i32, i32>', () => `[${this.random.below(6)}] += ${value('i32')}`),
      () => change('Item[]', () => this.pick(['.reverse()', '.swap(0, 2)', `.insert(1, ${value('Item')})`])),
      (places = [type, number].map((own) => this.place(scope, own, depth, true))) =>
        places.every(Boolean) && `(${places.join(', ')}) = (${value(type)}, ${value(number)});`,
    ];
    const compound = [
      () =>
        `if ${condition()} ${this.block(scope, depth)}${this.chance(30) ? ` else if ${condition()} ${this.block(scope, depth)}` : ''}${this.chance(50) ? ` else ${this.block(scope, depth)}` : ''}`,
      () =>
        `for ${counter} in ${this.pick(['0..3', '0..3', '(0..=2).reversed()', '(0..3).step_by(2)'])} ${loop('i32')}`,
      () =>
        `for (let ${counter} = 2; ${counter} >= 0; ${this.pick([`${counter}--`, `${counter} -= 1`])}) ${loop('i32')}`,
      () => `{ let ${counter}: i64 = 0; while ${counter}++ < 2 ${loop('i64')} }`,
      (sequence = this.pick(['[i32; 3]', 'Item[]', 'f64[]', '[Vec; 3]', 'string'])) =>
        `{ let all: ${sequence} = ${value(sequence)}; for ${counter} in all ${loop(SEQUENCES[sequence] ?? 'char')} }`,
      () => this.function(scope, depth - 1),
      () => `try ${this.block(scope, depth)} catch e { print(e.message); }`,
      () =>
        `try ${this.block(scope, depth, {}, () => `throw(${this.isHeavy ? `"€".repeat(${LOAD_BYTES / 2})` : value('string')});`)} catch ${this.block(scope, depth)}`,
      () =>
        change(
          'Item[]',
          () =>
            `.sort_by(${this.closure(
              scope,
              this.pick([
                [['Item'], 'f64'],
                [['Item', 'Item'], 'i32'],
              ]),
              depth - 1,
            )})`,
        ),
      () => `${this.match(scope, depth, (inner) => this.block(inner, depth))};`,
      () =>
        `if let some ${counter} = (${this.typed(scope, 'Item?', depth)}) ${this.block(scope, depth, { variables: [{ name: counter, type: 'Item' }] })}`,
      () => `for (_, ${counter}) in (${this.typed(scope, 'Map<i32, Item>', depth)}) ${loop('Item')}`,
      (place = this.place(scope, 'Vec[]', depth, true)) =>
        place && `for ${counter} in &mut ${place} ${loop('Vec', false)}`,
      (
        [own, form] = this.pick([
          ['Item?', 'if let some # = &mut $'],
          ['Move', 'if let Move::Take(#) = &mut $'],
          ['Item[]', 'if let some # = &mut $.last()'],
          ['Item[]', 'if let some # = &mut $.find(|each| each.n > 1)'],
          ['Map<i32, Item>', 'if let some # = &mut $.get(1)'],
          ['Map<i32, Item>', 'for (_, #) in &mut $'],
          ['Item[]', 'for (_, #) in &mut $.enumerate()'],
        ]),
        place = this.place(scope, own, depth, true),
      ) =>
        place &&
        `${form.replace('#', counter).replace('$', () => place)} ${this.block(scope, depth, { variables: [{ name: counter, type: 'Item' }] })}`,
    ];
    for (;;) {
      const text = this.pick(depth > 0 && this.chance(35) ? compound : simple)();
      if (text) return text;
    }
  }

  borrow(scope, type, depth) {
    const place = this.place(scope, type, depth, true);
    const name = `r${this.names++}`;
    if (place) scope.variables.push({ name: `(*${name})`, type });
    return place && `let ${name} = &mut ${place};`;
  }

  /**
   * Changes what a function gave, and then shows where that came from. The change is outside the function, so that
   * within it every copy looks needless.
   */
  changedResult(scope, depth) {
    const [one, all] = [this.names++, this.names++].map((number) => `s${number}`);
    const name = `f${this.names++}`;
    const result = this.pick([
      `${all}.slice(0, ${this.random.below(2)}).fold(${one}, |sum, each| ${this.pick(['sum', 'each'])})`,
      `${all}.${this.pick(['find(|each| true)', 'min_by(|each| each.n)', 'max_by(|each| each.n)', 'first()'])} ?? ${one}`,
      `${all}.${this.pick(['filter(|each| true)', 'map(|each| each)', `map(|each| ${one})`, 'reversed()'])}[0]`,
      `{ let own = ${one}; own }`,
      `{ let own = ${all}[0]; let other = own; other }`,
      `{ for each in ${all} { return each; } ${one} }`,
      `match (1, ${one}) { (0, own) | (_, own) if own.n == own.n => own, _ => ${one} }`,
    ]);
    return `{
let ${one}: Item = ${this.value(scope, 'Item', depth)};
let ${all}: Item[] = ${this.value(scope, 'Item[]', depth)};
def ${name}() -> Item { return ${result}; }
let made = ${name}();
made.name += "!";
${this.print(`(made, ${one}, ${all})`, 'whole')} }`;
  }

  /** A value for where no type is expected. */
  typed(scope, type, depth) {
    return this.place(scope, type, depth - 1) ?? `{ let own: ${type} = ${this.value(scope, type, depth - 1)}; own }`;
  }

  match(scope, depth, body) {
    const [item, to, n] = ['m', 'm', 'm'].map((letter) => letter + this.names++);
    const arm = (pattern, bound, isGuarded) => {
      const variables = Object.entries(bound).map(([name, type]) => ({ name, type }));
      const inner = { ...scope, variables: [...scope.variables, ...variables] };
      return `${pattern}${isGuarded ? ` if (${this.value(inner, 'boolean', depth - 1)})` : ''} => ${body(inner)}`;
    };
    const arms = [
      arm(`Move::Go { to: ${to}, steps: 1..=4 }`, { [to]: 'Vec' }),
      arm(`Move::Take(${item})`, { [item]: 'Item' }, this.chance(60)),
      arm(`Move::Take(Item { n: ${n}, .. }) | Move::Go { steps: ${n}, .. }`, { [n]: 'i32' }),
      arm('Move::Wait', {}),
    ];
    return `match (${this.typed(scope, 'Move', depth)}) {\n${arms.join(',\n')}\n}`;
  }

  print(text, type, mustBind = false) {
    if (mustBind) return `{ let shown: ${type} = ${text}; ${this.print('shown', type)} }`;
    if (this.isHeavy) return 'probe();';
    if (type in FUNCTIONS) {
      const [types, result] = FUNCTIONS[type];
      const plain = (own) => this.literal(own, plain);
      const call = `(${text})(${types.map(plain).join(', ')})`;
      return `try { ${result ? `print(f"{${call}}")` : call}; } catch e { print(e.code); }`;
    }
    if (type === 'whole' || isTypeParameter(type) || SHOWN_WHOLE.includes(type) || this.chance(20))
      return `print(f"{${text}}");`;
    if (type in this.structs)
      return Object.entries(this.structs[type])
        .map(([field, own]) => this.print(`${text}.${field}`, own))
        .join(' ');
    if (type.endsWith('?')) return `if ${text}? { ${this.print(`(unwrap ${text})`, type.slice(0, -1))} }`;
    return type in SEQUENCES
      ? `for each in ${text} { ${this.print('each', SEQUENCES[type])} }`
      : `print("" + ${text});`;
  }

  /** A variable of the type, or a part of one. */
  place(scope, wanted, depth, isWritten) {
    const paths = (type, level) => {
      const own = type === wanted ? [() => ''] : [];
      if (level === 0) return own;
      const fields = Object.entries(this.structs[type] ?? {}).flatMap(([field, inner]) =>
        paths(inner, level - 1).map((rest) => () => `.${field}${rest()}`),
      );
      const elements =
        type in SEQUENCES
          ? paths(SEQUENCES[type], level - 1).map((rest) => () => `[${this.index(scope, depth)}]${rest()}`)
          : [];
      return [...own, ...fields, ...elements];
    };
    const usable = scope.variables.filter(
      ({ isReadOnly, isFixed, type }) => !isWritten || !(isReadOnly || (isFixed && type === wanted)),
    );
    const options = usable.flatMap(({ name, type }) => {
      const [held, reach] = HOLDERS[type] ?? [];
      return [
        ...paths(type, 3).map((rest) => () => name + rest()),
        ...(held ? paths(held, 2) : []).map((rest) => () => reach(name, this.index(scope, depth)) + rest()),
      ];
    });
    return options.length > 0 ? this.pick(options)() : undefined;
  }

  index(scope, depth) {
    if (this.withWaits && this.chance(15)) return `echo_i32(${this.random.below(3)})`;
    const counters = scope.variables.filter(({ name, type }) => name.startsWith('i') && type === 'i32');
    if (counters.length > 0 && this.chance(60))
      return this.pick(counters).name + (this.chance(15) ? this.pick([' + 0', ' - 0', ' + 1', ' * 1 + 0']) : '');
    return depth > 1 && this.chance(15)
      ? `abs((${this.value(scope, 'i32', depth - 1)}) % 3)`
      : String(this.random.below(3));
  }

  call(scope, wanted, depth) {
    const callee = this.pick([
      ...scope.functions.filter(
        ({ result, generic }) => wanted === undefined || result === wanted || result === generic,
      ),
      undefined,
    ]);
    if (!callee) return undefined;
    const argument = callee.generic && ((callee.result === callee.generic && wanted) || this.anyType(scope));
    const given =
      callee.params.length - this.random.below(1 + callee.params.filter(({ otherwise }) => otherwise).length);
    const args = callee.params.slice(0, given).map(({ type, lent }) => {
      if (type === callee.generic) return this.typed(scope, argument, depth);
      return lent
        ? this.place(scope, type, depth - 1, true)?.replace(/^/, '&mut ')
        : this.value(scope, type, depth - 1);
    });
    return args.every((arg) => arg) ? `${callee.name}(${args.join(', ')})` : undefined;
  }

  value(scope, type, depth) {
    if (this.withWaits && ECHOED.includes(type) && this.chance(15))
      return `echo_${type}(${this.value(scope, type, depth)})`;
    if (this.isHeavy && depth > 0 && this.chance(4)) return `({ probe(); ${this.value(scope, type, depth)} })`;
    const sub = (wanted = type) => this.value(scope, wanted, depth - 1);
    const options =
      depth <= 0
        ? []
        : [
            () => this.call(scope, type, depth),
            () => this.call(scope, type, depth),
            () =>
              this.chance(30) &&
              `(if (${sub('boolean')}) { ${(this.chance(25) && this.jump(scope)) || sub()} } else { ${sub()} })`,
            () =>
              this.chance(15) &&
              `(${this.block(scope, Math.min(depth, 1), {}, (inner) => this.value(inner, type, depth - 1))})`,
            () => this.chance(8) && `(${this.match(scope, depth, (inner) => this.value(inner, type, depth - 1))})`,
            () => TYPES.includes(`${type}?`) && `((${this.typed(scope, `${type}?`, depth)}) ?? ${sub()})`,
            () =>
              TYPES.includes(`${type}[]`) &&
              this.chance(30) &&
              `((${this.typed(scope, `${type}[]`, depth)}).last() ?? ${sub()})`,
            () => this.invoke(scope, type, depth),
            () =>
              this.chance(10) &&
              `({ let cell = Cell { value: ${this.typed(scope, type, depth)} }; cell.swap(${sub()}); cell.spare.push(cell.value); cell.spare[0] })`,
            () =>
              this.chance(8) &&
              `({ let either = Either::Left(${this.typed(scope, type, depth)}); if (${sub('boolean')}) { either = Either::Right('x'); } match either { Either::Left(own) => own, _ => ${sub()} } })`,
            () =>
              type === 'Item' && this.chance(30) && `Item { n: ${sub('i32')}, ..${this.typed(scope, type, depth)} }`,
            () => this.chance(20) && `(try { ${sub()} } catch { ${sub()} })`,
            () =>
              type === 'i32[]' &&
              `(${this.typed(scope, 'Item[]', depth)}).map(${this.closure(scope, [['Item'], 'i32'], depth - 1)})`,
            ...this.operations(scope, type, depth, sub),
          ];
    for (let tries = 0; tries < 3; tries++) {
      const text = this.pick([
        ...options,
        () => this.place(scope, type, depth - 1),
        () => this.place(scope, type, depth - 1),
      ])();
      if (text) return text;
    }
    return type in FUNCTIONS ? this.functionValue(scope, type, depth) : this.literal(type, sub);
  }

  functionValue(scope, type, depth) {
    const [types, given] = FUNCTIONS[type];
    const named = scope.functions.filter(
      ({ params, result }) =>
        result === given && params.map(({ type, lent }) => (lent ? '&' : type)).join() === types.join(),
    );
    return named.length > 0 && this.chance(50)
      ? this.pick(named).name
      : this.closure(scope, FUNCTIONS[type], depth - 1);
  }

  operations(scope, type, depth, sub) {
    const binary =
      (operators, operand = type) =>
      () =>
        `(${sub(operand)} ${this.pick(operators)} ${sub(operand)})`;
    const literal = () => this.literal(type, sub);
    if (type === 'boolean') {
      const compare = () => binary(['<', '<=', '>', '>=', '==', '!='], this.pick([...NUMBERS, 'char', 'string']))();
      const equal = (own = this.pick(TYPES.filter((each) => !(each in FUNCTIONS)))) =>
        `((${this.typed(scope, own, depth)}) == (${this.typed(scope, own, depth)}))`;
      return [compare, compare, compare, equal, binary(['&&', '||', '^', '==']), () => `!${sub()}`];
    }
    if (type === 'string')
      return [
        () => `(${sub()} + ${sub(this.pick(PRIMITIVES))} + ${sub()})`,
        () => `${this.pick(['upper', 'capitalize', 'reversed'])}(${sub()})`,
        literal,
      ];
    if (type === 'char')
      return [() => `(${sub('string')} + "abc")[${this.index(scope, depth)}]`, () => `(unwrap (${sub('u8')}) as char)`];
    if (type in FUNCTIONS) return [() => this.functionValue(scope, type, depth)];
    const own = () => `(${this.typed(scope, type, depth)})`;
    const throughJson = () =>
      this.chance(25) &&
      !isTypeParameter(type) &&
      !this.isHeavy &&
      `({ let back: ${type} = from_json(to_json(${own()})); back })`;
    if (type === 'Set<string>' || type.startsWith('Map'))
      return [literal, throughJson, () => `${own()}.${this.pick(['union', 'intersection'])}(${sub()})`];
    if (type.endsWith('[]')) return [literal, literal, throughJson, () => `${own()}.${this.pick(NEW_ARRAYS)}`];
    if (!NUMBERS.includes(type)) return [literal, throughJson];
    const isFloat = type.startsWith('f');
    const shared = [
      binary(['+', '+', '*', type.startsWith('u') ? '+' : '-']),
      binary(['+', '+', '*', type.startsWith('u') ? '+' : '-']),
      () => `(${sub()} ${this.pick(['/', '%'])} ${this.chance(90) ? literal() : sub()})`,
      () => `((${sub()} * ${sub()} + ${sub()}) % ${literal()})`,
      () => `${this.pick(['min', 'max'])}(${sub()}, ${sub()})`,
      () => `(unwrap abs(${sub(this.pick(NUMBERS))}) as ${type})`,
      () => this.place(scope, type, depth - 1, true)?.replace(/.*/s, '($&++)'),
      literal,
    ];
    if (isFloat)
      return [
        ...shared,
        () => `${this.pick(['sqrt', 'abs', 'floor', 'sin', 'round', '-'])}(abs(${sub()}))`,
        () => `(${sub()} * ${sub()} - ${sub()} * ${sub()})`,
      ];
    const wrapping = type.startsWith('u')
      ? [() => `wrapping_${this.pick(['add', 'sub', 'mul'])}(${sub()}, ${sub()})`]
      : [];
    return [
      ...shared,
      ...wrapping,
      binary(['&', '|', '^']),
      () => `(${sub()} ${this.pick(['<<', '>>'])} ${this.random.below(8)})`,
      () => type === 'i32' && `len(${sub('string')})`,
    ];
  }

  literal(type, sub) {
    if (isTypeParameter(type)) return this.witnesses[type];
    if (type === 'u8[]' && this.isHeavy) return `u8[${LOAD_BYTES}]()`;
    if (type === 'Move')
      return this.pick([
        () => 'Move::Wait',
        () => `Move::Take(${sub('Item')})`,
        () => `Move::Go { steps: ${sub('i32')}, to: ${sub('Vec')} }`,
      ])();
    if (type === 'Set<string>') return `({${sub('string')}, ${this.pick(['', '"a"'])}})`;
    if (type.startsWith('@')) return `@(${sub(type.slice(1))})`;
    if (type in HOLDERS) return `{ ${[0, 1, 2].map((key) => `${key}: ${sub(HOLDERS[type][0])}`).join(', ')} }`;
    if (type.startsWith('('))
      return `(${Object.values(this.structs[type])
        .map((own) => sub(own))
        .join(', ')})`;
    if (type in this.structs)
      return `${type} { ${(this.chance(80)
        ? Object.entries(this.structs[type])
        : Object.entries(this.structs[type]).reverse()
      )
        .filter(([field]) => !(field in FIELD_DEFAULTS) || this.chance(70))
        .map(([field, own]) => `${field}: ${sub(own)}`)
        .join(', ')} }`;
    if (type in SEQUENCES)
      return type.startsWith('[') && this.chance(30)
        ? `[${sub(SEQUENCES[type])}; 3]`
        : `[${[1, 2, 3].map(() => sub(SEQUENCES[type])).join(', ')}]`;
    if (type.endsWith('?')) return this.chance(30) ? 'empty' : `some(${sub(type.slice(0, -1))})`;
    if (type === 'boolean') return this.pick(['true', 'false']);
    if (type === 'char') return this.pick(["'a'", "'é'", "'🎲'"]);
    if (type === 'string') return this.pick(['""', '"a"', '"b🎲"', '"a longer piece of text"']);
    if (type.startsWith('f')) return `${this.pick(['0.1', '1.5', '2.0', '3.25', '1e10'])}${type}`;
    return `${this.chance(type.endsWith('64') ? 12 : 2) ? this.pick(EDGES[type]) : 1 + this.random.below(9)}${type}`;
  }
}
