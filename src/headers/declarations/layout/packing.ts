/** `#pragma pack`, which limits the alignment of members from one token on. */
import { firstIndexWhere } from '../../../model/collections.js';
import { wordsIn } from '../../../model/source-text.js';
import type { TranslationUnit } from '../../unit.js';
import type { Source } from '../source.js';

interface Change {
  /** Of the first token that it applies to. */
  index: number;
  /** In bytes. NaN if it cannot be worked out. */
  pack: number | undefined;
}

const changesBySource = new WeakMap<Source, Change[]>();

/** The packing at a token. */
export function packAt(source: Source, index: number, unit: TranslationUnit): number | undefined {
  if (!changesBySource.has(source)) changesBySource.set(source, changesIn(source, unit));
  const changes = changesBySource.get(source)!;
  return changes[firstIndexWhere(changes.length, (at) => changes[at]!.index > index) - 1]?.pack;
}

/** The forms are `pack(n)`, `pack()`, `pack(push[, label][, n])` and `pack(pop[, label][, n])`. */
function changesIn({ lifted }: Source, unit: TranslationUnit): Change[] {
  const stack: { label?: string; pack: Change['pack'] }[] = [];
  let pack: Change['pack'];
  return lifted.packPragmas.map(({ index, text }) => {
    const words = wordsIn(text)
      .slice(1)
      .map((word) => numberOf(word, unit) ?? word);
    const verb = /^(push|pop|show)$/.test(String(words[0])) ? words.shift() : undefined;
    const label = words.find((word) => typeof word === 'string');
    const number = words.find((word) => typeof word === 'number');
    if (verb === 'push') stack.push({ label, pack });
    if (verb === 'pop') {
      const top = stack.findLastIndex((saved) => label === undefined || saved.label === label);
      if (top >= 0) pack = stack.splice(top)[0]!.pack;
    }
    if (number !== undefined) pack = [0, 1, 2, 4, 8, 16].includes(number) ? number || undefined : pack;
    else if (!verb) pack = label === undefined ? undefined : NaN;
    return { index, pack };
  });
}

/** A macro counts as its value, as it does for Clang and Microsoft's compiler. */
function numberOf(word: string, unit: TranslationUnit): number | undefined {
  const text = /^\d/.test(word) ? word : unit.findMacro(word)?.body.trim();
  return text !== undefined && /^\d+$/.test(text) ? Number(text) : undefined;
}
