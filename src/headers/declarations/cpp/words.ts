/** The words that only C++ has: operator names, pointers to members, and the like. */
import type { Type } from '../../../model/type.js';
import { CPP_OPERATOR_WORDS } from '../../../types/constants/evaluate.js';
import type { Keyword } from '../keywords.js';
import type { Source, Span } from '../source.js';
import { type Word, WordReader } from '../words.js';

export class CppWordReader extends WordReader {
  /** The name of a conversion function, which waits until its type has been read as if it were the return type. */
  private conversion?: { name: Word[]; before: number };

  /** `definedType` stands for a class or enum whose definition fills that part of the span. */
  constructor(
    source: Source,
    span: Span,
    private readonly definedType?: Span & { type: Type },
    private readonly mayBeInTemplate = true,
  ) {
    super(source, span);
  }

  protected override read(index: number): number {
    if (index === this.definedType?.start) return this.addType(this.definedType.type, index, this.definedType.end);
    if (index === this.conversion?.before) this.words.push(...this.conversion.name);
    return super.read(index);
  }

  protected override readKeyword(index: number, keyword: Keyword): number {
    const { source } = this;
    const text = source.text(index);
    const afterArguments = source.text(index + 1) === '(' ? source.after(index + 1) : index + 1;
    switch (keyword) {
      case 'tag':
        if (!source.isIdentifier(index + 1) || source.keyword(index + 1)) return index + 1;
        this.keepAttributes(index + 1);
        this.words.push({ shape: 'x', text: source.text(index + 1), index: index + 1, isElaborated: true });
        return index + 2;
      case 'typeof': {
        const operand = source.spell({ start: index + 1, end: afterArguments });
        const type: Type =
          operand === '(nullptr)' ? { kind: 'builtin', name: 'std::nullptr_t' } : unknown(text + operand);
        return this.addType(type, index, afterArguments);
      }
      case 'operator':
        return this.readOperator(index);
      case 'condition':
        return afterArguments;
      case 'requires':
        return this.span.end;
      case 'literal':
        return this.add('1', text, index);
      case 'sizeof':
        return this.add('1', source.spell({ start: index, end: afterArguments }), index, afterArguments);
      case 'assertion':
        return this.add('x', text, index);
      case 'override': {
        // These are keywords only after a function's parameters.
        const isKeyword = this.depth === 0 && this.words.some(({ shape }) => shape === ')');
        return isKeyword ? super.readKeyword(index, 'virtual') : this.add('x', text, index);
      }
      default:
        return super.readKeyword(index, keyword);
    }
  }

  private readOperator(index: number): number {
    const { source } = this;
    const first = source.text(index + 1);
    const parameters = source.find({ start: first === '(' ? index + 3 : index + 2, end: this.span.end }, '(');
    const symbol = CPP_OPERATOR_WORDS.get(first) ?? first;
    const rest = (): string => source.spell({ start: index + 1, end: parameters });
    if (/^(new|delete|co_await)$/.test(first)) return this.add('x', `operator ${rest()}`, index, parameters);
    if (first.startsWith('"')) return this.add('x', `operator"" ${rest().slice(2)}`, index, parameters);
    if (first === '(' || first === '[')
      return this.add('x', `operator${first}${source.text(index + 2)}`, index, index + 3);
    if (first !== '::' && !/^[\w$]/.test(symbol)) return this.add('x', `operator${symbol}`, index, index + 2);

    const scope = this.words.at(-1)?.shape === '::' ? this.takeNestedName() : [];
    const before = source.find({ start: index + 1, end: this.span.end }, '(');
    this.conversion = { name: [...scope, { shape: 'x', text: 'operator', index }], before };
    return index + 1;
  }

  protected override readPunctuator(index: number, text: string): number {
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
      case ':':
        return source.find({ start: index, end: this.span.end }, ',');
      case '~':
        if (source.isIdentifier(index + 1)) return this.add('x', `~${source.text(index + 1)}`, index, index + 2);
        break;
      case '::':
        if (source.text(index + 1) === '*') return this.readMemberPointer(index);
        break;
      case '...': {
        // `printf(const char *format...)` may leave the comma out. In a template, dots after a name expand a pack.
        const previous = this.words.at(-1)?.shape ?? '';
        if (this.mayBeInTemplate ? /^(int|\*)$/.test(previous) : !/^[,(]$/.test(previous)) this.add(',', ',', index);
      }
    }
    return super.readPunctuator(index, text);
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
