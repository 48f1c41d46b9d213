/** The private fields of a class that no code in its header names, and so no program touches. */
import { filesByPath } from '../match/header-text.js';
import { addTo, firstIndexWhere, memoize } from '../model/collections.js';
import type { HeaderFile, HeaderSet } from '../model/declaration.js';
import { lastPartOf } from '../model/phrases.js';
import type { TypeDefinition } from '../model/type.js';

interface Mention {
  line: number;
  /** `::`, or the `=` or `{` of an initializer, if one follows the word. */
  next?: string;
}

const COMMENT_OR_WORD = /\/\*[^]*?(?:\*\/|$)|\/\/.*|(\w+)\s*(::|[={])?/g;

export function hiddenFieldsOf(definition: TypeDefinition, headers: HeaderSet): string[] {
  const { name: className, place, endLine } = definition;
  const file = place && filesByPath(headers.files).get(place.file);
  if (definition.kind === 'enum' || !file || endLine === undefined) return [];
  const fields = definition.fields.filter(({ name, access }) => access === 'private' && name !== '');
  if (fields.length === 0) return [];

  const firstTwo = (word: string): Mention[] => {
    const all = mentionsIn(file).get(word) ?? [];
    const start = firstIndexWhere(all.length, (index) => all[index]!.line >= place.line);
    return all.slice(start, start + 2);
  };
  // The rest of the header counts too if members or friends may be defined there.
  const hasFriend = firstTwo('friend').some(({ line }) => line <= endLine);
  const asQualifier = mentionsIn(file)
    .get(lastPartOf(className))
    ?.findLast(({ next }) => next === '::');
  const lastLine = hasFriend || (asQualifier?.line ?? 0) > endLine ? Infinity : endLine;

  const isUsed = (name: string): boolean => {
    const [declaration, other] = firstTwo(name).filter(({ line }) => line <= lastLine);
    // An initializer on the declaration runs in each constructor that programs compile.
    if (!declaration || other || declaration.next) return true;
    return headers.code?.usesOf(className.split('::'), name).some(({ isCertain }) => isCertain) ?? true;
  };
  return fields.map(({ name }) => name).filter((name) => !isUsed(name));
}

/** Where each word stands outside comments, in order. */
const mentionsIn = memoize(({ text }: HeaderFile) => {
  const mentions = new Map<string, Mention[]>();
  let [line, position] = [1, 0];
  for (const { 1: word, 2: next, index } of text.matchAll(COMMENT_OR_WORD)) {
    for (; position < index; position++) if (text[position] === '\n') line++;
    if (word !== undefined) addTo(mentions, word, { line, next });
  }
  return mentions;
});
