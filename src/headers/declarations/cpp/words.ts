/**
 * Boils a declaration down to what gives its names their types: `static const Id &at(long i = 0) noexcept` becomes
 * `const x & x ( int x )`. What tree-sitter does not need, or reads only in some places, is set aside here.
 */
import type { Type } from '../../../model/type.js';
import type { Attribute } from '../attributes.js';
import { builtinType, TYPE_KEYWORDS } from './builtin-types.js';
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
  /** It follows `struct`, `class`, `union` or `enum`. */
  isElaborated?: boolean;
}

export interface Wording {
  words: Word[];
  specifiers: Set<string>;
  initializers: Span[];
  /** Those outside parameter lists, each with the index of the token after it. */
  attributes: { index: number; attribute: Attribute }[];
}

const SPECIFIERS = new Map(
  Object.entries({
    inline: 'inline __inline __inline__ __forceinline _inline consteval',
    thread_local: 'thread_local __thread _Thread_local',
    other: 'typename template register mutable constinit __based',
    ...Object.fromEntries(['static', 'extern', 'virtual', 'friend', 'typedef', 'constexpr'].map((it) => [it, it])),
  }).flatMap(([meaning, spellings]) => spellings.split(' ').map((spelling) => [spelling, meaning] as const)),
);
const QUALIFIERS = new Map([
  ['const', 'const'],
  ['__const', 'const'],
  ['volatile', 'volatile'],
  ['__volatile__', 'volatile'],
]);
const TYPE_OPERATORS = new Set(['decltype', '__decltype', 'typeof', '__typeof', '__typeof__', '__underlying_type']);
const SPELLED_OPERATORS = new Map(
  'and:&& or:|| not:! xor:^ bitand:& bitor:| compl:~ not_eq:!= and_eq:&= or_eq:|= xor_eq:^='
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);
export const CLASS_KEYS = new Set(['class', 'struct', 'union', 'enum']);

const VIRTUAL_MARKS = new Set(['override', 'final', 'sealed']);
const OTHER_KEYWORDS = 'operator noexcept throw explicit requires true false nullptr sizeof alignof'.split(' ');

/** All that `readKeyword` knows, so that a plain name takes one lookup. */
const KEYWORDS = new Set([
  ...TYPE_KEYWORDS,
  ...SPECIFIERS.keys(),
  ...QUALIFIERS.keys(),
  ...CLASS_KEYS,
  ...TYPE_OPERATORS,
  ...VIRTUAL_MARKS,
  ...OTHER_KEYWORDS,
]);

export function isSpecifier(text: string): boolean {
  return SPECIFIERS.has(text) || QUALIFIERS.has(text);
}

/** `definedType` stands for a class or enum whose definition fills that part of the span. */
export function readWords(source: Source, span: Span, definedType?: Span & { type: Type }): Wording {
  const reader = new WordReader(source, span.end);
  for (let index = span.start; index < span.end;) {
    reader.keepAttributes(index);
    if (index === definedType?.start) {
      reader.addType(index, definedType.type);
      index = definedType.end;
    } else index = reader.read(index);
    if (reader.words.length > MAX_DECLARATION_TOKENS) {
      throw new LimitExceeded(`more than the limit of ${MAX_DECLARATION_TOKENS} tokens`);
    }
  }
  reader.keepAttributes(span.end);
  return reader;
}

/** Each `read` method returns the index past what it took. */
class WordReader implements Wording {
  readonly words: Word[] = [];
  readonly specifiers = new Set<string>();
  readonly initializers: Span[] = [];
  readonly attributes: Wording['attributes'] = [];
  private depth = 0;
  /** The name of a conversion function, which waits until its type has been read as if it were the return type. */
  private conversion?: { name: Word[]; before: number };

  constructor(
    private readonly source: Source,
    private readonly end: number,
  ) {}

  keepAttributes(index: number): void {
    const attributes = this.depth === 0 && this.source.lifted.attributes.get(index);
    if (attributes) for (const attribute of attributes) this.attributes.push({ index, attribute });
  }

  addType(index: number, type: Type): void {
    this.words.push({ shape: 'int', text: '', index, type });
  }

  read(index: number): number {
    if (index === this.conversion?.before) this.words.push(...this.conversion.name);
    const { kind, text } = this.source.tokens[index]!;
    if (kind === 'identifier') return KEYWORDS.has(text) ? this.readKeyword(index, text) : this.addName(index, text);
    return kind === 'punctuator' ? this.readPunctuator(index, text) : this.add('1', text, index);
  }

  private add(shape: string, text: string, index: number, next = index + 1): number {
    this.words.push({ shape, text, index });
    return next;
  }

  private addName(index: number, text: string): number {
    this.words.push({ shape: 'x', text, index, isElaborated: CLASS_KEYS.has(this.source.text(index - 1)) });
    return index + 1;
  }

  private readKeyword(index: number, text: string): number {
    const { source } = this;
    if (TYPE_KEYWORDS.has(text)) return this.readBuiltin(index);
    if (isSpecifier(text)) return this.readSpecifier(index, text);
    if (CLASS_KEYS.has(text)) return index + 1;
    const afterArguments = source.text(index + 1) === '(' ? source.after(index + 1) : index + 1;
    if (TYPE_OPERATORS.has(text)) {
      const operand = source.spell({ start: index + 1, end: afterArguments });
      const isNull = operand === '(nullptr)';
      this.addType(index, isNull ? { kind: 'builtin', name: 'std::nullptr_t' } : unknown(text + operand));
      return afterArguments;
    }
    switch (text) {
      case 'operator':
        return this.readOperator(index);
      case 'noexcept':
      case 'throw':
      case 'explicit':
        return afterArguments;
      case 'requires':
        return this.end;
      case 'true':
      case 'false':
      case 'nullptr':
        return this.add('1', text, index);
      case 'sizeof':
      case 'alignof':
        return this.add('1', source.spell({ start: index, end: afterArguments }), index, afterArguments);
    }
    if (VIRTUAL_MARKS.has(text) && this.depth === 0 && this.words.some(({ shape }) => shape === ')')) {
      this.specifiers.add('virtual');
      return index + 1;
    }
    return this.addName(index, text);
  }

  private readSpecifier(index: number, text: string): number {
    const qualifier = QUALIFIERS.get(text);
    if (qualifier) return this.add(qualifier, qualifier, index);
    this.specifiers.add(SPECIFIERS.get(text)!);
    return index + 1;
  }

  private readBuiltin(start: number): number {
    const keywords: string[] = [];
    let index = start;
    for (; index < this.end; index++) {
      const text = this.source.text(index);
      if (TYPE_KEYWORDS.has(text)) keywords.push(text);
      else if (isSpecifier(text)) this.readSpecifier(index, text);
      else break;
      if (index > start) this.keepAttributes(index);
    }
    if (keywords[0] === 'auto') this.specifiers.add('auto');
    this.addType(start, builtinType(keywords));
    return index;
  }

  private readOperator(index: number): number {
    const { source } = this;
    const first = source.text(index + 1);
    const parameters = source.find({ start: first === '(' ? index + 3 : index + 2, end: this.end }, '(');
    const symbol = SPELLED_OPERATORS.get(first) ?? first;
    if (/^(new|delete|co_await)$/.test(first)) {
      return this.add('x', `operator ${source.spell({ start: index + 1, end: parameters })}`, index, parameters);
    }
    if (first.startsWith('"')) {
      return this.add(
        'x',
        `operator"" ${source.spell({ start: index + 1, end: parameters }).slice(2)}`,
        index,
        parameters,
      );
    }
    if (first === '(' || first === '[')
      return this.add('x', `operator${first}${source.text(index + 2)}`, index, index + 3);
    if (first !== '::' && !/^[\w$]/.test(symbol)) return this.add('x', `operator${symbol}`, index, index + 2);

    const scope = this.words.at(-1)?.shape === '::' ? this.takeNestedName() : [];
    const before = source.find({ start: index + 1, end: this.end }, '(');
    this.conversion = { name: [...scope, { shape: 'x', text: 'operator', index }], before };
    return index + 1;
  }

  private readPunctuator(index: number, text: string): number {
    const { source } = this;
    switch (text) {
      case '(':
        if (this.depth === 0 && this.startsValue(index + 1)) return this.skipInitializer(index, source.after(index));
        if (this.holdsOnlyName(index)) return this.readParenthesizedName(index);
        this.depth++;
        break;
      case ')':
        this.depth--;
        break;
      case '{':
        return this.skipInitializer(index + 1, source.after(index) - 1) + 1;
      case '=':
        return this.skipInitializer(index + 1, source.find({ start: index, end: this.end }, ',', ')'));
      case ':':
        return source.find({ start: index, end: this.end }, ',');
      case '[': {
        const bound = source.spell(source.inside(index));
        this.add('[', '[', index);
        if (bound) this.add('1', bound, index);
        return this.add(']', ']', index, source.after(index));
      }
      case '~':
        if (source.isIdentifier(index + 1)) return this.add('x', `~${source.text(index + 1)}`, index, index + 2);
        break;
      case '::':
        if (source.text(index + 1) === '*') return this.readMemberPointer(index);
        break;
      case '...':
        // `printf(const char *...)` may leave the comma out.
        if (/^(int|\*)$/.test(this.words.at(-1)?.shape ?? '')) this.add(',', ',', index);
    }
    return this.add(text, text, index);
  }

  /** As in `Id (max)(int)`, which keeps a macro of that name away. No function returns a function, so it is no call. */
  private holdsOnlyName(open: number): boolean {
    const { source } = this;
    if (source.text(source.after(open)) !== '(') return false;
    const inside = source.slice(source.inside(open));
    return inside.length > 0 && inside.every(({ kind, text }, at) => (at % 2 ? text === '::' : kind === 'identifier'));
  }

  private readParenthesizedName(open: number): number {
    const { start, end } = this.source.inside(open);
    for (let index = start; index < end;) index = this.read(index);
    return end + 1;
  }

  /** Tells `Id first(1)` from a function. */
  private startsValue(index: number): boolean {
    const token = this.source.tokens[index];
    return (
      /^(number|string|character)$/.test(token?.kind ?? '') || /^(true|false|nullptr|new|[-{])$/.test(token?.text ?? '')
    );
  }

  private skipInitializer(start: number, end: number): number {
    if (this.depth === 0) this.initializers.push({ start, end });
    return Math.max(start, end);
  }

  private readMemberPointer(index: number): number {
    this.add('::', '::', index);
    const name = this.takeNestedName().slice(0, -1);
    const path = name.filter(({ shape }) => shape === 'x').map(({ text }) => ({ name: text }));
    if (name[0]?.shape === '::') path.unshift({ name: '' });
    const isPlain = path.length > 0 && name.every(({ shape }) => shape !== '<');
    const type: Type = isPlain ? { kind: 'named', path } : unknown(name.map(({ text }) => text).join(''));
    this.words.push({ shape: '*', text: '*', index, type });
    return index + 2;
  }

  /** Takes `a::b<c>::` off the end of the words. */
  private takeNestedName(): Word[] {
    const { words } = this;
    let start = words.length;
    while (words[start - 1]?.shape === '::') {
      start--;
      for (let open = 0; start > 0 && (open > 0 || words[start - 1]!.shape === '>');) {
        const { shape } = words[--start]!;
        open += Number(shape === '>') - Number(shape === '<');
      }
      if (words[start - 1]?.shape !== 'x') break;
      start--;
    }
    return words.splice(start);
  }
}

function unknown(text: string): Type {
  return { kind: 'unknown', text };
}
