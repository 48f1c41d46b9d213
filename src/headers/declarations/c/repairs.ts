/**
 * When an include is not found, its macros stay in the text: `K_API int k_open(void) K_NOTHROW;`. Such words nearly
 * always stand for attributes, so the declaration is tried again without them.
 */
import type { Source, Span } from '../source.js';

/** A way to read a declaration that holds words which were meant to be macros. */
export interface Repair {
  macroIndexes: number[];
  /** Those words and their arguments. */
  ignored: ReadonlySet<number>;
  /** The type was among the ignored words. */
  assumesType: boolean;
}

/** A name outside all brackets, and the tokens that go if it is a macro. */
interface Suspect {
  index: number;
  indexes: number[];
  isCall: boolean;
  looksLikeMacro: boolean;
}

const MOST_WORDS = 12;

/** Readings to try, the likeliest first. */
export function* repairsOf(source: Source, span: Span, isTypeName: (name: string) => boolean): Generator<Repair> {
  const words = suspectsIn(source, span).filter(({ index }) => !isTypeName(source.text(index)));
  if (words.length > MOST_WORDS) return;
  const macros = words.filter((word) => word.looksLikeMacro);
  const [firstWord] = words;

  const guesses = [
    macros,
    // The declared name itself may be in capitals.
    ...macros
      .filter((word) => word.index > span.start)
      .sort((a, b) => Number(b.isCall) - Number(a.isCall))
      .map((name) => macros.filter((word) => word !== name)),
    // An export macro may be in any case, but after a type a word with arguments is the function itself.
    ...(firstWord && !firstWord.looksLikeMacro && !(firstWord.isCall && followsType(source, span, firstWord))
      ? [[firstWord, ...macros]]
      : []),
  ];
  for (const guess of guesses) {
    const ignored = new Set(guess.flatMap((word) => word.indexes));
    const macroIndexes = guess.map((word) => word.index);
    yield { macroIndexes, ignored, assumesType: false };
    yield { macroIndexes, ignored, assumesType: true };
  }
}

function followsType(source: Source, { start }: Span, { index }: Suspect): boolean {
  return index > start && source.keyword(index - 1) !== 'extern';
}

/** The `(` of `(*name)`, or of `(CONVENTION *name)(`, as opposed to one that opens parameters. */
function opensDeclarator(source: Source, open: number): boolean {
  if (source.text(open + 1) === '*') return true;
  return source.isIdentifier(open + 1) && source.text(open + 2) === '*' && source.text(source.after(open)) === '(';
}

function suspectsIn(source: Source, { start, end }: Span): Suspect[] {
  const words: Suspect[] = [];
  for (let index = start; index < end; index++) {
    const { kind, text } = source.tokens[index]!;
    if (text === '=') break;
    if (text === '{' || text === '[' || (text === '(' && !opensDeclarator(source, index)))
      index = source.after(index) - 1;
    if (kind !== 'identifier' || source.keyword(index) || source.keyword(index - 1) === 'tag') continue;

    const isCall = source.text(index + 1) === '(' && !opensDeclarator(source, index + 1);
    const past = isCall ? source.after(index + 1) : index + 1;
    // `int f PARAMS((int))` wraps the parameter list, which has to stay.
    const wrapsParameters = isCall && source.text(index + 2) === '(' && source.text(past - 2) === ')' && index > start;
    const indexes = wrapsParameters
      ? [index, index + 1, past - 1]
      : Array.from({ length: past - index }, (_, offset) => index + offset);
    words.push({ index, indexes, isCall, looksLikeMacro: /^(?:[A-Z][A-Z0-9_]*$|_[_A-Z])/.test(text) });
  }
  return words;
}
