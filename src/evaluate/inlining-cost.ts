// Estimates how many bytes of V8's bytecode a piece of JavaScript becomes, as V8 inlines up to a budget of those and will
// not tell. Each word counts the same, a call of a known helper adds that helper, and a branch that a literal `true` or
// `false` rules out counts nothing. A wrong estimate costs only speed.

const BYTES_PER_WORD = 3;
/** What V8 inlines along with a form that calls these. */
const HELPERS: Readonly<Record<string, number>> = {
  container: 40,
  allocate: 45,
  spend: 35,
  pass: 35,
  take: 75,
  begin: 80,
  beginInlined: 60,
  end: 70,
  disturb: 25,
  builtin: 90,
  find: 150,
  set: 150,
  Borrow: 50,
};

export function inliningCostOf(text: string): number {
  const tokens = text.match(/\w+|\?[?.]|&&|\|\||\S/g) ?? [];
  let cost = 0;
  /** The depth of each `? :` whose second branch is dead. */
  const decided: number[] = [];
  for (let at = 0, depth = 0; at < tokens.length; at++) {
    const [token, next] = [tokens[at], tokens[at + 1]];
    const isFalse = token === 'false';
    if (token === ':' && decided.at(-1) === depth) at = (decided.pop(), endOfBranch(tokens, at + 1) - 1);
    else if (token === 'true' && next === '?') decided.push(depth);
    else if (isFalse && next === '?') at = endOfBranch(tokens, at + 2);
    else if ((isFalse && (next === '&&' || next === ')')) || (token === 'true' && next === '||'))
      at = endOfBranch(tokens, at + 2) - 1;
    else if (/^\w/.test(token) && !/^(?:true|false|let|const|void)$/.test(token))
      cost += BYTES_PER_WORD + ((next === '(' && HELPERS[token.replace(/\d+$/, '')]) || 0);
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
  }
  return cost;
}

function endOfBranch(tokens: readonly string[], from: number): number {
  let at = from;
  for (let depth = 0, asked = 0; at < tokens.length; at++) {
    depth += Number('([{'.includes(tokens[at])) - Number(')]}'.includes(tokens[at]));
    if (depth === 0) asked += Number(tokens[at] === '?') - Number(tokens[at] === ':');
    if (depth < 0 || asked < 0 || (depth === 0 && ',;'.includes(tokens[at]))) break;
  }
  return at;
}
