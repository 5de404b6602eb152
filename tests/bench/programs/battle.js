class Dice {
  seed = 7;
  roll(sides) {
    this.seed = (this.seed * 75 + 74) % 65537;
    return (this.seed % sides) + 1;
  }
}
class Fighter {
  constructor(name, level) {
    this.name = name;
    this.health = this.most = 60 + level * 9;
    this.stats = { attack: 6 + level, defence: 2 + (level >> 1), speed: 10 - level };
    this.effects = [];
  }
  isAlive() {
    return this.health > 0;
  }
  powerOf(kind) {
    let total = 0;
    for (const effect of this.effects) if (effect.kind === kind) total += effect.power;
    return total;
  }
  heal(by) {
    this.health = Math.min(this.most, this.health + by);
  }
  hurt(by) {
    const taken = Math.max(1, by - this.stats.defence - this.powerOf('shield'));
    this.health -= taken;
    return taken;
  }
  add(kind, power, turns) {
    const known = this.effects.find((effect) => effect.kind === kind);
    if (known) known.turns = Math.max(known.turns, turns);
    else this.effects.push({ kind, power, turns });
  }
  tick() {
    this.health -= this.powerOf('poison');
    if (this.isAlive()) this.heal(this.powerOf('regen'));
    this.effects = this.effects.filter((effect) => --effect.turns > 0);
  }
}
function weakest(party) {
  let best;
  for (let i = 0; i < party.length; i++) if (party[i].isAlive() && party[i].health <= party[best ?? i].health) best = i;
  return best;
}
function choose(me, foes, dice) {
  const target = weakest(foes);
  if (target === undefined || me.powerOf('stun') > 0) return { tag: 'rest' };
  const roll = dice.roll(10);
  if (roll <= 3) return { tag: 'curse', target, kind: roll === 3 ? 'stun' : 'poison' };
  if (roll === 4) return { tag: 'bless', kind: me.health * 2 < me.most ? 'regen' : 'rage' };
  return roll === 5 ? { tag: 'bless', kind: 'shield' } : { tag: 'strike', target };
}
function turn(own, foes, dice) {
  let dealt = 0;
  for (const me of own) {
    if (!me.isAlive()) continue;
    const { tag, target, kind } = choose(me, foes, dice);
    if (tag === 'strike') dealt += foes[target].hurt(me.stats.attack + me.powerOf('rage') + dice.roll(6));
    else if (tag === 'curse') foes[target].add(kind, dice.roll(3), 1 + dice.roll(2));
    else if (tag === 'bless') me.add(kind, 1 + dice.roll(4), 4);
    else me.heal(1);
    me.tick();
  }
  return dealt;
}
const dice = new Dice();
const party = (names) => names.map((name) => new Fighter(name, dice.roll(6)));
let [wins, rounds, dealt] = [0, 0, 0];
for (let n = 0; n < 2000; n++) {
  const heroes = party(['Ash', 'Bryn', 'Cole', 'Dara']);
  const foes = party(['Ogre', 'Hexer', 'Wolf', 'Imp']);
  while (heroes.some((each) => each.isAlive()) && foes.some((each) => each.isAlive())) {
    dealt += turn(heroes, foes, dice);
    dealt += turn(foes, heroes, dice);
    rounds++;
  }
  if (weakest(heroes) !== undefined) wins++;
}
print(`${wins} ${rounds} ${dealt}`);
