/** LLVM bitcode. Since LLVM 5 it carries a symbol table for linkers (irsymtab), so the IR itself can stay unread. */
import type { LinkSymbol, Member } from '../../model/library.js';
import { symbolPrefix } from '../../model/target.js';
import type { Bytes } from '../bytes.js';
import { applyDirectives } from '../coff/directives.js';
import type { ObjectFile, Unreadable } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { isCppName, newSymbol, withoutSkipped } from '../symbol.js';
import { BlockReader } from './bitstream.js';
import { targetOfTriple } from './triple.js';

const WRAPPER_MAGIC = 0x0b17c0de;
const MODULE_BLOCK = 8;
const STRTAB_BLOCK = 23;
const SYMTAB_BLOCK = 25;
const MODULE_CODE_GLOBALVAR = 7;

/** Offsets in the table's header. Each field is an offset and a size. */
const COMDATS = 20;
const SYMBOLS = 28;
const TRIPLE = 44;
const LINKER_OPTIONS = 60;
const SYMBOL_SIZE = 24;

const FB_UNDEFINED = 1 << 3;
const FB_WEAK = 1 << 4;
const FB_COMMON = 1 << 5;
const FB_TLS = 1 << 8;
const FB_GLOBAL = 1 << 10;
const FB_FORMAT_SPECIFIC = 1 << 11;
const FB_EXECUTABLE = 1 << 13;

const VISIBILITIES = ['default', 'hidden', 'protected', 'default'] as const;
const NO_COMDAT = 0xffffffff;
const NO_DEDUPLICATE = 3;

type Blocks = Map<number, () => BlockReader>;

export function readBitcode(region: Region, options: ReadOptions): ObjectFile | Unreadable {
  const blocks = findBlocks(region);
  const symtab = blobOf(blocks, SYMTAB_BLOCK);
  const strtab = blobOf(blocks, STRTAB_BLOCK);
  if (!symtab || !strtab) return { unreadable: 'is LLVM bitcode without a symbol table; clang 5 and later write one' };

  const text = (at: number): string => strtab.name(symtab.u32(at), symtab.u32(at + 4));
  const target = targetOfTriple(text(TRIPLE));
  // For Apple's targets, nm shows constants as S, and only the IR says which they are.
  const constants = options.nmTable && target.format === 'mach-o' ? constantsOf(blocks, strtab) : undefined;
  const member: Member = { size: region.size, symbols: [], ltoOnly: 'llvm', hasInitializer: false };

  const [first, count] = [symtab.u32(SYMBOLS), symtab.u32(SYMBOLS + 4)];
  region.checkSymbolCount(count);
  for (let at = first; at < first + count * SYMBOL_SIZE; at += SYMBOL_SIZE) {
    const flags = symtab.u32(at + 20);
    if (flags & FB_FORMAT_SPECIFIC) member.hasInitializer ||= text(at + 8) === 'llvm.global_ctors';
    else {
      const symbol = symbolOf(text(at), flags, constants?.has(text(at + 8)) ?? false);
      const isWeakCopy = symbol.binding === 'weak' && isCppName(symbol.name);
      symbol.isMergeable = symbol.state === 'defined' && (isWeakCopy || isMerged(symtab, symtab.u32(at + 16)));
      member.symbols.push(symbol);
    }
  }
  member.symbols = options.nmTable === 'dynamic' ? [] : withoutSkipped(member.symbols, options);
  applyDirectives(member, text(LINKER_OPTIONS), symbolPrefix(target));
  return { kind: 'object', target, member, holdsIr: true };
}

/** At the top level, each block starts with a word of its id and code width, and a word of its length. */
function findBlocks(region: Region): Blocks {
  const head = region.readUpTo(0, 16, 'the bitcode header');
  const isWrapped = head.u32(0) === WRAPPER_MAGIC;
  const start = isWrapped ? head.u32(8) : 0;
  const end = isWrapped ? start + head.u32(12) : region.size;
  const blocks: Blocks = new Map();
  // Archivers may leave a few bytes of padding.
  for (let offset = start + 4; offset + 8 < end;) {
    const header = region.read(offset, 8, 'a bitcode block');
    const word = header.u32(0);
    if ((word & 0x3) !== 1) throw header.damaged(0, 'there is no bitcode block where one should begin');
    const [content, size] = [offset + 8, header.u32(4) * 4];
    if (content + size > region.size) throw header.damaged(0, 'a bitcode block is cut off');
    blocks.set(
      (word >> 2) & 0xff,
      () => new BlockReader(region.read(content, size, 'a bitcode block'), (word >> 10) & 0x7),
    );
    offset = content + size;
  }
  return blocks;
}

function blobOf(blocks: Blocks, id: number): Bytes | undefined {
  for (const { blob } of blocks.get(id)?.().records() ?? []) if (blob) return blob;
  return undefined;
}

function constantsOf(blocks: Blocks, strtab: Bytes): Set<string> {
  const names = new Set<string>();
  for (const { code, fields } of blocks.get(MODULE_BLOCK)?.().records() ?? []) {
    const [offset = 0, size = 0, , flags = 0] = fields;
    if (code === MODULE_CODE_GLOBALVAR && flags & 1) names.add(strtab.name(offset, size));
  }
  return names;
}

/** Version 3 of the table added the kind of selection to a COMDAT's name. */
function isMerged(symtab: Bytes, comdat: number): boolean {
  if (comdat === NO_COMDAT) return false;
  return symtab.u32(0) < 3 || symtab.u32(symtab.u32(COMDATS) + comdat * 12 + 8) !== NO_DEDUPLICATE;
}

function symbolOf(name: string, flags: number, isConstant: boolean): LinkSymbol {
  const state = flags & FB_UNDEFINED ? 'undefined' : flags & FB_COMMON ? 'common' : 'defined';
  const symbol = newSymbol(name, state, letterOf(flags, isConstant));
  symbol.binding = flags & FB_WEAK ? 'weak' : flags & FB_GLOBAL || state === 'undefined' ? 'global' : 'local';
  symbol.visibility = VISIBILITIES[flags & 3]!;
  if (state !== 'undefined') symbol.kind = flags & FB_TLS ? 'tls' : flags & FB_EXECUTABLE ? 'function' : 'data';
  return symbol;
}

function letterOf(flags: number, isConstant: boolean): string {
  if (flags & FB_UNDEFINED) return flags & FB_WEAK ? 'w' : 'U';
  if (flags & FB_WEAK) return 'W';
  const letter = flags & FB_COMMON ? 'C' : flags & FB_EXECUTABLE ? 'T' : isConstant ? 'S' : 'D';
  return flags & FB_GLOBAL ? letter : letter.toLowerCase();
}
