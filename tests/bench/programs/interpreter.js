function tokensOf(text) {
  return text
    .match(/\d+|[a-z]+|\S/g)
    .map((word) =>
      /\d/.test(word)
        ? { tag: 'number', value: Number(word) }
        : { tag: /[a-z]/.test(word) ? 'name' : 'symbol', value: word },
    );
}
const LEVELS = { '<': 1, '+': 2, '-': 2, '*': 3, '%': 3 };
class Parser {
  constructor(tokens) {
    this.tokens = tokens;
    this.at = 0;
  }
  next() {
    return this.tokens[this.at++];
  }
  precedence() {
    return LEVELS[this.tokens[this.at]?.value] ?? 0;
  }
  part() {
    const expr = this.binary(1);
    this.at++;
    return expr;
  }
  binary(least) {
    let left = this.atom();
    while (this.precedence() >= least) {
      const level = this.precedence();
      left = { tag: 'binary', operator: this.next().value, left, right: this.binary(level + 1) };
    }
    return left;
  }
  atom() {
    const { tag, value } = this.next();
    if (tag === 'symbol') return this.part();
    if (value === 'if') return { tag: 'if', test: this.part(), yes: this.part(), no: this.binary(1) };
    if (value !== 'let') return { tag, value };
    const name = this.next().value;
    this.at++;
    return { tag: 'let', name, value: this.part(), body: this.binary(1) };
  }
}
function lookUp(name, scope, globals) {
  for (; scope; scope = scope.outer) if (scope.name === name) return scope.value;
  return globals.get(name);
}
function run(expr, scope, globals) {
  switch (expr.tag) {
    case 'number':
      return expr.value;
    case 'name':
      return lookUp(expr.value, scope, globals);
    case 'let':
      return run(expr.body, { name: expr.name, value: run(expr.value, scope, globals), outer: scope }, globals);
    case 'if':
      return run(run(expr.test, scope, globals) !== 0 ? expr.yes : expr.no, scope, globals);
  }
  const a = run(expr.left, scope, globals);
  const b = run(expr.right, scope, globals);
  switch (expr.operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '%':
      return a % b;
    default:
      return a < b ? 1 : 0;
  }
}
const sources = [
  'let base = level * 3 + luck in if base < 40 then base * 2 else base + armour % 7',
  'let a = (luck + 11) * (level + 2) in let b = a % 13 in if b < 6 then a - b else a + b * armour',
  'if armour < level then (level - armour) * 4 + 1 else let gap = armour - level in gap * gap % 17',
];
const globals = new Map();
let total = 0;
for (let round = 0; round < 1500; round++) {
  const expr = new Parser(tokensOf(sources[round % 3])).binary(1);
  for (let level = 0; level < 60; level++) {
    globals
      .set('level', level)
      .set('luck', round % 10)
      .set('armour', total % 50);
    total = (total + run(expr, null, globals)) % 1000003;
  }
}
print(`${total}`);
