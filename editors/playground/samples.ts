import adventure from '../../samples/adventure.reid';
import calculator from '../../samples/calculator.reid';
import hello from '../../samples/hello.reid';
import life from '../../samples/life.reid';
import pig from '../../samples/pig.reid';
import primes from '../../samples/primes.reid';
import queens from '../../samples/queens.reid';
import words from '../../samples/words.reid';
import ambush from './table/ambush.reid';
import { LESSONS } from './tour.js';

export interface Draft {
  readonly code: string;
  readonly input: string;
}

export function isDraft(value: unknown): value is Draft {
  const { code, input } = Object(value) as Partial<Draft>;
  return typeof code === 'string' && typeof input === 'string';
}

/** By their titles. The first is what a new visitor sees. */
export const SAMPLES: ReadonlyMap<string, Draft> = new Map([
  ['A game table', { code: ambush, input: '' }],
  ['Hello', { code: hello, input: '' }],
  ['Pig, a dice game', { code: pig, input: '' }],
  ['A text adventure', { code: adventure, input: '' }],
  ['A calculator', { code: calculator, input: '2 * (3 + 4)\n1 / 8' }],
  ['Counting words', { code: words, input: 'The troll took the toll,\nand the toll took its toll on the troll.' }],
  ['The Game of Life', { code: life, input: '' }],
  ['Primes', { code: primes, input: '' }],
  ['Eight queens', { code: queens, input: '' }],
  ['An empty script', { code: '', input: '' }],
  ...Array.from(LESSONS, ([title, { code }]): [string, Draft] => [title, { code, input: '' }]),
]);
