import type { Condition, SourcePlace } from '../../model/declaration.js';
import type { Token } from '../unit.js';
import type { Directive } from './scan.js';
import type { Source } from './source.js';

/** One branch of an `#if` in the library's own headers. */
export interface Branch {
  readonly source: Source;
  readonly directive: Directive;
  /** The `#if` that starts the chain. */
  readonly opening: Directive;
  readonly parent: Branch | undefined;
  /** Set at its `#endif`, if it turns out to define the macro whose absence it tests. */
  isGuard?: boolean;
  /** Where its text ends, if it was skipped. */
  skippedUntil?: number;
  /** Cached by `conditionsOf`. */
  conditions?: readonly Condition[];
}

/** What a run of tokens has in common. Sharing it keeps tokens small. */
export interface Site {
  readonly source: Source;
  /** The innermost branch of an `#if` in the library's own headers. */
  readonly branch: Branch | undefined;
  /** The outermost macro, for tokens that come from a macro's body. */
  readonly macro: string | undefined;
}

/** White space comes before the token. */
export const SPACED = 1;
/** It named a macro during that macro's own expansion, and so is never replaced (C17 6.10.3.4). */
export const PAINTED = 2;

export interface PpToken extends Token {
  readonly site: Site;
  readonly offset: number;
  flags: number;
}

export function makeToken(kind: Token['kind'], text: string, site: Site, offset: number, flags: number): PpToken {
  return { kind, text, site, offset, flags };
}

export function withFlags(token: PpToken, flags: number): PpToken {
  return makeToken(token.kind, token.text, token.site, token.offset, flags);
}

export function placeOf({ site, offset, text }: PpToken): SourcePlace {
  return site.source.placeAt(offset, (site.macro ?? text).length);
}

/** The tokens as text, with one space wherever there was white space. */
export function spell(tokens: readonly PpToken[], textOf = (token: PpToken) => token.text): string {
  return tokens.map((token, index) => (index > 0 && token.flags & SPACED ? ' ' : '') + textOf(token)).join('');
}

/** The content of a string literal, as `_Pragma` reads it (C17 6.10.9). */
export function destringize(literal: string): string {
  return literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["\\])/g, '$1');
}
