const names = ['orc', 'goblin', 'troll', 'imp'];
let total = 0;
for (let turn = 0; turn < 400000; turn++) {
  const [name, damage] = [names[turn % 4].padEnd(8), String(turn % 97).padStart(3)];
  total += `turn ${turn}: the ${name} takes ${damage} (${((turn % 400) / 4).toFixed(2)}%)`.length;
}
print(String(total));
