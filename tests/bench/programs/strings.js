let vowels = 0;
let longWords = 0;
for (let round = 0; round < 30; round++) {
  let text = '';
  for (let i = 0; i < 8000; i++) text += 'item' + i * 7 + ' ';
  for (let i = 0; i < text.length; i++) {
    const c = text[i];
    if (c === 'e' || c === 'i') vowels++;
  }
  for (const word of text.split(' ')) {
    if (word.length > 8) longWords++;
  }
}
print(`${vowels} ${longWords}`);
