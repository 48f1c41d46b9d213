/** The symbols of one constructor or destructor differ in one digit, so decoding one of them does for all. */
const CODE = /CI?[12]|D[012]/g;

export interface Variant {
  /** `C1`, `D0` and the like. It may be part of an identifier: the decoded name tells. */
  code: string;
  /** The symbol without the digit. */
  stem: string;
}

/** Nothing if the symbol has no such code, or several places that look like one. */
export function splitVariant(symbol: string): Variant | undefined {
  const codes = symbol.match(CODE);
  if (codes?.length !== 1) return undefined;
  const code = codes[0];
  return { code, stem: symbol.replace(code, `${code.slice(0, -1)}?`) };
}
