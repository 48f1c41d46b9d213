import { BodyFilter } from './body-filter.js';
import { Conditionals, isConditional } from './conditionals.js';
import { Expander, type TokenInput } from './expander.js';
import { type HeaderName, headerNameAt, headerNameOf, spellHeaderName } from './header-name.js';
import { Lexer, spellRange } from './lexer.js';
import { beyond, DIRECTIVE_COUNT, DIRECTIVE_LENGTH, TOKEN_COUNT } from './limits.js';
import { makeMacro } from './macro.js';
import { type Inclusion, OpenFile } from './open-file.js';
import { type Directive, directiveAt, nextDirective } from './scan.js';
import { destringize, makeToken, type PpToken, type Site } from './token.js';
import { TokenSharing } from './token-sharing.js';
import type { UnitState } from './unit-state.js';

/** Directives that have no bearing on what is declared. */
const IGNORED = new Set(['', 'warning', 'ident', 'sccs', 'assert', 'unassert', 'using']);

/** Obeys `#include` and `#error`, whose effects reach beyond one file. */
export interface DirectiveHandler {
  include(header: HeaderName, directive: string, place: PpToken): void;
  stop(place: PpToken, text: string): void;
}

/** One inclusion of one file: obeys its directives (C17 6.10), and expands the text between them. */
export class FileReader extends OpenFile implements TokenInput {
  private readonly lexer: Lexer;
  private readonly conditionals = new Conditionals(this);

  constructor(
    override readonly unit: UnitState & DirectiveHandler,
    inclusion: Inclusion,
    site: Site,
    private readonly keepsText: boolean,
  ) {
    super(unit, inclusion, site);
    this.lexer = new Lexer(unit.rules, site, 0, this.source.text.length);
    this.lexer.isAtLineStart = true;
  }

  read(): void {
    if (this.keepsText) this.readText();
    else this.readDirectivesOnly();
    this.conditionals.finish();
  }

  next(): PpToken | undefined {
    const { lexer } = this;
    for (;;) {
      const token = lexer.next();
      if (token !== undefined || lexer.position >= this.source.text.length) return token;
      lexer.position = this.obey(lexer.position);
      lexer.site = this.site;
    }
  }

  isBeforeParenthesis(): boolean {
    return this.lexer.isBeforeParenthesis();
  }

  private readText(): void {
    const { tokens, withText, isForTypesOnly } = this.unit;
    const expander = new Expander(this.unit, this);
    const sharing = this.unit.rules.isCpp ? new TokenSharing(!isForTypesOnly) : undefined;
    const bodies = isForTypesOnly ? new BodyFilter() : undefined;
    let hasText = false;
    for (let token; (token = expander.next());) {
      if (token.kind === 'pragma') this.pragma(token);
      else if (bodies?.keeps(token.text) === false) continue;
      else if (tokens.push(sharing?.share(token, this.site) ?? token) > TOKEN_COUNT.most)
        throw beyond(TOKEN_COUNT, token);
      else hasText = true;
    }
    if (hasText) withText.add(this.source);
  }

  private readDirectivesOnly(): void {
    const { text } = this.source;
    let position = nextDirective(text, 0);
    while (position < text.length) position = nextDirective(text, this.obey(position));
  }

  /** Obeys the directive at an offset, and gives the offset where reading goes on. */
  private obey(start: number): number {
    const directive = directiveAt(this.source.text, start);
    const { name, operands, end } = directive;
    if (++this.unit.directiveCount > DIRECTIVE_COUNT.most) throw beyond(DIRECTIVE_COUNT, this.at(directive));
    if (end - start > DIRECTIVE_LENGTH.most) throw beyond(DIRECTIVE_LENGTH, this.at(directive));
    if (name === 'define' || name === 'undef') this.define(directive);
    else if (isConditional(name)) return this.conditionals.obey(directive);
    else if (name === 'include' || name === 'include_next' || name === 'import') this.include(directive);
    else if (name === 'pragma')
      this.pragma(makeToken('pragma', spellRange(this.source, operands, end), this.site, start, 0));
    else if (name === 'error') this.unit.stop(this.at(directive), spellRange(this.source, operands, end));
    else if (name === 'line' || /^\d+$/.test(name)) this.line(directive);
    else if (!IGNORED.has(name)) this.complain(directive, `#${name} is not a directive that is understood`);
    return end;
  }

  private define(directive: Directive): void {
    const { name, word, operands, end } = directive;
    if (word === '' || (word.charCodeAt(0) - 48) >>> 0 < 10)
      return this.complain(directive, `#${name} needs the name of a macro`);
    this.unit.macros.set(word, name === 'define' ? makeMacro(word, this.site, operands + word.length, end) : undefined);
  }

  private include(directive: Directive): void {
    const { name, word, operands } = directive;
    const header = headerNameAt(this.source.text, operands) ?? headerNameOf(this.expanderOf(directive).rest());
    if (!header) {
      const cause = word && !this.unit.macros.get(word) ? `, and macro ${word} is not defined` : '';
      return this.complain(directive, `#${name} needs "FILE" or <FILE>${cause}`);
    }
    const length = word.length || spellHeaderName(header).length;
    const place = makeToken('other', this.source.text.slice(operands, operands + length), this.site, operands, 0);
    this.unit.include(header, name, place);
  }

  /** `#line 12 "file"`, or the `# 12 "file"` of preprocessed text. */
  private line(directive: Directive): void {
    const operands = this.expanderOf(directive).rest();
    const number = directive.name === 'line' ? operands.shift()?.text : directive.name;
    if (!/^\d+$/.test(number ?? '')) return this.complain(directive, '#line needs a line number');
    this.lineShift = Number(number) - this.source.placeAt(directive.end).line - 1;
    if (operands[0]?.kind === 'string') this.presumedPath = destringize(operands[0].text);
  }

  /** Obeys the pragmas that concern preprocessing, and hands on the others. */
  private pragma(token: PpToken): void {
    const { unit } = this;
    const [, verb, operand = ''] = /^(once$|push_macro|pop_macro|GCC error)[ (]*(?:"(.*)")?/.exec(token.text) ?? [];
    if (verb === 'once') this.source.isOnce = true;
    else if (verb === 'push_macro') unit.macros.push(operand);
    else if (verb === 'pop_macro') unit.macros.pop(operand);
    else if (verb && token.site.macro === undefined) unit.stop(token, operand);
    // Packing reaches beyond its file, as that of Windows' pshpack1.h does.
    else if (this.keepsText || /^pack\b/.test(token.text)) unit.tokens.push(token);
  }
}
