/** The operands of `sizeof`, `typeof` and `offsetof`, which are never evaluated: only their types and places matter. */
import type { Field, Type } from '../../../model/type.js';
import { definitionOf, extentOf } from '../../../types/layout/extent.js';
import { unqualified } from '../../../types/parts.js';
import type { Source, Span } from '../source.js';
import { nested } from './nesting.js';
import type { Names } from './site.js';

export interface Operand {
  type: Type;
  /** In bytes, for an object that is reached from a null pointer. */
  offset?: number;
  /** It is a null pointer. */
  isNull?: boolean;
}

export class OperandReader {
  constructor(
    private readonly source: Source,
    private readonly names: Names,
    private readonly numberIn: (span: Span) => number | undefined,
  ) {}

  /** Past a name, which in C++ may be qualified. Only `::` after it shows that a `<` opens template arguments. */
  afterName(start: number): number {
    const { source } = this;
    let index = source.text(start) === '::' ? start + 2 : start + 1;
    while (source.language === 'c++') {
      const colons =
        source.afterPhrase(index) > index + 1 && source.text(index) === '<' ? source.afterPhrase(index) : index;
      if (source.text(colons) !== '::') break;
      index = colons + 2;
    }
    return Math.min(index, source.tokens.length);
  }

  /** A type, or that of an expression. */
  typeIn(span: Span): Type | undefined {
    return this.names.typeIn(this.source, span) ?? this.read(span)?.type;
  }

  /** A variable, a string or `(T *)0`, with any members, subscripts and `*`. */
  read(span: Span): Operand | undefined {
    return nested(() => {
      const { source, names } = this;
      const { start, end } = span;
      const text = source.text(start);
      if (text === '*') return targetOf(this.read({ start: start + 1, end }));
      if (text.startsWith('"')) return stringOf(source.slice(span).map((token) => token.text));
      if (text !== '(') {
        const next = this.afterName(start);
        const type = names.variableIn(source, { start, end: next });
        return type && this.follow({ type }, { start: next, end });
      }
      const rest = { start: source.after(start), end };
      if (!/^[(\s]*(0L?|nullptr|__null|\( ?void ?\* ?\) ?0)[)\s]*$/.test(source.spell(rest)))
        return this.follow(this.read(source.inside(start)), rest);
      const type = names.typeIn(source, source.inside(start));
      return type && { type, isNull: true };
    });
  }

  /** Applies `.member`, `->member` and `[index]`. A name at the start is a member, as in `offsetof`. */
  follow(first: Operand | undefined, { start, end }: Span): Operand | undefined {
    const { source } = this;
    let operand = first;
    for (let index = start; operand && index < end; index = source.after(index)) {
      const text = source.text(index);
      if (text === '[') operand = this.elementOf(operand, this.numberIn(source.inside(index)));
      else if (text === '->') operand = memberOf(targetOf(operand), source.text(++index));
      else if (text === '.') operand = memberOf(operand, source.text(++index));
      else operand = index === start && source.isIdentifier(index) ? memberOf(operand, text) : undefined;
    }
    return operand;
  }

  private elementOf(array: Operand, position: number | undefined): Operand | undefined {
    const { type, offset } = targetOf(array) ?? {};
    const size = type && extentOf(type, this.names.unit.target)?.size;
    const isPlaced = offset !== undefined && position !== undefined && size !== undefined;
    return type && { type, offset: isPlaced ? offset + position * size : undefined };
  }
}

function targetOf(operand: Operand | undefined): Operand | undefined {
  const bare = operand && unqualified(operand.type);
  if (bare?.kind === 'array') return { type: bare.element, offset: operand!.offset };
  return bare?.kind === 'pointer' ? { type: bare.to, offset: operand!.isNull ? 0 : undefined } : undefined;
}

function memberOf(operand: Operand | undefined, name: string): Operand | undefined {
  const field = operand && findField(operand.type, name);
  if (!field || field.bitWidth !== undefined) return undefined;
  const isPlaced = operand.offset !== undefined && field.bitOffset !== undefined;
  return { type: field.type, offset: isPlaced ? operand.offset! + field.bitOffset! / 8 : undefined };
}

/** The members of an unnamed struct or union count as those of the record around it. */
function findField(type: Type, name: string): Field | undefined {
  const definition = definitionOf(type);
  for (const field of definition && definition.kind !== 'enum' ? definition.fields : []) {
    if (field.name === name) return field;
    const inner = field.name === '' ? nested(() => findField(field.type, name)) : undefined;
    if (!inner) continue;
    const isPlaced = field.bitOffset !== undefined && inner.bitOffset !== undefined;
    return { ...inner, bitOffset: isPlaced ? field.bitOffset! + inner.bitOffset! : undefined };
  }
  return undefined;
}

function stringOf(literals: string[]): Operand | undefined {
  if (!literals.every((literal) => /^"(?:[ -[\]-~]|\\[^uU])*"$/.test(literal))) return undefined;
  const characters = literals.map((literal) => literal.slice(1, -1).replace(/\\(?:[0-7]{1,3}|x[\da-f]+|.)/gi, ' '));
  return {
    type: { kind: 'array', element: { kind: 'builtin', name: 'char' }, length: characters.join('').length + 1 },
  };
}
