let seed = 3;
const roll = (sides) => (seed = (seed * 75 + 74) % 65537) % sides;
const syllables = ['ka', 'ri', 'mon', 'dor', 'el', 'thi', 'us', 'an', 'gro', 'vel', 'o', 'zim'];
function word() {
  let text = '';
  for (let left = 1 + roll(3); left > 0; left--) text += syllables[roll(12)];
  return text;
}
const page = (length) => Array.from({ length }, (_, at) => (at % 9 === 0 ? word().toUpperCase() : word())).join(' ');
const beats = (a, b) => a.score > b.score || (a.score === b.score && a.page < b.page);
class Index {
  postings = new Map();
  lengths = [];
  skipped = new Set(['o', 'an', 'el', 'us']);
  add(text) {
    const counts = new Map();
    let length = 0;
    for (const written of text.split(' ')) {
      const word = written.toLowerCase();
      if (this.skipped.has(word)) continue;
      counts.set(word, (counts.get(word) ?? 0) + 1);
      length++;
    }
    for (const [word, count] of counts) {
      if (!this.postings.has(word)) this.postings.set(word, []);
      this.postings.get(word).push({ page: this.lengths.length, count });
    }
    this.lengths.push(length);
  }
  weightOf(postings) {
    return 1 + Math.floor(this.lengths.length / postings.length);
  }
  search(words, most) {
    const scores = new Map();
    for (const word of words) {
      const postings = this.postings.get(word);
      if (!postings) continue;
      const weight = this.weightOf(postings);
      for (const { page, count } of postings)
        scores.set(page, (scores.get(page) ?? 0) + Math.floor((count * weight * 1000) / this.lengths[page]));
    }
    const best = [];
    for (const [page, score] of scores) {
      const hit = { page, score };
      let at = best.length;
      while (at > 0 && beats(hit, best[at - 1])) at--;
      if (at < most) {
        best.splice(at, 0, hit);
        if (best.length > most) best.pop();
      }
    }
    return best;
  }
  startingWith(start) {
    let found = 0;
    for (const [word, postings] of this.postings) if (word.startsWith(start)) found += postings.length;
    return found;
  }
}
const index = new Index();
for (let n = 0; n < 1000; n++) index.add(page(60 + roll(80)));
let total = 0;
for (let n = 0; n < 1000; n++)
  for (const hit of index.search([word(), word(), word()], 5)) total = (total * 3 + hit.page + hit.score) % 1000003;
const found = syllables.reduce((sum, start) => sum + index.startingWith(start), 0);
print(`${index.postings.size} ${total} ${found}`);
