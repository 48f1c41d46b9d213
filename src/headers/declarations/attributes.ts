/**
 * Compilers accept attributes almost anywhere, and tree-sitter's grammars in only a few places. So attributes are
 * lifted out before parsing, and applied afterwards to the declarations that they stood in.
 */
import type { Declaration, Language } from '../../model/declaration.js';
import { skipBrackets } from './tokens.js';
import type { Token, TranslationUnit } from '../unit.js';

export interface Attribute {
  /** Without underscores around it or a vendor's namespace. An asm label is `asm`, and `_Alignas` is `alignas`. */
  name: string;
  arguments: Token[];
  /** The keyword that introduced it. */
  token: Token;
}

export interface LiftedTokens {
  tokens: Token[];
  /** By the index in `tokens` of the token that followed them. */
  attributes: Map<number, Attribute[]>;
  pragmas: string[];
  /** Each with the index in `tokens` of the token that followed it. */
  packPragmas: { index: number; text: string }[];
}

interface Lifting extends LiftedTokens {
  /** How many of `tokens` have been written. */
  count: number;
}

type Introducer = 'list' | 'asm' | 'keyword' | 'noise' | 'alignas';

const INTRODUCERS = new Map<string, Introducer>(
  Object.entries({
    list: '__attribute__ __attribute __declspec _declspec',
    asm: 'asm __asm __asm__',
    keyword: '__cdecl _cdecl __stdcall _stdcall __fastcall _fastcall __vectorcall __thiscall __private_extern__',
    noise:
      '__extension__ _Noreturn __restrict __restrict__ _Nullable _Nonnull _Null_unspecified _Nullable_result ' +
      '__unaligned __ptr32 __ptr64 __sptr __uptr __w64',
    alignas: '_Alignas alignas',
  }).flatMap(([introducer, words]) => words.split(' ').map((word) => [word, introducer as Introducer] as const)),
);

const CLOSING_ANGLE: Token = { kind: 'punctuator', text: '>' };

/** Takes out attributes, asm labels, calling conventions, pragmas, and qualifiers that no symbol depends on. */
export function liftAttributes(input: readonly Token[], language: Language): LiftedTokens {
  // Compacting a copy in place allocates once, where pushing would reallocate many times.
  const lifted: Lifting = { tokens: input.slice(), count: 0, attributes: new Map(), pragmas: [], packPragmas: [] };
  const { tokens } = lifted;
  for (let index = 0; index < input.length;) {
    const token = input[index]!;
    const { kind, text } = token;
    let introducer: Introducer | undefined;
    if (kind === 'identifier') introducer = INTRODUCERS.get(text);
    else if (text === '[' && input[index + 1]?.text === '[') introducer = 'list';

    if (introducer) index = lift(input, index, introducer, lifted);
    else {
      if (kind === 'punctuator' && text === '>>' && language === 'c++' && input[index - 1]?.text !== 'operator') {
        // Outside expressions, it closes two lists.
        tokens[lifted.count++] = CLOSING_ANGLE;
        tokens[lifted.count++] = CLOSING_ANGLE;
      } else if (kind !== 'pragma') tokens[lifted.count++] = token;
      else if (/^\s*pack\b/.test(text)) lifted.packPragmas.push({ index: lifted.count, text });
      else lifted.pragmas.push(text);
      index++;
    }
  }
  tokens.length = lifted.count;
  return lifted;
}

/** Returns the index past what it took. */
function lift(input: readonly Token[], start: number, introducer: Introducer, lifted: Lifting): number {
  const token = input[start]!;
  const keep = (name: string, from: number, to: number): void => {
    const position = lifted.count;
    const attribute = { name: name.replace(/^_+|_+$/g, ''), arguments: input.slice(from, to), token };
    if (!lifted.attributes.get(position)?.push(attribute)) lifted.attributes.set(position, [attribute]);
  };
  if (introducer === 'keyword') keep(token.text, 0, 0);
  if (introducer === 'keyword' || introducer === 'noise') return start + 1;

  const open = token.text === '[' ? start : start + 1;
  if (input[open]?.text !== '(' && open !== start) {
    // `asm volatile` in a function body, or an ordinary name in strict C.
    lifted.tokens[lifted.count++] = token;
    return start + 1;
  }
  const end = endOfAttribute(input, open);
  if (introducer !== 'list') keep(introducer, open + 1, end - 1);
  if (introducer !== 'list') return end;

  for (let index = open + 1; index < end; index++) {
    const { kind, text } = input[index]!;
    if (kind !== 'identifier') continue;
    const close = input[index + 1]?.text === '(' ? skipBrackets(input, index + 1, end) - 1 : index;
    keep(text, index + 2, close);
    index = close;
  }
  return end;
}

/** No attribute holds a `;`, so one that is left open swallows no other declaration. */
function endOfAttribute(input: readonly Token[], open: number): number {
  let index = open;
  for (let depth = 0; index < input.length; index++) {
    const { text } = input[index]!;
    if (text === ';') break;
    if (text === '(' || text === '[') depth++;
    else if ((text === ')' || text === ']') && --depth === 0) return index + 1;
  }
  return index;
}

/** The attributes that stood before any of the tokens from `start` up to and including `last`. */
export function attributesIn({ attributes }: LiftedTokens, start: number, last: number): Attribute[] {
  const found: Attribute[] = [];
  for (let index = start; index <= last; index++) attributes.get(index)?.forEach((each) => found.push(each));
  return found;
}

const OTHER_CONVENTION = /^((ms|sysv)_abi|(this|reg|swift)call|sseregparm|preserve_(most|all|none)|aarch64_\w+_pcs)$/;

/** Records on a declaration what its attributes say of its symbol. */
export function applyAttributes(
  declaration: Declaration,
  attributes: readonly Attribute[],
  unit: TranslationUnit,
): void {
  for (const attribute of attributes) {
    const { name, token } = attribute;
    switch (name) {
      case 'asm':
        declaration.asmLabel = stringArgument(attribute) || undefined;
        break;
      case 'weak':
      case 'weakref':
      case 'weak_import':
      case 'selectany':
        declaration.isWeak = true;
        break;
      case 'visibility': {
        const visibility = stringArgument(attribute);
        declaration.visibility = visibility === 'default' || visibility === 'protected' ? visibility : 'hidden';
        declaration.exportMacro = unit.macroOf(token);
        break;
      }
      case 'private_extern':
        declaration.visibility = 'hidden';
        break;
      case 'dllimport':
      case 'dllexport':
        declaration.dllStorage = name === 'dllimport' ? 'import' : 'export';
        declaration.exportMacro = unit.macroOf(token);
        break;
      case 'cdecl':
      case 'stdcall':
      case 'fastcall':
      case 'vectorcall':
        declaration.callingConvention = name;
        break;
      case 'regparm':
        (declaration.abiAttributes ??= []).push(`regparm(${attribute.arguments[0]?.text})`);
        break;
      case 'alias':
      case 'ifunc':
        declaration.form = 'defined';
        break;
      default:
        if (OTHER_CONVENTION.test(name)) (declaration.abiAttributes ??= []).push(name);
        else if (needsNoDefinition(attribute, unit)) declaration.form = 'self-contained';
    }
  }
}

/** The compiler refuses a call to it, or a WebAssembly host supplies it. */
function needsNoDefinition({ name, arguments: words }: Attribute, { target }: TranslationUnit): boolean {
  if (name === 'availability') {
    return words[0]?.text.replace('macosx', 'macos') === target.os && words.some(({ text }) => text === 'unavailable');
  }
  return name === 'unavailable' || name === 'error' || name === 'import_module' || name === 'import_name';
}

function stringArgument(attribute: Attribute): string {
  return attribute.arguments.map(({ kind, text }) => (kind === 'string' ? text.slice(1, -1) : '')).join('');
}

/** Applies `#pragma weak NAME` and `#pragma redefine_extname OLD NEW`, which may stand before or after a declaration. */
export function applyPragmas(declarations: readonly Declaration[], pragmas: readonly string[]): void {
  const weak = new Set<string>();
  const renamed = new Map<string, string>();
  for (const pragma of pragmas) {
    const [directive, name = '', newName] = pragma.trim().split(/\s+/);
    if (directive === 'weak') weak.add(name);
    if (directive === 'redefine_extname' && newName) renamed.set(name, newName);
  }
  if (weak.size + renamed.size === 0) return;
  for (const declaration of declarations) {
    if (weak.has(declaration.name)) declaration.isWeak = true;
    declaration.asmLabel ??= renamed.get(declaration.name);
  }
}
