/**
 * Reduces a declaration to the words that give its names their types: `static const Id *at(long i) { ... }` becomes
 * `const x * x ( int x )`. What tree-sitter does not need, or accepts only in some places, is set aside here.
 */
import type { Type } from '../../model/type.js';
import type { Attribute } from './attributes.js';
import { builtinType } from './builtin-types.js';
import { isModifier, type Keyword } from './keywords.js';
import { LimitExceeded, MAX_DECLARATION_TOKENS } from './limits.js';
import type { Source, Span } from './source.js';

export interface Word {
  /** What tree-sitter sees: `x` for any name, `int` for any type that is already known, `1` for any constant. */
  shape: string;
  text: string;
  /** Of its first token. */
  index: number;
  /** For `int`, the type; for the `*` of a pointer to member, the class. */
  type?: Type;
  /** In C++, it follows `struct`, `class`, `union` or `enum`. */
  isElaborated?: boolean;
}

export interface ReducedDeclaration {
  words: Word[];
  specifiers: ReadonlySet<Keyword>;
  initializers: Span[];
  /** Those outside parameter lists, each with the index of the token after it. */
  attributes: { index: number; attribute: Attribute }[];
}

/** What C and C++ have in common. Each `read` and `add` method returns the index past what it took. */
export abstract class WordReader implements ReducedDeclaration {
  readonly words: Word[] = [];
  readonly specifiers = new Set<Keyword>();
  readonly initializers: Span[] = [];
  readonly attributes: ReducedDeclaration['attributes'] = [];
  /** Of the parentheses that may hold parameters. */
  protected depth = 0;

  constructor(
    protected readonly source: Source,
    protected readonly span: Span,
  ) {}

  readAll(): ReducedDeclaration {
    const { start, end } = this.span;
    for (let index = start; index < end;) {
      this.keepAttributes(index);
      index = this.read(index);
      if (this.words.length > MAX_DECLARATION_TOKENS)
        throw new LimitExceeded(`more than the limit of ${MAX_DECLARATION_TOKENS} tokens`);
    }
    this.keepAttributes(end);
    return this;
  }

  protected keepAttributes(index: number): void {
    const attributes = this.depth === 0 && this.source.lifted.attributes.get(index);
    if (attributes) for (const attribute of attributes) this.attributes.push({ index, attribute });
  }

  protected add(shape: string, text: string, index: number, next = index + 1): number {
    this.words.push({ shape, text, index, type: undefined });
    return next;
  }

  protected addType(type: Type, index: number, next: number, text = ''): number {
    this.words.push({ shape: 'int', text, index, type });
    return next;
  }

  protected read(index: number): number {
    const { kind, text } = this.source.tokens[index]!;
    if (kind === 'punctuator') return this.readPunctuator(index, text);
    if (kind !== 'identifier') return this.add('1', text, index);
    const keyword = this.source.keyword(index);
    return keyword ? this.readKeyword(index, keyword) : this.add('x', text, index);
  }

  protected readKeyword(index: number, keyword: Keyword): number {
    if (keyword === 'builtin') return this.readBuiltin(index);
    if (keyword === 'const' || keyword === 'volatile' || keyword === '_Atomic')
      return this.add(keyword, keyword, index);
    this.specifiers.add(keyword);
    return index + 1;
  }

  private readBuiltin(start: number): number {
    const { source } = this;
    const names = [source.text(start)];
    let index = start + 1;
    for (; index < this.span.end; index++) {
      const keyword = source.keyword(index);
      if (keyword === 'builtin') names.push(source.text(index));
      else if (isModifier(keyword)) this.readKeyword(index, keyword!);
      else break;
      this.keepAttributes(index);
    }
    return this.addType(builtinType(names, source.language), start, index);
  }

  protected readPunctuator(index: number, text: string): number {
    const { source } = this;
    if (text === '=')
      return this.skipInitializer(index + 1, source.find({ start: index, end: this.span.end }, ',', ')'));
    if (text !== '[') return this.add(text, text, index);
    const bound = source.spell(source.inside(index));
    this.add('[', '[', index);
    if (bound) this.add('1', bound, index);
    return this.add(']', ']', index, source.after(index));
  }

  protected skipInitializer(start: number, end: number): number {
    if (this.depth === 0) this.initializers.push({ start, end });
    return Math.max(start, end);
  }
}
