/** The start of an Itanium symbol, as far as `std` or the length of its outermost name. */
const OUTERMOST = /^_?_Z(?:T[VTIS]|T[hv][n\d_]*_|GV)?(?:N[rVKRO]*)?L?(?:S[tabsiod]|(\d+)(?!\d|_GLOBAL_))/;

/** Empty if only decoding can tell. */
export function outermostNameOf(symbol: string): string {
  const [start, length] = OUTERMOST.exec(symbol) ?? [];
  if (start === undefined) return '';
  const name = length === undefined ? 'std' : symbol.slice(start.length, start.length + Number(length));
  // The length counts bytes, which only in ASCII are characters.
  return /^\w+$/.test(name) ? name : '';
}
