// What `:help` shows. A paragraph is one line, for the terminal to wrap.
import { PUBLIC_BUILTINS } from '../builtins/index.js';
import type { EntryChecker } from '../check/entries.js';
import { didYouMean } from '../diagnostics/index.js';
import { explanationOf, topicOf, topics } from '../manual/index.js';
import { LETTERS, type Type } from '../typed/index.js';
import { type NameInfo, ofSignature } from './describe.js';
import { namesAfter, topOf, typeNamed } from './entry-names.js';
import { membersOf } from './names.js';

/** The kinds of type that have no name of their own, or need type arguments. */
const GENERIC_TYPES: Readonly<Record<string, Type>> = {
  Map: { kind: 'map', key: LETTERS.K, inner: LETTERS.T },
  Set: { kind: 'set', inner: LETTERS.K },
  array: { kind: 'array', inner: LETTERS.T },
};

export function helpFor(checker: EntryChecker, topic: string): string[] {
  if (topic === 'builtins') return PUBLIC_BUILTINS.map((builtin) => ofSignature(builtin).detail);
  if (topic === 'topics') return [topics().join(', ')];
  const [, owner, name = topic] = /^(?:(.+)(?:::|\.))?(\P{P}.*?|_.*?)(?:\(\))?$/su.exec(topic) ?? [];
  const visible = owner === undefined ? visibleNames(checker) : namesOn(checker, owner);
  const found = visible.filter((info) => info.name === name && info.kind !== 'keyword');
  const own = found.flatMap((info) => [...linesOf(info), ...(info.kind === 'type' ? methodsOf(checker, name) : [])]);
  const parts = [
    own.length > 0 || owner ? own : methodsOf(checker, topic),
    explanationOf(topic) ?? topicOf(topic) ?? [],
  ];

  const lines = parts.filter((part) => part.length > 0).flatMap((part, index) => (index > 0 ? ['', ...part] : part));
  if (lines.length > 0) return lines;
  const near = didYouMean(name, [...visible.map((info) => info.name), ...topics()]);
  return [`nothing is called \`${topic}\`; ${near ?? 'try `:help builtins` or `:help topics`'}`];
}

function visibleNames(checker: EntryChecker): NameInfo[] {
  const toImport = PUBLIC_BUILTINS.filter(({ name, needsImport }) => needsImport && !checker.module.fromStd.has(name));
  return [...namesAfter(checker, ''), ...toImport.map(ofSignature)];
}

/** What can follow a type's `::`, or the dot of a value or of its type. */
function namesOn(checker: EntryChecker, owner: string): NameInfo[] {
  const kind = /^(?:Array|\w*\[\])$/.test(owner) && !typeNamed(checker, owner) ? 'array' : owner;
  const type = typeNamed(checker, owner) ?? (Object.hasOwn(GENERIC_TYPES, kind) ? GENERIC_TYPES[kind] : undefined);
  if (!type) return namesAfter(checker, `${owner}.`);
  const all = [...namesAfter(checker, `${owner}::`), ...membersOf(topOf(checker), type, true)];
  return [...new Map(all.map((info) => [info.detail, info])).values()];
}

function methodsOf(checker: EntryChecker, type: string): string[] {
  const isType = typeNamed(checker, type) || /^(?:Map|Set|[Aa]rray|\w*\[\])$/.test(type);
  const members = isType ? namesOn(checker, type).filter(({ kind }) => kind === 'function' || kind === 'variable') : [];
  return members.map(({ detail }) => `  ${detail}`);
}

function linesOf({ detail, description }: NameInfo): string[] {
  return [detail, ...(description?.split('\n').map((line) => `  ${line}`.trimEnd()) ?? [])];
}
