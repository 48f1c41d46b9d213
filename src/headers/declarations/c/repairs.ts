/**
 * When an include is not found, its macros stay in the text: `K_API int k_open(void) K_NOTHROW;`. Such words nearly
 * always stand for attributes, so the declaration is tried again without them.
 */
import { skipBrackets } from '../tokens.js';
import type { Token } from '../../unit.js';
import { KEYWORDS } from './keywords.js';
import type { Repair } from './outline.js';
import type { Extent } from './split.js';

/** A name outside all brackets, and the tokens that go if it is a macro. */
interface Word {
  index: number;
  indexes: number[];
  isCall: boolean;
  looksLikeMacro: boolean;
}

const MOST_WORDS = 12;

/** Readings to try, the likeliest first. */
export function* repairsOf(
  tokens: readonly Token[],
  extent: Extent,
  isTypeName: (name: string) => boolean,
): Generator<Repair> {
  const words = wordsOf(tokens, extent).filter(({ index }) => !isTypeName(tokens[index]!.text));
  if (words.length > MOST_WORDS) return;
  const macros = words.filter((word) => word.looksLikeMacro);
  const [firstWord] = words;

  const guesses = [
    macros,
    // The declared name itself may be in capitals.
    ...macros
      .filter((word) => word.index > extent.start)
      .sort((a, b) => Number(b.isCall) - Number(a.isCall))
      .map((name) => macros.filter((word) => word !== name)),
    // An export macro may be in any case.
    ...(firstWord && !firstWord.looksLikeMacro ? [[firstWord, ...macros]] : []),
  ];
  for (const guess of guesses) {
    const ignored = new Set(guess.flatMap((word) => word.indexes));
    const macroIndexes = guess.map((word) => word.index);
    yield { macroIndexes, ignored, assumesType: false };
    yield { macroIndexes, ignored, assumesType: true };
  }
}

function wordsOf(tokens: readonly Token[], { start, end }: Extent): Word[] {
  const words: Word[] = [];
  for (let index = start; index < end; index++) {
    const { kind, text } = tokens[index]!;
    if (text === '=') break;
    if (text === '{' || text === '[' || (text === '(' && tokens[index + 1]?.text !== '*'))
      index = skipBrackets(tokens, index, end) - 1;
    if (kind !== 'identifier' || KEYWORDS.has(text) || KEYWORDS.get(tokens[index - 1]?.text ?? '') === 'tag') continue;

    const isCall = tokens[index + 1]?.text === '(' && tokens[index + 2]?.text !== '*';
    const past = isCall ? skipBrackets(tokens, index + 1, end) : index + 1;
    // `int f PARAMS((int))` wraps the parameter list, which has to stay.
    const wrapsParameters =
      isCall && tokens[index + 2]?.text === '(' && tokens[past - 2]?.text === ')' && index > start;
    const indexes = wrapsParameters
      ? [index, index + 1, past - 1]
      : Array.from({ length: past - index }, (_, offset) => index + offset);
    words.push({ index, indexes, isCall, looksLikeMacro: /^(?:[A-Z][A-Z0-9_]*$|_[_A-Z])/.test(text) });
  }
  return words;
}
