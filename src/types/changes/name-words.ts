/** What the words of a name say about a field or an enumerator. */

const SPARE = /^(reserved|rsvd|rsrvd|resv|rsv|unused|spare|dummy|filler|future|placeholder|mbz|obsolete|deprecated)$/;
const SPARE_AT_END = /^(pad|pads|padding|reserve|fill|slack|expansion)$/;

/** The lower-case words of a name, whether it parts them by `_`, by case or by digits. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
}

/** Whether the name says that it only keeps room: `reserved2`, `_pad`, `pReserved`, `K_UNUSED_3`. */
export function isReservedName(name: string): boolean {
  const words = wordsOf(name);
  return words.some((word) => SPARE.test(word)) || SPARE_AT_END.test(words.at(-1) ?? '');
}
