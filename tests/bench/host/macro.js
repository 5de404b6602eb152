const armour = [12, 15, 18];
const names = ['goblin', 'orc', 'troll'];

function damage(bonus, isCritical) {
  let total = roll(8) + bonus;
  if (isCritical) total += roll(8);
  return total;
}

let dealt = 0;
for (let target = 0; target < 3; target++) {
  const die = roll(20) + 12;
  if (die >= armour[target]) {
    const amount = damage(3, die === 32);
    dealt += amount;
    print(`hit the ${names[target]} for ${amount}`);
  } else {
    print(`missed the ${names[target]}`);
  }
}
