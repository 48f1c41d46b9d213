/** What the first bytes of a name in an ELF string table tell, before any string is made of them. */
const codeOf = (character: string): number => character.charCodeAt(0);
const [UNDERSCORE, ZERO, NINE] = [codeOf('_'), codeOf('0'), codeOf('9')];
const [G, I, K, N, S, T, V, Z] = [...'GIKNSTVZ'].map(codeOf);

/** Whether it is a vtable, or may be a function outside templates, other functions and `std`. In doubt, it may. */
export function mayBeVtableOrPlainFunction(table: Uint8Array, start: number): boolean {
  if (table[start] !== UNDERSCORE || table[start + 1] !== Z) return true;
  let at = start + 2;
  const first = table[at];
  if (first === T) return table[at + 1] === V;
  if (first === G || first === Z) return false;
  const isNested = first === N;
  if (isNested) at += table[at + 1] === K ? 2 : 1;
  if (table[at] === S) return false;
  // Each name in the path comes after its length, and before its template arguments.
  do {
    let length = 0;
    for (; table[at]! >= ZERO && table[at]! <= NINE; at++) length = length * 10 + table[at]! - ZERO;
    if (length === 0) return true;
    at += length;
  } while (isNested && table[at] !== I);
  return table[at] !== I;
}
