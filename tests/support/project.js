// Files in memory, for asking `src/assist/` about them. A `‸` in a text marks the place in question.
import { OpenFile, Project } from '../../dist/modules/src/assist/index.js';
import { SourceText } from '../../dist/modules/src/diagnostics/source.js';

export function projectOf(texts, settings) {
  const sources = new Map();
  const write = (file, text) => sources.set(file, new SourceText(file, text.replace('‸', '')));
  const files = typeof texts === 'string' ? { 'main.reid': texts } : texts;
  for (const [file, text] of Object.entries(files)) write(file, text);
  const project = new Project(
    {
      read: (file) => sources.get(file) ?? { missing: 'there is no such file' },
      moduleFile: (name) => `${name}.reid`,
      filesBeside: () => [...sources.keys()].filter((file) => /^\w+\.reid$/.test(file)),
      hostFile: () => (sources.has('host.d.reid') ? 'host.d.reid' : undefined),
    },
    settings,
  );
  const [file, text] = Object.entries(files).find(([, each]) => each.includes('‸')) ?? Object.entries(files)[0];
  return { document: new OpenFile(project, file), offset: text.indexOf('‸'), write, sources };
}

/** An answer, or what a search ends with. */
export function finished(answer) {
  if (typeof answer?.next !== 'function') return answer;
  for (;;) {
    const { done, value } = answer.next();
    if (done) return value;
  }
}

/** A valid script of about so many lines, of types, functions and top-level code. */
export function longScript(lines) {
  const chapter = (n) => `/// One of the party.
struct Hero${n} { name: string, health: i32, pack: string[] }
enum Deed${n} { Rest, Strike(i32), Give { item: string } }
let rounds${n} = ${n % 7};

impl Hero${n} {
  fn hurt(&mut self, by: i32) {
    self.health = max(0, self.health - by);
  }
}

def act${n}(hero: &mut Hero${n}, deed: Deed${n}) -> string {
  match deed {
    Deed${n}::Rest => hero.health += rounds${n},
    Deed${n}::Strike(power) if power > ${n} => hero.hurt(power * 2 - 1),
    Deed${n}::Strike(_) => return "a miss",
    Deed${n}::Give { item } => hero.pack.push(item),
  }
  f"{hero.name} has {hero.health} left"
}

def tally${n}(words: string[]) -> i32 {
  let counts: Map<string, i32> = {};
  for word in words.filter(|each| each.len() > 2) {
    counts[word] = (counts.get(word) ?? 0) + 1;
  }
  let total = ${n > 0 ? `tally${n - 1}([])` : 0};
  for (_, count) in counts {
    if count % 2 == 0 { total += count; } else { total -= 1; }
  }
  total
}

let hero${n} = Hero${n} { name: "Ash", health: 20, pack: [] };
for round in 0..rounds${n} {
  print(act${n}(&mut hero${n}, Deed${n}::Strike(round + tally${n}(hero${n}.pack))));
}

`;
  return Array.from({ length: Math.ceil(lines / chapter(0).split('\n').length) + 1 }, (_, n) => chapter(n)).join('');
}
