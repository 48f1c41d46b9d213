import { memoize } from '../../model/collections.js';
import type { Language } from '../../model/declaration.js';
import { liftAttributes, type LiftedTokens } from './attributes.js';
import type { Token, TranslationUnit } from '../unit.js';
import { type Keyword, KEYWORDS } from './keywords.js';
import { MAX_DECLARATION_TOKENS } from './limits.js';

/** The tokens from `start` up to, and without, `end`. */
export interface Span {
  start: number;
  end: number;
}

/** A token stream without attributes, in which a bracketed group can be passed in one step. */
export class Source {
  readonly lifted: LiftedTokens;
  readonly tokens: readonly Token[];
  private readonly groupEnds: Int32Array;
  private readonly keywords: ReadonlyMap<string, Keyword>;

  constructor(
    tokens: readonly Token[],
    readonly language: Language,
  ) {
    this.lifted = liftAttributes(tokens, language);
    this.tokens = this.lifted.tokens;
    this.keywords = KEYWORDS[language];
    this.groupEnds = matchBrackets(this.tokens);
  }

  text(index: number): string {
    // One read outside an array makes V8 take its slow path for all the later ones.
    return index >= 0 && index < this.tokens.length ? this.tokens[index]!.text : '';
  }

  keyword(index: number): Keyword | undefined {
    return this.keywords.get(this.text(index));
  }

  isIdentifier(index: number): boolean {
    return index >= 0 && index < this.tokens.length && this.tokens[index]!.kind === 'identifier';
  }

  /** Past this token, or past the whole group if it opens one. */
  after(index: number): number {
    return this.groupEnds[index] || index + 1;
  }

  /** What stands between the bracket at `open` and its partner. */
  inside(open: number): Span {
    const end = this.after(open);
    return { start: open + 1, end: end > open + 1 && /^[)\]}]$/.test(this.text(end - 1)) ? end - 1 : end };
  }

  /** Past the `>` that closes the `<` at `open`, if it reads as a list of template arguments or parameters. */
  afterAngles(open: number, mayHoldDefaults = false): number | undefined {
    const end = Math.min(this.tokens.length, open + MAX_DECLARATION_TOKENS);
    let depth = 1;
    for (let index = open + 1; index < end; index = this.after(index)) {
      const text = this.text(index);
      if (text === '<' && this.isIdentifier(index - 1)) depth++;
      else if (text === '>' && --depth === 0) return index + 1;
      else if (text === ';' || text === ')' || text === '}' || (text === '=' && !mayHoldDefaults)) break;
    }
    return undefined;
  }

  /** As `after`, but a list of template arguments is a group too. */
  afterPhrase(index: number): number {
    if (this.language === 'c') return this.after(index);
    const mayOpen = this.text(index) === '<' && this.isIdentifier(index - 1) && this.text(index - 1) !== 'operator';
    return (mayOpen && this.afterAngles(index, this.text(index - 1) === 'template')) || this.after(index);
  }

  /** The first token outside all groups that has one of these texts, or else the span's end. */
  find({ start, end }: Span, ...texts: string[]): number {
    let index = start;
    while (index < end && !texts.includes(this.text(index))) index = this.afterPhrase(index);
    return Math.min(index, end);
  }

  splitAtCommas({ start, end }: Span): Span[] {
    const items: Span[] = [];
    while (start < end) {
      const comma = this.find({ start, end }, ',');
      items.push({ start, end: comma });
      start = comma + 1;
    }
    return items;
  }

  /** In C++ only words are kept apart, which joins qualified names and the halves of `>>` again. */
  spell(span: Span): string {
    const isSpaced = (index: number): boolean =>
      this.language === 'c' || (this.isIdentifier(index - 1) && this.tokens[index]!.kind !== 'punctuator');
    return this.slice(span)
      .map(({ text }, at) => (at > 0 && isSpaced(span.start + at) ? ` ${text}` : text))
      .join('');
  }

  slice({ start, end }: Span): Token[] {
    return this.tokens.slice(start, end);
  }
}

/** It takes the tokens of a C++ unit over, since a second list of them costs 10 MB for Qt Gui. */
export const sourceOf = memoize(({ tokens, language }: TranslationUnit) => {
  const source = new Source(tokens, language);
  if (language === 'c++') tokens.length = 0;
  return source;
});

/** A parenthesis that is still open at a `;` or `}` is no group, so that it cannot swallow the declarations after it. */
function matchBrackets(tokens: readonly Token[]): Int32Array {
  const ends = new Int32Array(tokens.length);
  const open: number[] = [];
  const innermost = (): string | undefined => (open.length > 0 ? tokens[open[open.length - 1]!]!.text : undefined);
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index]!;
    if (kind !== 'punctuator') continue;
    if (text === '(' || text === '[' || text === '{') open.push(index);
    else if (text === ')' || text === ']') {
      if (innermost() === (text === ')' ? '(' : '[')) ends[open.pop()!] = index + 1;
    } else if (text === ';' || text === '}') {
      while (open.length > 0 && innermost() !== '{') open.pop();
      if (text === '}' && open.length > 0) ends[open.pop()!] = index + 1;
    }
  }
  for (const index of open) if (tokens[index]!.text === '{') ends[index] = tokens.length;
  return ends;
}
