// Hashes of keys. They are HalfSipHash-1-3 under a secret of this process, so no script can choose keys that collide.
// Nothing that a script can see depends on them: not the order of a map, and not a count of steps.
import type { Span } from '../diagnostics/index.js';
import type { Budget } from './budget.js';
import { Box, List } from './list.js';
import { rotate } from './random.js';
import { SLOT_BYTES } from './sizes.js';
import { flat, RUN, Text } from './text.js';
import { type Struct, type Value, Variant } from './values.js';

const [SECRET_LOW, SECRET_HIGH] = [Math.random() * 2 ** 32, Math.random() * 2 ** 32].map((half) => half | 0);

class Hasher {
  private v0 = SECRET_LOW;
  private v1 = SECRET_HIGH;
  private v2 = SECRET_LOW ^ 0x6c796765;
  private v3 = SECRET_HIGH ^ 0x74656462;

  add(word: number): void {
    this.v3 ^= word;
    this.round();
    this.v0 ^= word;
  }

  /** One of V8's small integers, and never 0, which stands for a hash that is not known yet. */
  finish(): number {
    this.v2 ^= 0xff;
    for (let count = 0; count < 3; count++) this.round();
    return (this.v1 ^ this.v3) & 0x3fffffff || 1;
  }

  private round(): void {
    let { v0, v1, v2, v3 } = this;
    v0 = (v0 + v1) | 0;
    v1 = rotate(v1, 5) ^ v0;
    v2 = (v2 + v3) | 0;
    v3 = rotate(v3, 8) ^ v2;
    v0 = (rotate(v0, 16) + v3) | 0;
    v2 = (v2 + v1) | 0;
    this.v0 = v0;
    this.v1 = rotate(v1, 13) ^ v2;
    this.v2 = rotate(v2, 16);
    this.v3 = rotate(v3, 7) ^ v0;
  }
}

/**
 * A script can work its seed out from its random numbers. From a few raw results of `Math.random` it could then work out
 * all others, and so the secret and the host's own dice. So a seed is a hash of such results.
 */
export function unguessableSeed(): number {
  const [low, high] = [new Hasher(), new Hasher()].map((hasher) => {
    hasher.add((Math.random() * 2 ** 32) | 0);
    return hasher.finish();
  });
  return (high % 2 ** 23) * 2 ** 30 + low;
}

/** For a word alone a keyed shuffle is enough, as it has no collisions at all. */
function hashWord(word: number): number {
  let mixed = Math.imul(word ^ SECRET_LOW, 0x9e3779b1);
  mixed = Math.imul((mixed ^ (mixed >>> 16)) + SECRET_HIGH, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return (mixed ^ (mixed >>> 16)) & 0x3fffffff;
}

/** It is charged in full each time, as runs share their constant strings, and so what is known of them. */
function hashText(budget: Budget, text: Text, span: Span): number {
  const value = flat(budget, text, span);
  if (text.hash !== 0 && value.length <= RUN) return (budget.work(value.length, span), text.hash);
  const hasher = text.hash === 0 ? new Hasher() : undefined;
  for (let from = 0; from < value.length; from += RUN) {
    const to = Math.min(value.length, from + RUN);
    budget.work(to - from, span);
    if (!hasher) continue;
    for (let at = from; at < to; at += 2)
      hasher.add(value.charCodeAt(at) | (at + 1 < to ? value.charCodeAt(at + 1) << 16 : 0));
  }
  hasher?.add(value.length);
  return hasher ? (text.hash = hasher.finish()) : text.hash;
}

export function hashKey(budget: Budget, key: Value, span: Span): number {
  if (typeof key === 'number' && (key | 0) === key) return hashWord(key);
  // Reading a short text that is flat takes no step.
  if (key instanceof Text && key.hash !== 0 && key.length < 32) return key.hash;
  return hashOther(budget, key, span);
}

/** Apart, so that V8 can inline the usual cases. */
function hashOther(budget: Budget, key: Value, span: Span): number {
  if (key instanceof Text) return hashText(budget, key, span);
  if (key instanceof Variant) return key.hash || hashVariant(budget, key, span);
  if (Array.isArray(key) && isOfWords(key)) return hashWords(budget, key, span);
  const unhashed: Variant[] = [];
  const hash = hashParts(budget, key, unhashed, span);
  if (unhashed.length === 0) return hash;
  for (const variant of unhashed) hashVariant(budget, variant, span);
  return hashParts(budget, key, unhashed, span);
}

/** Such as a pair of coordinates. */
function isOfWords(struct: Struct): boolean {
  for (let index = 0; index < struct.length - 1; index++) {
    const field = struct[index];
    if (typeof field !== 'number' || (field | 0) !== field) return false;
  }
  return true;
}

function hashWords(budget: Budget, struct: Struct, span: Span): number {
  budget.spend(1 + (struct.length >> 2), span);
  const hasher = new Hasher();
  for (let index = 0; index < struct.length - 1; index++) hasher.add(struct[index] as number);
  return hasher.finish();
}

/** Innermost first and with no recursion, as variants can be a million deep. Each is hashed once, however often it is shared. */
function hashVariant(budget: Budget, root: Variant, span: Span): number {
  const { unrooted } = budget;
  for (const waiting = [root]; waiting.length > 0;) {
    const variant = waiting[waiting.length - 1];
    const count = waiting.length;
    const hash = variant.hash || hashParts(budget, [variant.tag, variant.values, null], waiting, span);
    // Forged bytecode can make a variant that holds itself.
    if (waiting.length > count) {
      budget.allocateUnrooted(SLOT_BYTES * (waiting.length - count), span);
      continue;
    }
    variant.hash = hash;
    waiting.pop();
  }
  budget.unrooted = unrooted;
  return root.hash;
}

/** The result counts only if it adds nothing to `unhashed`. */
function hashParts(budget: Budget, root: Value, unhashed: Variant[], span: Span): number {
  const hasher = new Hasher();
  const add = (value: Value): void => {
    if (typeof value === 'number') {
      hasher.add(value | 0);
      hasher.add(Math.floor(value / 2 ** 32));
    } else if (typeof value === 'bigint') {
      hasher.add(Number(BigInt.asIntN(32, value)));
      hasher.add(Number(BigInt.asIntN(32, value >> 32n)));
    } else if (value instanceof Text) hasher.add(hashText(budget, value, span));
    else if (value instanceof Box) hasher.add(value.identity);
    else if (value instanceof Variant) {
      if (value.hash === 0) unhashed.push(value);
      hasher.add(value.hash);
    } else if (Array.isArray(value)) addAll(value, value.length - 1);
    else if (value instanceof List) addAll(value.items, value.length);
    else hasher.add(SECRET_HIGH);
  };
  const addAll = (values: ArrayLike<Value>, count: number): void => {
    hasher.add(SECRET_LOW);
    for (let index = 0; index < count; index++) {
      if ((index & 3) === 0) budget.spend(1, span);
      add(values[index]);
    }
  };
  add(root);
  return hasher.finish();
}
