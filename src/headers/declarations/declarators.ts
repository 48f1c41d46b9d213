/** From the shape of a declaration and its words to names and their types, both as written. */
import { arrayOf, qualify } from '../../types/parts.js';
import { spellType } from '../../types/spell.js';
import type { Type, FunctionSignature, NamePart } from '../../model/type.js';
import type { Attribute } from './attributes.js';
import { constantOf } from './constants.js';
import { withoutVoid } from './resolve-type.js';
import type { Shape, ShapeParser } from './shapes.js';
import type { Span } from './source.js';
import type { ReducedDeclaration, Word } from './words.js';

export interface Declarator {
  /** Empty if there is no name. A leading `::` is a part named ''. */
  path: NamePart[];
  /** The last word of the name, not counting template arguments. */
  name?: Word;
  type: Type;
  /** The index of its first token. */
  start: number;
}

/** A type as written that names a class with its keyword, and so declares it if nothing else has. */
export interface ElaboratedType {
  kind: 'named';
  path: NamePart[];
  isElaborated: true;
}

/** The words that a shape counts, and the parser that gave it. */
interface Parsed {
  words: readonly Word[];
  parser: ShapeParser;
}

export function parseDeclarators(parser: ShapeParser, words: readonly Word[]): Declarator[] | undefined {
  const shape = parser.parse(words);
  return shape && declaratorsIn(shape, { parser, words });
}

export function declaratorsIn(shape: Shape, parsed: Parsed): Declarator[] | undefined {
  if (shape.children.length < 2) return undefined;
  const type = specifiedType(shape, parsed);
  const declarators = shape.children.slice(1).map((declarator) => apply(declarator, type, parsed));
  return declarators.every(({ name, type }) => name?.shape === 'x' && !returnsFunction(type)) ? declarators : undefined;
}

/** No compiler accepts that, so `MACRO status (CONVENTION *hook)(int)` does not declare `status`. */
function returnsFunction(type: Type): boolean {
  return type.kind === 'function' && type.signature.returns?.kind === 'function';
}

const NO_PARTS = { attributes: [], initializer: undefined };

/** What belongs to one declarator: the attributes among the specifiers, and whatever stands before the next one. */
export function partsOfDeclarator(
  declaration: ReducedDeclaration,
  declarators: readonly Pick<Declarator, 'name' | 'start'>[],
  position: number,
): { attributes: Attribute[]; initializer: Span | undefined } {
  if (declaration.attributes.length + declaration.initializers.length === 0) return NO_PARTS;
  const { start, name } = declarators[position]!;
  const end = declarators[position + 1]?.start ?? Infinity;
  return {
    attributes: declaration.attributes
      .filter(({ index }) => index <= declarators[0]!.start || (index < end && index >= start))
      .map(({ attribute }) => attribute),
    initializer: declaration.initializers.find((each) => each.start > name!.index && each.start < end),
  };
}

/** A type with no name, as after `using Id =`. It is parsed as the only parameter of a function. */
export function parseType(parser: ShapeParser, words: readonly Word[]): Type | undefined {
  const [type, name, open, close] = ['int', 'x', '(', ')'].map((shape): Word => ({ shape, text: shape, index: 0 }));
  const declared = parseDeclarators(parser, [type!, name!, open!, ...words, close!])?.[0]?.type;
  if (declared?.kind !== 'function' || declared.signature.parameters.length > 1) return undefined;
  // `(void)` is a list with no parameters.
  return declared.signature.parameters[0] ?? words[0]?.type;
}

/** The type after `auto f() ->`. Unlike a real result, it may be a function. */
export function parseTrailingType(parser: ShapeParser, words: readonly Word[]): Type | undefined {
  const shape = parser.parse(words);
  const declared = shape && wholeType(shape, { parser, words });
  return declared?.kind === 'function' ? declared.signature.returns : undefined;
}

/** Of a parameter, a template argument or a trailing return type, which has one declarator at most. */
function wholeType(typed: Shape, parsed: Parsed): Type {
  const type = specifiedType(typed, parsed);
  const declarator = typed.children[1];
  return declarator ? apply(declarator, type, parsed).type : type;
}

function specifiedType(typed: Shape, parsed: Parsed): Type {
  const specifier = typed.children[0];
  return withQualifiers(specifier ? typeOf(specifier, parsed) : unknownAt(typed, parsed), typed);
}

function typeOf(name: Shape, parsed: Parsed): Type {
  const first = parsed.words[name.start]!;
  if (first.type && name.end === name.start + 1) return first.type;
  const { path } = pathOf(name, parsed);
  if (!first.isElaborated) return { kind: 'named', path };
  const elaborated: ElaboratedType = { kind: 'named', path, isElaborated: true };
  return elaborated;
}

/** Declarators read from the outside in: each wraps the type so far, until the name is reached. */
function apply(shape: Shape, type: Type, parsed: Parsed, start = parsed.words[shape.start]!.index): Declarator {
  if (shape.role === 'name') {
    const { path, name } = pathOf(shape, parsed);
    return { path, name, type, start };
  }
  const wrapped = wrap(shape, type, parsed);
  const inner = shape.children.find(({ role }) => role !== 'parameters' && role !== 'typed');
  return inner ? apply(inner, wrapped, parsed, start) : { path: [], type: wrapped, start };
}

function wrap(shape: Shape, type: Type, parsed: Parsed): Type {
  const first = parsed.words[shape.start]!;
  switch (shape.role) {
    case 'pointer': {
      const owner = first.type;
      const pointer: Type = owner ? { kind: 'member-pointer', owner, to: type } : { kind: 'pointer', to: type };
      return withQualifiers(pointer, shape);
    }
    case 'reference':
      return { kind: first.text === '&' ? 'reference' : 'rvalue-reference', to: type };
    case 'array': {
      const bound = parsed.words[shape.end - 2]!;
      return arrayOf(type, bound.shape === '1' ? bound.text : undefined);
    }
    case 'function':
      return { kind: 'function', signature: signatureOf(shape, type, parsed) };
    default:
      return unknownAt(shape, parsed);
  }
}

function signatureOf(shape: Shape, returns: Type, parsed: Parsed): FunctionSignature {
  const list = shape.children.find(({ role }) => role === 'parameters')!;
  const trailing = shape.children.find(({ role }) => role === 'typed');
  const { qualifiers } = shape;
  const isVariadic = parsed.words[list.end - 2]!.text === '...';
  const signature: FunctionSignature = {
    parameters: withoutVoid(list.children.map((parameter) => wholeType(parameter, parsed))),
    isVariadic,
    isConst: qualifiers.includes('const'),
    isVolatile: qualifiers.includes('volatile'),
    refQualifier: qualifiers.includes('&') ? '&' : qualifiers.includes('&&') ? '&&' : '',
    returns: trailing ? wholeType(trailing, parsed) : returns,
  };
  if (parsed.parser.syntax.language === 'c' && list.children.length === 0 && !isVariadic)
    signature.isUnprototyped = true;
  return signature;
}

function pathOf(shape: Shape, parsed: Parsed): Pick<Declarator, 'path' | 'name'> {
  const first = parsed.words[shape.start]!;
  if (shape.end === shape.start + 1) return { path: [{ name: first.text }], name: first };
  const lists = argumentListsIn(shape);
  const path: NamePart[] = first.shape === '::' ? [{ name: '' }] : [];
  let name: Word | undefined;
  for (let index = shape.start; index < shape.end; index++) {
    const word = parsed.words[index]!;
    if (word.shape === '::') continue;
    name = word;
    const part: NamePart = { name: word.type ? spellType(word.type) : word.text };
    if (lists[0]?.start === index + 1) {
      const list = lists.shift()!;
      part.templateArguments = list.children.map((argument) => argumentOf(argument, parsed));
      index = list.end - 1;
    }
    path.push(part);
  }
  return { path, name };
}

function argumentListsIn(shape: Shape): Shape[] {
  return shape.children.flatMap((child) => (child.role === 'arguments' ? [child] : argumentListsIn(child)));
}

function argumentOf(argument: Shape, parsed: Parsed): Type {
  const [typed] = argument.children;
  const isType = typed?.role === 'typed' && typed.start === argument.start && typed.end === argument.end;
  if (isType) return wholeType(typed, parsed);
  // `x::x<x>` is an expression too, and tree-sitter may have chosen that reading.
  const words = parsed.words.slice(argument.start, argument.end);
  return (words[0]!.shape === 'x' && parseType(parsed.parser, words)) || constantOf(textOf(argument, parsed));
}

function withQualifiers(type: Type, { qualifiers }: Shape): Type {
  return qualifiers.length === 0
    ? type
    : qualify(type, qualifiers.includes('const'), qualifiers.includes('volatile'), qualifiers.includes('_Atomic'));
}

function unknownAt(shape: Shape, parsed: Parsed): Type {
  return { kind: 'unknown', text: textOf(shape, parsed) };
}

function textOf({ start, end }: Shape, parsed: Parsed): string {
  return parsed.words
    .slice(start, end)
    .map(({ text, type }) => (type && !text ? spellType(type) : text))
    .join('');
}
