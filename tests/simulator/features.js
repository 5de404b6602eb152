// What the simulator's scripts are made of. A feature that holds state adds its declarations, its statements and its checks.
//
// A statement is a function of `pick`, which chooses from a list, and of `body`, the statements within it. It may use the
// i32 `n`. A script that sees something that must never be sets `broken`: a call of the host would keep copies from being
// elided.

/** The bits of `fate`, which has an entry for each hero. */
const [ADDED, DOOMED, GONE] = [1, 2, 4];

/** A script gets those that it names, in this order. */
export const DECLARATIONS = {
  Point: 'struct Point { x: i32, y: i32 }',
  Hero: 'struct Hero { id: i32, gold: i32, at: Point, log: string[] }',
  Quest: 'enum Quest { Idle, Escort { ward: Hero, miles: i32 } }',
  Coin: 'struct Coin { worth: i32 }',
  Token: 'struct Token { worth: i32 }',
  broken: 'saved let broken = "";',
  ledger: 'saved let ledger: i32[] = [];',
  fate: 'saved let fate: i32[] = [];',
  replaced: 'saved let replaced = 0;',
  tally: 'saved let tally = 0;',
  made: `def made() -> Hero {
    while fate.len() <= ledger.len() { fate.push(0); }
    ledger.push(0);
    Hero { id: ledger.len() - 1, gold: 0, at: Point { x: 0, y: 0 }, log: [] }
  }`,
  party: 'saved let party = [made(), made(), made(), made()];',
  hero: 'saved let hero = made();',
  boss: 'saved let boss = @made();',
  rival: 'saved let rival = boss;',
  camp: 'saved let camp = { 0: made(), 1: made() };',
  pet: 'saved let pet: Hero? = made();',
  twins: 'saved let twins: [Hero; 2] = [made(), made()];',
  quest: 'saved let quest = Quest::Escort { ward: made(), miles: 0 };',
  scores: 'saved let scores = [3, 1, 3, 2];',
  story: 'saved let story = "";',
  grid: 'let grid = [0; 12000];',
  later: 'let later: fn(i32) -> i32 = |n| n;',
  spin: 'def spin(times: i32) -> i32 { for i in 0..times { } times }',
  note: 'impl Hero { def note(&mut self) { if self.log.len() < 2 { self.log.push("seen"); } } }',
  earn: 'impl Hero { def earn(&mut self) { let id = self.id; self.gold += 1; ledger[id] += 1; } }',
  earn_after: `impl Hero {
    def earn_after(&mut self, action: fn()) { let id = self.id; action(); self.gold += 1; ledger[id] += 1; }
  }`,
  earn_then:
    'impl Hero { def earn_then(&mut self, action: fn()) { action(); let id = self.id; self.gold += 1; ledger[id] += 1; } }',
  raise_after: `impl Coin { def raise_after(&mut self, action: fn()) { action(); self.worth += 10; } }`,
  swap_after: `impl Token {
    def swap_after(&mut self, action: fn()) { action(); *self = Token { worth: self.worth + 10 }; }
  }`,
  sum_of:
    'def sum_of(h: Hero, seen: i32, other: i32) { if h.gold + h.at.x != seen { broken = "an argument changed"; } }',
  hand_down: `def hand_down(h: Hero, seen: i32, depth: i32) {
    if depth > 0 { hand_down(h, seen, depth - 1); }
    if h.gold + h.at.x != seen { broken = "a parameter changed"; }
  }`,
};

const PLACES = [
  'hero',
  'hero',
  'party[n % 3]',
  'party[0]',
  '(*boss)',
  '(*rival)',
  'camp[n % 2]',
  '(unwrap pet)',
  'twins[1]',
];
const SLOW = ['spin(3)', 'spin(n)', 'spin(9)', 'ask(n)', 'back(n)'];
const sumOf = (hero) => `${hero}.gold + ${hero}.at.x`;
const paying = (place) => `let id = ${place}.id; ${place}.gold += 1; ledger[id] += 1;`;
const keeping = (copy, body) =>
  `let before = ${sumOf(copy)}; ${body} if ${sumOf(copy)} != before { broken = "a copy changed"; }`;
const leaving = (index, removal) =>
  `if ${index} >= 0 && ${index} < party.len() { let id = party[${index}].id; fate[id] |= ${DOOMED}; ${removal} fate[id] |= ${GONE}; }`;

/** What the function `stir` does to each of these, if the script has it. So whatever a task holds is soon changed. */
export const STIRS = {
  hero: paying('hero'),
  party: `for p in &mut party { ${paying('p')} } if n % 3 == 0 { party.reverse(); }`,
  boss: paying('boss'),
  rival: paying('rival'),
  camp: `for p in &mut camp.values() { ${paying('p')} }`,
  pet: `if let some p = &mut pet { ${paying('p')} }`,
  twins: paying('twins[1]'),
  quest: `if let Quest::Escort { ward: p, .. } = &mut quest { ${paying('p')} }`,
  scores: 'scores.reverse();',
  grid: 'grid[0] += 1;',
  later: 'try { later(n); } catch { }',
};

/** Each gives the statements that come first, a pick of `party`, and what holds of the hero `p` that it finds. */
const PICKS = [
  () => ['', 'party.first()', 'true'],
  () => ['', 'party.last()', 'true'],
  () => ['', 'party.get(n % 4)', 'true'],
  (body) => ['', `party.find(|h| { ${body} h.id % 2 == 1 })`, 'p.id % 2 == 1'],
  (body) => ['let most = -1;', `party.max_by(|h| { ${body} most = max(most, h.id); h.id })`, 'p.id == most'],
  (body) => ['let least = 9999;', `party.min_by(|h| { ${body} least = min(least, h.id); h.id })`, 'p.id == least'],
];

/** Each moves an array `xs`, and is given how to read the number in an element and how to make one. */
const MOVES = [
  () => 'xs.reverse();',
  () => 'if xs.len() > 0 { xs.pop(); }',
  () => 'if xs.len() > 0 { xs.remove(0); }',
  () => 'if xs.len() > 2 { xs.swap(0, 2); }',
  (_, make) => `xs.push(${make});`,
  (_, make) => `xs.insert(0, ${make});`,
  (read) => `xs.retain(|x| ${read} > 0);`,
  (read) => `xs.sort_by(|x| ${read});`,
  (read) => `xs.sort_by(|x, y| 0 - ${read} + ${read.replace('x', 'y')});`,
];

/** Elements that are equal, beside a shadow whose elements each have a number of their own. */
function equalElements({ pick }) {
  const [make, read, change] = pick([
    [(n) => `Coin { worth: ${n} }`, 'x.worth', (at, moves) => `xs.get(${at})?.raise_after(|| { ${moves} });`],
    [(n) => `Token { worth: ${n} }`, 'x.worth', (at, moves) => `xs.get(${at})?.swap_after(|| { ${moves} });`],
    [
      (n) => `Coin { worth: ${n} }`,
      'x.worth',
      (at, moves) => `if let some p = &mut xs.get(${at}) { ${moves} p.worth += 10; }`,
    ],
    [(n) => `${n}`, 'x', (at, moves) => `if let some p = &mut xs.get(${at}) { ${moves} p += 10; }`],
  ]);
  const [at, moves] = [pick([3, 2, 0, 1]), [pick(MOVES), pick(MOVES)]];
  const shadowed = moves.map((move) => move('x.0', '(1, -1)').replaceAll('xs', 'shadow')).join(' ');
  return `let one = ${make(1)}; let xs = [one, ${make(0)}, one, one]; let shadow = [(1, 0), (0, 1), (1, 2), (1, 3)];
    try { ${change(at, moves.map((move) => move(read, 'one')).join(' '))} } catch { }
    ${shadowed} for x in &mut shadow { if x.1 == ${at} { x.0 += 10; } }
    if xs.map(|x| ${read}) != shadow.map(|x| x.0) { broken = "a pick changed another element"; }`;
}

/** These change no struct, so that copies round them are elided. */
export const QUIET = [
  ({ pick }) => `spin(${pick([1, 4, 12, 'n'])});`,
  ({ pick }) => `for i in 0..${pick([2, 6])} { tally += 1; }`,
  ({ pick }) => ((place) => `sum_of(${place}, ${sumOf(place)}, spin(5));`)(pick(PLACES)),
  ({ pick }) => ((place) => `hand_down(${place}, ${sumOf(place)}, 3);`)(pick(PLACES)),
  ({ pick }) => `if ${pick(PLACES)}.at == { spin(4); ${pick(PLACES)}.at } { tally += 1; }`,
  ({ pick }) => `tally += ${pick(['party.map(|h| h.gold).sum()', 'party.count(|h| h.at.x > 0)', 'scores.len()'])};`,
];

export const SIMPLE = [
  ({ pick }) => paying(pick(PLACES)),
  ({ pick }) => paying(pick(PLACES)),
  ({ pick }) => `${pick([...PLACES, 'party.last()?', 'camp.get(0)?', 'pet?'])}.earn();`,
  ({ pick }) => `${pick([...PLACES, 'party.first()?'])}.at.x += ${pick(['1', ...SLOW])};`,
  ({ pick }) => `${pick(PLACES)}.at = Point { x: n, y: ${pick(SLOW)} };`,
  ({ pick }) => `${pick(['hero', '*boss', 'camp[n % 3]', 'pet', 'twins[1]'])} = made();`,
  ({ pick }) =>
    pick(['camp.remove(n % 3);', 'pet = empty;', 'boss = @made();', 'rival = boss;', 'quest = Quest::Idle;']),
  () => 'quest = Quest::Escort { ward: made(), miles: n };',
  ({ pick }) =>
    `if party.len() < 7 { let h = made(); party.${pick(['push(h)', 'insert(0, h)'])}; fate[h.id] |= ${ADDED}; }`,
  ({ pick }) => `let at = ${pick(['0', 'n % 4'])}; ${leaving('at', 'party.remove(at);')}`,
  () => leaving('party.len() - 1', 'party.pop();'),
  () => `let h = made(); ${leaving('n % 4', `replaced += 1; party[n % 4] = h; fate[h.id] |= ${ADDED};`)}`,
  ({ pick }) => `party.${pick(['reverse()', 'shuffle()', 'swap(0, n % 3)', 'sort_by(|h| h.gold)'])};`,
  ({ pick }) => pick(['if scores.len() < 7 { scores.push(n); }', 'scores.pop();', 'scores.sort();', 'scores.clear();']),
  ({ pick }) => `tally += ${pick([...SLOW, 'choose_from(party)', 'later(n)', 'random_int(0, 9)'])};`,
  ({ pick }) => `print(f"{${pick([...PLACES, 'party', 'quest', 'scores', 'tally'])}}");`,
  ({ pick }) => `if story.len() < 300 { story += ${pick(['f"{n} "', '"" + ask(n)', '"é🎲"'])}; }`,
  ({ pick }) =>
    pick(['tally += 6 / (n % 3);', 'if n % 3 == 0 { throw("no"); }', 'refuse(n);', 'if n == 7 { exit(3); }']),
  ({ pick, callee }) => `tally += ${callee}(${pick(['n', 'n + 1'])});`,
  () => 'grid[n % 2] += 1;',
  equalElements,
];

export const COMPOUND = [
  ({ pick, body }) => `let mine = ${pick(PLACES)}; ${pick(['', '', 'mine.note();'])} ${keeping('mine', body)}`,
  ({ pick, body }) => `let mine = ${pick(PLACES)}; ${pick(['', '', 'mine.note();'])} ${keeping('mine', body)}`,
  ({ pick, body }) =>
    `${pick([
      'for h in party',
      'for h in twins',
      'for (key, h) in camp',
      'if let some h = pet',
      'if let some h = party.first()',
      'if let Quest::Escort { ward: h, .. } = quest',
      'if let [h, ..] = party',
    ])} { ${keeping('h', body)} }`,
  ({ pick, body }) => ((place) => `sum_of(${place}, ${sumOf(place)}, { ${body} 0 });`)(pick(PLACES)),
  ({ body }) =>
    `let mine = grid; let before = mine[0]; ${body} if mine[0] != before { broken = "a fixed array changed"; }`,
  ({ body }) =>
    `for h in party.filter(|h| { ${body} h.gold % 2 == 0 }) { if h.gold % 2 == 1 { broken = "filter let one through"; } }`,
  ({ pick, body }) =>
    `party.sort_by(${pick([`|h| { ${body} 0 - h.id }`, `|h| { ${body} h.gold }`, `|a, b| { ${body} b.gold - a.gold }`])});`,
  ({ pick, body }) => `let failed: i32[] = [];
    party.retain(|h| { ${body} let stays = ${pick(['h.id % 3 != n % 3', 'true', 'h.gold == 0'])};
      if !stays { fate[h.id] |= ${DOOMED}; failed.push(h.id); } stays });
    for id in failed { fate[id] |= ${GONE}; }`,
  ({ pick, body }) => `scores.${pick([`retain(|x| { ${body} x != n })`, `sort_by(|x| { ${body} x })`])};`,
  ({ pick, body }) => {
    const [start, found, holds] = pick(PICKS)(pick([body, 'spin(2);']));
    const check = (test) => `if replaced == seen && !(${test}) { broken = "a pick is another element"; }`;
    const use = `let own = p.id; ${check(holds)} ${body} ${check('p.id == own')} ${paying('p')}`;
    return `let seen = replaced; ${start} ${pick([
      `if let some p = &mut ${found} { ${use} }`,
      `let p = &mut unwrap ${found}; ${use}`,
      `match &mut ${found} { some p if spin(3) > 0 => { ${use} } _ => {} }`,
    ])}`;
  },
  ({ pick, body }) => {
    const [start, found] = pick(PICKS)('spin(2);');
    return `${start} ${found}?.earn_after(|| { ${body} });`;
  },
  // If its key is assigned to, the receiver is the new hero.
  ({ body }) => `camp.get(n % 2)?.earn_then(|| { ${body} });`,
  ({ body }) => `if let some top = &mut scores.last() { ${body} top += 1; }`,
  ({ pick, body }) => `let p = &mut ${pick(PLACES)}; ${body} ${paying('p')}`,
  ({ pick, body }) =>
    `${pick([
      'for p in &mut party',
      'for p in &mut camp.values()',
      'if let some p = &mut camp.get(n % 2)',
      'if let some p = &mut pet',
      'if let Quest::Escort { ward: p, .. } = &mut quest',
    ])} { ${body} ${paying('p')} }`,
  ({ body }) =>
    `let own = Point { x: 0, y: 0 }; let lent = &mut own; later = |n| { lent.x += 1; n };
    let mine = own; let before = mine.x; ${body} if mine.x != before { broken = "a copy of a lent variable changed"; }`,
  ({ body }) => `try { ${body} } catch e { print(e.code); }`,
  ({ pick, body }) =>
    `${pick(['if n % 2 == 0', 'for i in 0..2', 'for c in story.slice(0, min(2, story.len()))'])} { ${body} }`,
  ({ pick, body }) => `${pick(['on', 'each', 'during'])}(|n| { ${body} });`,
  ({ body }) => `let count = n; later = |n| { ${body} ++count };`,
];

/** What must hold of the saved variables at any time. Gives what does not, if anything. */
export function faultIn({ variables, shared }) {
  const valueOf = (value) => (value?.$ref === undefined ? value : shared[value.$ref]);
  const [ledger, fate, party] = ['ledger', 'fate', 'party'].map((name) => valueOf(variables[name]));
  if (variables.broken) return variables.broken;
  const heroes = [];
  JSON.stringify([variables, shared], (_, value) => (value?.gold !== undefined && heroes.push(value), value));
  const cheated = heroes.find(({ id, gold }) => gold !== ledger[id]);
  if (cheated) return `hero ${cheated.id} has ${cheated.gold} gold, and was paid ${ledger[cheated.id]}`;
  if (new Set(heroes.map(({ id }) => id)).size < heroes.length) return 'a hero is in two places';
  const ids = party?.map(({ id }) => id) ?? [];
  const lost = fate?.findIndex((bits, id) => (ids.includes(id) ? bits & GONE : bits === ADDED)) ?? -1;
  return lost < 0 ? undefined : `hero ${lost} ${ids.includes(lost) ? 'has come back' : 'was lost'}`;
}
