let text = '';
for (let i = 0; i < 1500; i++) text += String.fromCharCode(97 + ((i * i) % 23));
for (let round = 0; round < 700; round++) {
  let shifted = '';
  for (const c of text) shifted += String.fromCharCode(97 + ((c.charCodeAt(0) - 94) % 26));
  text = shifted;
}

const a = text.slice(0, 1000);
const b = text.slice(500, 1500);
const row = Array.from({ length: b.length + 1 }, (_, j) => j);
for (let i = 1; i <= a.length; i++) {
  let corner = row[0];
  row[0] = i;
  for (let j = 1; j <= b.length; j++) {
    const changed = a[i - 1] === b[j - 1] ? corner : corner + 1;
    corner = row[j];
    row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
  }
}
print(`${text.slice(0, 8)} ${row[b.length]}`);
