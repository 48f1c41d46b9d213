import { spellRange } from './branch.js';
import { Conditionals, isConditional } from './conditionals.js';
import { Expander, type TokenInput } from './expander.js';
import { headerNameAt, headerNameOf, spellHeaderName } from './header-name.js';
import { Lexer } from './lexer.js';
import { beyond, DIRECTIVE_COUNT, DIRECTIVE_LENGTH, TOKEN_COUNT } from './limits.js';
import { makeMacro } from './macro.js';
import type { Inclusion, Preprocessor } from './preprocessor.js';
import { type Directive, directiveAt, nextDirective } from './scan.js';
import type { Source } from './source.js';
import { destringize, makeToken, type PpToken, type Site } from './token.js';

/** Directives that have no bearing on what is declared. */
const IGNORED = new Set(['', 'warning', 'ident', 'sccs', 'assert', 'unassert', 'using']);

/** One inclusion of one file: obeys its directives (C17 6.10), and expands the text between them. */
export class FileReader implements TokenInput {
  readonly source: Source;
  /** What `#line` has made of `__FILE__` and `__LINE__`. Places are always the real ones. */
  presumedPath: string;
  lineShift = 0;
  private readonly lexer: Lexer;
  private readonly conditionals = new Conditionals(this);

  constructor(
    readonly unit: Preprocessor,
    readonly inclusion: Inclusion,
    public site: Site,
    private readonly keepsText: boolean,
  ) {
    this.source = site.source;
    this.presumedPath = this.source.path;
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

  expanderOf({ operands, end }: Directive): Expander {
    return new Expander(this.unit, new Lexer(this.unit.rules, this.site, operands, end));
  }

  /** A token that stands for a directive, in a problem or a refusal. */
  at({ name, start }: Directive): PpToken {
    return makeToken('other', `#${name}`, this.site, start, 0);
  }

  complain(directive: Directive, message: string): void {
    this.unit.complain(this.at(directive), message);
  }

  private readText(): void {
    const { tokens, withText } = this.unit;
    const expander = new Expander(this.unit, this);
    let hasText = false;
    for (let token; (token = expander.next());) {
      if (token.kind === 'pragma') this.pragma(token);
      else if (tokens.push(token) > TOKEN_COUNT.most) throw beyond(TOKEN_COUNT, token);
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
    else if (this.keepsText) unit.tokens.push(token);
  }
}
