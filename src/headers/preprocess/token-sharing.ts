import { BodyFilter } from './body-filter.js';
import { makeToken, type PpToken, type Site } from './token.js';

const PUNCTUATORS = ['(', ')', ',', ';', '*', '.', '->', '::'];

/**
 * Most tokens are punctuation, parameters and the bodies of functions, at which no finding points. Keeping one object
 * for all that are spelled alike, in one branch of one file, halves the memory of a large C++ unit. Only their offsets
 * are lost.
 */
export class TokenSharing {
  private readonly punctuators: (PpToken | undefined)[] = PUNCTUATORS.map(() => undefined);
  private readonly others = new Map<string, PpToken>();
  private depth = 0;
  /** No name is declared between a comma in parentheses and the end of those. */
  private isInList = false;
  private readonly bodies = new BodyFilter();

  /** Without `needsPlaces`, no token keeps its offset. */
  constructor(private readonly needsPlaces: boolean) {}

  share(token: PpToken, site: Site): PpToken {
    const { kind, text } = token;
    if (!this.needsPlaces || !this.bodies.keeps(text)) return this.firstLike(token, site);
    if (kind === 'identifier') {
      const first = this.firstLike(token, site);
      if (first === token || this.isInList) return first;
      return makeToken(kind, first.text, site, token.offset, token.flags);
    }
    if (kind !== 'punctuator') return token;
    this.follow(text);
    const slot = token.site === site ? PUNCTUATORS.indexOf(text) : -1;
    if (slot < 0) return token;
    const first = this.punctuators[slot];
    return first?.site === site ? first : (this.punctuators[slot] = token);
  }

  private follow(punctuator: string): void {
    if (punctuator === '(') this.depth++;
    else if (punctuator === ',') this.isInList = this.depth > 0;
    else if (punctuator === ';' || (punctuator === ')' && --this.depth <= 0)) {
      this.depth = 0;
      this.isInList = false;
    }
  }

  private firstLike(token: PpToken, site: Site): PpToken {
    if (token.site !== site && this.needsPlaces) return token;
    const first = this.others.get(token.text);
    if (first && (first.site === site || !this.needsPlaces)) return first;
    this.others.set(token.text, token);
    return token;
  }
}
