// Reads the lessons out of docs/tour.md, which is their one source. Each `##` heading begins one.
import { readFileSync } from 'node:fs';
import { marked } from 'marked';

export function readTour(path) {
  const sections = [];
  for (const token of marked.lexer(readFileSync(path, 'utf8'))) {
    if (token.type === 'heading') sections.push({ heading: token, tokens: [] });
    else sections.at(-1).tokens.push(token);
  }
  return sections.filter(({ heading }) => heading.depth === 2).map(lessonOf);
}

function lessonOf({ heading: { text: title }, tokens }) {
  const block = (language) => tokens.find(({ lang }) => lang === language)?.text.concat('\n');
  return {
    id: title.toLowerCase().replaceAll(/\W+/g, '-'),
    title,
    html: marked.parser(tokens.filter(({ type }) => type !== 'code')),
    code: block('reid'),
    output: block('output'),
  };
}
