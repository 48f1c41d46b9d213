/** The standard sections of a module, as far as its symbols refer to them. */
import type { Cursor } from '../cursor.js';
import { type Sections, subsectionsOf } from './sections.js';

export const EXTERNAL_FUNCTION = 0;
export const EXTERNAL_TABLE = 1;
const EXTERNAL_MEMORY = 2;
export const EXTERNAL_GLOBAL = 3;
export const EXTERNAL_TAG = 4;

const FUNCTION_NAMES = 1;
const LIMITS_HAS_MAXIMUM = 0x1;
const LIMITS_IS_64 = 0x4;
const SEGMENT_IS_PASSIVE = 0x1;
const SEGMENT_HAS_MEMORY_INDEX = 0x2;
const OPCODE_END = 0x0b;
/** The two reference types that a heap type follows. */
const TYPED_REFERENCES = [0x63, 0x64];

export interface Import {
  module: string;
  field: string;
  kind: number;
  is64: boolean;
}

export function readImports(sections: Sections): Import[] {
  const cursor = sections.open('import');
  return cursor?.vector(() => readImport(cursor)) ?? [];
}

function readImport(cursor: Cursor): Import {
  const [module, field, kind] = [cursor.sizedName(), cursor.sizedName(), cursor.u8()];
  if (kind > EXTERNAL_TAG) throw cursor.bytes.damaged(cursor.at - 1, 'an import is of an unknown kind');
  if ((kind === EXTERNAL_TABLE || kind === EXTERNAL_GLOBAL) && TYPED_REFERENCES.includes(cursor.u8())) cursor.uleb();
  if (kind === EXTERNAL_TAG) cursor.u8();
  // A type index, a global's mutability, or the flags of limits.
  const flags = cursor.uleb();
  if (kind === EXTERNAL_TABLE || kind === EXTERNAL_MEMORY) {
    cursor.uleb();
    if (flags & LIMITS_HAS_MAXIMUM) cursor.uleb();
  }
  return { module, field, kind, is64: kind === EXTERNAL_MEMORY && (flags & LIMITS_IS_64) !== 0 };
}

export function readExports(sections: Sections): { name: string; kind: number; index: number }[] {
  const cursor = sections.open('export');
  return cursor?.vector(() => ({ name: cursor.sizedName(), kind: cursor.u8(), index: cursor.uleb() })) ?? [];
}

/** By index, from the section that `strip` removes. */
export function readFunctionNames(sections: Sections): Map<number, string> {
  const cursor = subsectionsOf(sections.open('.name')).get(FUNCTION_NAMES);
  return new Map(cursor?.vector(() => [cursor.uleb(), cursor.sizedName()] as const));
}

export function hasWideMemory(sections: Sections, imports: Import[]): boolean {
  const memories = sections.open('memory');
  return (
    imports.some(({ is64 }) => is64) || (!!memories && memories.uleb() > 0 && (memories.uleb() & LIMITS_IS_64) !== 0)
  );
}

/** Where each defined function starts in the code section. */
export function readFunctionOffsets(sections: Sections): number[] {
  const offsets: number[] = [];
  sections.walk('code', (preamble, offset) => {
    offsets.push(offset);
    return preamble.uleb();
  });
  return offsets;
}

export function readSegmentAddresses(sections: Sections): number[] {
  const addresses: number[] = [];
  sections.walk('data', (preamble) => {
    const flags = preamble.uleb();
    if (flags & SEGMENT_HAS_MEMORY_INDEX) preamble.uleb();
    addresses.push(flags & SEGMENT_IS_PASSIVE ? 0 : readConstant(preamble));
    return preamble.uleb();
  });
  return addresses;
}

/** In an object, the expression is one instruction with one operand. */
function readConstant(cursor: Cursor): number {
  cursor.u8();
  const value = cursor.uleb();
  if (cursor.u8() !== OPCODE_END) throw cursor.bytes.damaged(cursor.at - 1, "a data segment's address is no constant");
  return value;
}
