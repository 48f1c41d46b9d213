/** The words of a C declaration, and how tree-sitter reads them. */
import type { Type } from '../../../model/type.js';
import { grammarOf } from '../grammar.js';
import type { Keyword } from '../keywords.js';
import type { Role, Syntax } from '../shapes.js';
import type { Source, Span } from '../source.js';
import { WordReader } from '../words.js';
import type { Repair } from './repairs.js';
import { readTagHead } from './tags.js';

/** Punctuation that no declarator has, and names where tree-sitter would accept them as macros. */
const NOT_C = /[^\w ()[\]*,.]|[)\]] (x|int)|[^[] 1/;

/** The same for a struct or an enum, whose own punctuation is taken out first. */
const BODY_PUNCTUATION = /[{};]|[:=] 1/g;

export const C_SYNTAX = syntaxWithout((text) => NOT_C.test(text));
export const C_BODY_SYNTAX = syntaxWithout((text) => NOT_C.test(text.replace(BODY_PUNCTUATION, ',')));

function syntaxWithout(isRefused: (text: string) => boolean): Syntax {
  return {
    language: 'c',
    parse(text, add) {
      if (isRefused(text)) return;
      const grammar = grammarOf('c');
      const { rootNode } = grammar.parse(`${text};`);
      if (rootNode.hasError || rootNode.childCount !== 1) return;
      for (const { name, node } of grammar.query('c').captures(rootNode))
        add(name as Role, node.startIndex, node.endIndex);
    },
  };
}

/** A struct, union or enum as written. An unnamed one has an empty path. */
export type TaggedType = Type & { kind: 'named'; body?: { source: Source; key: number } };

export class CWordReader extends WordReader {
  /** For `names`, parameters and qualifiers are left out, so that a whole library has only a few dozen shapes. */
  constructor(
    source: Source,
    span: Span,
    private readonly detail: 'names' | 'types',
    private readonly repair?: Repair,
  ) {
    super(source, span);
    if (repair?.assumesType) this.addType({ kind: 'unknown', text: '' }, span.start, span.start);
  }

  protected override keepAttributes(index: number): void {
    const { source } = this;
    if (!source.lifted.attributes.has(index)) return;
    // In `int (__stdcall *f(void))(int)`, the convention is that of the function pointed to.
    if (source.text(index) !== '*' || source.text(index - 1) !== '(') super.keepAttributes(index);
  }

  protected override read(index: number): number {
    return this.repair?.ignored.has(index) ? index + 1 : super.read(index);
  }

  protected override readKeyword(index: number, keyword: Keyword): number {
    const { source } = this;
    if (keyword === 'tag') return this.readTagged(index);
    if (keyword === 'extern' && source.text(index + 1).startsWith('"')) return super.readKeyword(index, keyword) + 1;
    if ((keyword === 'typeof' || keyword === '_Atomic') && source.text(index + 1) === '(') {
      const next = source.after(index + 1);
      const name = next === index + 4 && !source.keyword(index + 2) ? source.text(index + 2) : '';
      return this.addType({ kind: 'unknown', text: source.spell({ start: index, end: next }) }, index, next, name);
    }
    const isQualifier = keyword === 'const' || keyword === 'volatile' || keyword === '_Atomic';
    return isQualifier && this.detail === 'names' ? index + 1 : super.readKeyword(index, keyword);
  }

  /** `struct name`, `enum name : type { ... }` and the like. */
  private readTagged(key: number): number {
    const { source } = this;
    const { tag, open, end } = readTagHead(source, key);
    const type: TaggedType = {
      kind: 'named',
      path: tag ? [{ name: tag }] : [],
      tag: source.text(key) as TaggedType['tag'],
    };
    if (open !== undefined) type.body = { source, key };
    this.specifiers.add('tag');
    return this.addType(type, key, end);
  }

  protected override readPunctuator(index: number, text: string): number {
    const { source, words } = this;
    // After the first word, which is the type, a `(` opens parameters if it follows a name or a closing bracket.
    const opensParameters = text === '(' && words.length > 1 && /^[x)\]]$/.test(words.at(-1)!.shape);
    if (opensParameters && this.detail === 'names' && source.after(index) > index + 1) {
      this.add('(', '(', index);
      return this.add(')', ')', index, source.after(index));
    }
    // A block of Apple's is declared as a pointer is.
    return super.readPunctuator(index, text === '^' ? '*' : text);
  }
}
