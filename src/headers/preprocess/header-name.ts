import { type PpToken, spell } from './token.js';

export interface HeaderName {
  name: string;
  isQuoted: boolean;
}

const WRITTEN = /"([^"\n]+)"|<([^>\n]+)>/y;

/** A header name written out at this offset, where neither comments nor escapes count (C17 6.4.7). */
export function headerNameAt(text: string, offset: number): HeaderName | undefined {
  WRITTEN.lastIndex = offset;
  const found = WRITTEN.exec(text);
  return found ? { name: found[1] ?? found[2]!, isQuoted: found[1] !== undefined } : undefined;
}

/** A header name made of tokens (C17 6.10.2). */
export function headerNameOf(tokens: readonly PpToken[]): HeaderName | undefined {
  return headerNameAt(spell(tokens), 0);
}

export function spellHeaderName({ name, isQuoted }: HeaderName): string {
  return isQuoted ? `"${name}"` : `<${name}>`;
}
