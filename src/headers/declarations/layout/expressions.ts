/** Constants that involve types: casts, `sizeof`, `alignof` and `offsetof`. */
import type { Type } from '../../../model/type.js';
import { CPP_OPERATOR_WORDS, evaluate, type Expression, truthValue } from '../../../types/constants/evaluate.js';
import { type DataModel, type Integer, NotConstant } from '../../../types/constants/integer.js';
import { integerNamed } from '../../../types/layout/enums.js';
import { extentOf } from '../../../types/layout/extent.js';
import { elementOf, qualify, unqualified } from '../../../types/parts.js';
import type { Token, TranslationUnit } from '../../unit.js';
import { constantOf, dataModelOf } from '../constants.js';
import { TOO_DEEP } from '../limits.js';
import { Source, type Span } from '../source.js';
import { tokenize } from '../tokens.js';
import { converted, integerTypeOf } from './integers.js';
import { nested } from './nesting.js';
import { OperandReader } from './operands.js';
import type { Names } from './site.js';

const TOKEN =
  /\d[\w'.]*|(?:\b(?:u8|[LuU]))?(["'])(?:\\.|(?!\1)[^\\])*\1|[\w$\u0080-\uffff]+|::|->|<<|>>|&&|\|\||[<>=!]=|\S/g;
const MEASURES = /^(sizeof|_Alignof|alignof|__alignof(__)?)$/;
const OFFSETOF = /^(__builtin_)?offsetof$/;

export function sourceOfText(text: string, { language }: TranslationUnit): Source {
  return new Source(tokenize(text, TOKEN), language);
}

/** What a type holds as text: a constant, which gives a `value`, or `typeof(...)` and its like, which give a type. */
export function resolveText(text: string, names: Names): Type {
  const literal = constantOf(text);
  if (literal.kind === 'value' || text === '') return literal;
  const source = sourceOfText(text, names.unit);
  const keyword = source.keyword(0);
  if (keyword === 'typeof' || keyword === '_Atomic') return typeFromOperator(source, names) ?? literal;
  const value = valueIn(source, { start: 0, end: source.tokens.length }, names);
  return value ? { kind: 'value', text: String(value.number) } : literal;
}

function typeFromOperator(source: Source, names: Names): Type | undefined {
  const operator = source.text(0);
  // In parentheses of its own, an operand of `decltype` gives a reference.
  const isBeyondUs = operator === '_BitInt' || (operator.endsWith('decltype') && /^[(*]$/.test(source.text(2)));
  const type =
    isBeyondUs || source.after(1) < source.tokens.length
      ? undefined
      : operandsOf(source, names).typeIn(source.inside(1));
  if (!type || operator !== '__underlying_type') return type && qualify(type, false, false, operator === '_Atomic');
  const integer = integerTypeOf(type, names.unit);
  const name = integer && integerNamed(integer, names.unit.target);
  return name ? { kind: 'builtin', name } : undefined;
}

export function valueIn(source: Source, span: Span, names: Names): Integer | undefined {
  const value = nested(() => evaluate(new TypedExpression(source, span, names)));
  return typeof value === 'string' ? undefined : value;
}

/** For a width, an alignment or a subscript. */
export function countIn(source: Source, span: Span, names: Names): number | undefined {
  const count = Number(valueIn(source, span, names)?.number);
  return Number.isSafeInteger(count) && count >= 0 ? count : undefined;
}

function operandsOf(source: Source, names: Names): OperandReader {
  return new OperandReader(source, names, (span) => countIn(source, span, names));
}

class TypedExpression implements Expression {
  readonly model: DataModel;
  private readonly operands: OperandReader;
  /** Of the token that `next` gives next. */
  private index: number;

  constructor(
    private readonly source: Source,
    private readonly span: Span,
    private readonly names: Names,
  ) {
    this.model = dataModelOf(names.unit);
    this.operands = operandsOf(source, names);
    this.index = span.start;
  }

  next(): Token | undefined {
    const { source } = this;
    if (this.index >= this.span.end) return undefined;
    const token = source.tokens[this.index++]!;
    if (source.language === 'c') return token;
    if (token.text === '::') return { kind: 'identifier', text: token.text };
    // The source has split each `>>`.
    if (token.text === '>' && source.text(this.index) === '>')
      return { kind: 'punctuator', text: `>${source.text(this.index++)}` };
    const operator = CPP_OPERATOR_WORDS.get(token.text);
    return operator ? { kind: 'punctuator', text: operator } : token;
  }

  checkDepth(depth: number): void {
    if (!nested(() => true, depth)) throw new NotConstant(`it has ${TOO_DEEP}`);
  }

  cast(): ((operand: Integer) => Integer) | undefined {
    const { source, names } = this;
    const open = this.index - 1;
    const { start, end } = source.inside(open);
    const first = source.text(start);
    if ((!source.isIdentifier(start) && first !== '::') || MEASURES.test(first) || OFFSETOF.test(first))
      return undefined;
    if (!source.keyword(start) && names.constantIn(source, { start, end: this.operands.afterName(start) }))
      return undefined;
    const type = names.typeIn(source, { start, end });
    if (!type) return undefined;
    this.index = source.after(open);
    return (operand) => this.convert(operand, type);
  }

  /** As in `(size_t)&((T *)0)->member`, the old way to write `offsetof`. */
  address(): Integer | undefined {
    return this.sizeValue(this.operands.read(this.takeOperand())?.offset);
  }

  valueOf(word: string): Integer | undefined {
    const { source, names, operands } = this;
    const start = this.index - 1;
    if (word === 'true' || word === 'false') return truthValue(word === 'true', this.model);
    if (MEASURES.test(word)) return this.measure(word);
    if (OFFSETOF.test(word) && source.text(this.index) === '(') {
      const [record, member] = source.splitAtCommas(this.takeGroup());
      const type = record && names.typeIn(source, record);
      return this.sizeValue(type && member && operands.follow({ type, offset: 0 }, member)?.offset);
    }
    const isNamedCast = word === 'static_cast' && source.language === 'c++';
    this.index = isNamedCast ? source.afterPhrase(this.index) : operands.afterName(start);
    const name = isNamedCast ? { start: start + 2, end: this.index - 1 } : { start, end: this.index };
    if (source.language === 'c' || !/^[({]$/.test(source.text(this.index))) return names.constantIn(source, name);
    const [type, operand] = [names.typeIn(source, name), valueIn(source, this.takeGroup(), names)];
    return type && operand && this.convert(operand, type);
  }

  private measure(word: string): Integer | undefined {
    const { source, operands } = this;
    const { target } = this.names.unit;
    const span = this.takeOperand();
    const isGroup = source.text(span.start) === '(' && source.after(span.start) === span.end;
    const written = isGroup ? operands.typeIn(source.inside(span.start)) : operands.read(span)?.type;
    const bare = written && unqualified(written);
    const type = bare?.kind === 'reference' || bare?.kind === 'rvalue-reference' ? bare.to : written;
    const extent = type && extentOf(type, target);
    if (!extent || word === 'sizeof') return this.sizeValue(extent?.size);
    // GCC's keyword gives the alignment of a variable, and i386 aligns a double more there than in a struct.
    const element = elementOf(type);
    const isRaised = word.startsWith('__') && target.arch === 'i386' && element.kind === 'builtin';
    return this.sizeValue(isRaised && /^(?!long double).*(double|long long)$/.test(element.name) ? 8 : extent.align);
  }

  private takeGroup(): Span {
    const open = this.index;
    this.index = this.source.after(open);
    return this.source.inside(open);
  }

  /** A name or a group, with any `*` before it and any members and subscripts after it. */
  private takeOperand(): Span {
    const { source } = this;
    const start = this.index;
    let end = start;
    while (source.text(end) === '*') end++;
    end = source.text(end) === '(' ? source.after(end) : this.operands.afterName(end);
    while (/^(\[|\.|->)$/.test(source.text(end))) end = source.text(end) === '[' ? source.after(end) : end + 2;
    this.index = Math.min(end, this.span.end);
    return { start, end: this.index };
  }

  private sizeValue(bytes: number | undefined): Integer | undefined {
    return bytes === undefined
      ? undefined
      : { number: BigInt(bytes), bits: this.names.unit.target.bits, isUnsigned: true };
  }

  private convert({ number }: Integer, type: Type): Integer {
    const { unit } = this.names;
    const integer = integerTypeOf(type, unit);
    if (!integer) throw new NotConstant('it is cast to a type that is no known integer');
    return converted(number, integer, unit);
  }
}
