/** The top of the grammar of Microsoft's decorated names: a name, then what kind of thing it is. */
import type { Codes } from '../cursor.js';
import { parseEntityPath, parseScopes, parseTypePath } from './parse-name.js';
import {
  parseConvention,
  parsePointerModifiers,
  parseQualifiers,
  parseResultType,
  parseSignature,
  parseStorage,
  parseType,
  qualified,
} from './parse-type.js';
import { Parser } from './parser.js';
import { parseStringLiteral } from './string-literal.js';
import type { Entity, FunctionEntity, Membership, Path } from './tree.js';

const ACCESS = ['private', 'protected', 'public'] as const;

export function parseMsvc(text: string): Entity {
  const parser = new Parser(text);
  const entity = parseEntity(parser);
  return parser.isAtEnd ? entity : parser.fail();
}

/** A whole symbol, which may also stand inside another as a scope or a template argument. */
export function parseEntity(parser: Parser): Entity {
  parser.expect('?');
  parser.enter();
  const code = parser.acceptPattern(/\?_(?:[789BCS]|R[0-4]|_[EFJ])/y).slice(1);
  const parseSpecial = SPECIALS[code];
  return parser.leave(parseSpecial ? parseSpecial(parser, code) : parseDeclaration(parser, parseEntityPath(parser)));
}

function parseDeclaration(parser: Parser, path: Path): Entity {
  return parser.seesOneOf('01234') ? parseVariable(parser, path) : parseFunction(parser, path);
}

/** 0 to 2 are static members, 3 is a global and 4 is a function's static. */
function parseVariable(parser: Parser, path: Path): Entity {
  const access = ACCESS[Number(parser.take())];
  const type = parseType(parser);
  parsePointerModifiers(parser);
  // After a pointer, these qualifiers repeat those of what it points to.
  const { qualifiers } = parseStorage(parser);
  return {
    kind: 'variable',
    path,
    type: type.kind === 'pointer' ? { ...type, to: qualified(type.to, qualifiers) } : qualified(type, qualifiers),
    ...(access && { access, memberKind: 'static' }),
  };
}

function parseFunction(parser: Parser, path: Path): FunctionEntity {
  // $$h marks the native form of a function on ARM64EC.
  parser.accept('$$h');
  const isExternC = parser.accept('$$J0');
  if (parser.accept('9')) return { kind: 'function', path, isExternC: true };
  const membership = parseMembership(parser);
  const signature = parseSignature(parser, membership.access !== undefined && membership.memberKind !== 'static');
  const last = path.at(-1);
  if (last?.kind === 'conversion') last.to = signature.returns ?? parser.fail();
  return { kind: 'function', path, signature, isExternC, ...membership };
}

/** A to X are eight letters for each access, in pairs: plain, static, virtual and thunk. Y and Z are no members. */
function parseMembership(parser: Parser): Membership & Pick<FunctionEntity, 'adjustment'> {
  if (parser.accept('$')) return parseDisplacementThunk(parser);
  const index = (parser.acceptPattern(/[A-Z]/y) || parser.fail()).charCodeAt(0) - 65;
  const access = ACCESS[index >> 3];
  if (!access) return {};
  const memberKind = (['plain', 'static', 'virtual'] as const)[(index & 7) >> 1];
  if (memberKind) return { access, memberKind };
  return { access, memberKind: 'virtual', adjustment: `\`adjustor{${parser.number()}}'` };
}

/** A thunk to a function of a class with virtual bases. */
function parseDisplacementThunk(parser: Parser): Membership & Pick<FunctionEntity, 'adjustment'> {
  const isExtended = parser.accept('R');
  const access = ACCESS[Number(parser.acceptPattern(/[0-5]/y) || parser.fail()) >> 1];
  const offsets = [...Array.from({ length: isExtended ? 3 : 1 }, () => parser.offset()), parser.number()];
  return { access, memberKind: 'virtual', adjustment: `\`vtordisp${isExtended ? 'ex' : ''}{${offsets.join(', ')}}'` };
}

/** The symbols that are not laid out as a function or variable is. */
const SPECIALS: Codes<(parser: Parser, code: string) => Entity> = {
  _7: (parser, code) => parseTable(parser, code, "`vftable'"),
  _8: (parser, code) => parseTable(parser, code, "`vbtable'"),
  _S: (parser, code) => parseTable(parser, code, "`local vftable'"),
  _9: parseCallThunk,
  _B: (parser, code) => parseGuard(parser, code, "`local static guard'"),
  __J: (parser, code) => parseGuard(parser, code, "`local static thread guard'"),
  _C: (parser) => ({ kind: 'string-literal', text: parseStringLiteral(parser) }),
  _R0: parseTypeDescriptor,
  _R1: (parser, code) => {
    const place = [parser.number(), parser.offset(), parser.number(), parser.number()].join(', ');
    return parseRttiRecord(parser, code, `\`RTTI Base Class Descriptor at (${place})'`);
  },
  _R2: (parser, code) => parseRttiRecord(parser, code, "`RTTI Base Class Array'"),
  _R3: (parser, code) => parseRttiRecord(parser, code, "`RTTI Class Hierarchy Descriptor'"),
  _R4: (parser, code) => parseTable(parser, code, "`RTTI Complete Object Locator'"),
  __E: (parser) => parseLifetime(parser, 'dynamic initializer'),
  __F: (parser) => parseLifetime(parser, 'dynamic atexit destructor'),
};

function parseTable(parser: Parser, code: string, title: string): Entity {
  const path = parseTypePath(parser);
  if (!parser.acceptPattern(/[67]/y)) parser.fail();
  const prefix = parseQualifiers(parser).isConst ? 'const ' : '';
  return { kind: 'special', code, path, prefix, title, bases: parser.until('@', parseTypePath) };
}

function parseRttiRecord(parser: Parser, code: string, title: string): Entity {
  const path = parseTypePath(parser);
  parser.expect('8');
  return { kind: 'special', code, path, prefix: '', title, bases: [] };
}

function parseTypeDescriptor(parser: Parser): Entity {
  const type = parseResultType(parser);
  parser.expect('@8');
  return { kind: 'type-descriptor', type };
}

/** What a pointer to a virtual function points to. */
function parseCallThunk(parser: Parser, code: string): Entity {
  const path = parseTypePath(parser);
  parser.expect('$B');
  const title = `\`vcall'{${parser.number()}, {flat}}`;
  parser.expect('A');
  return { kind: 'special', code, path, prefix: `[thunk]: ${parseConvention(parser)} `, title, bases: [] };
}

function parseGuard(parser: Parser, code: string, name: string): Entity {
  const path = parseScopes(parser);
  if (!parser.acceptPattern(/4IA|5/y)) parser.fail();
  const title = parser.isAtEnd ? name : `${name}{${parser.number()}}`;
  return { kind: 'special', code, path, prefix: '', title, bases: [] };
}

/** A static member is given as a whole symbol, and any other variable by its name alone. */
function parseLifetime(parser: Parser, title: string): Entity {
  const isWhole = parser.acceptPattern(/\?(?!\$)/y) !== '';
  const path = parseEntityPath(parser);
  if (!parser.seesOneOf('01234')) return parseFunction(parser, [{ kind: 'lifetime', title, variable: path }]);
  const variable = parseVariable(parser, path);
  parser.expect(isWhole ? '@@' : '@');
  return parseFunction(parser, [{ kind: 'lifetime', title, variable }]);
}
