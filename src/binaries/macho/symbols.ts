import type { LinkSymbol } from '../../model/library.js';
import type { Region } from '../region.js';
import { StringTable } from '../string-table.js';
import { isCppName, newSymbol } from '../symbol.js';
import type { Commands } from './commands.js';
import { type MachHeader, MH_TWOLEVEL } from './header.js';

const N_STAB = 0xe0;
const N_PEXT = 0x10;
const N_TYPE = 0x0e;
const N_EXT = 0x01;

const N_UNDF = 0x0;
const N_ABS = 0x2;
const N_INDR = 0xa;
const N_PBUD = 0xc;
const N_SECT = 0xe;

const N_WEAK_REF = 0x40;
const N_WEAK_DEF = 0x80;

/** The assembler's labels, the linker's own names, and directives that pose as symbols. */
const BOOKKEEPING = /^([lL]|GCC_except_table|\$ld\$|radr:|__mh_\w+_header$|dyld_stub_binder$|__dyld_private$)/;

export function readSymbols(region: Region, header: MachHeader, commands: Commands): LinkSymbol[] {
  if (!commands.symtab) return [];
  const { symoff, nsyms, stroff, strsize } = commands.symtab;
  const entrySize = header.is64 ? 16 : 12;
  const table = region.readSymbols(symoff, nsyms, entrySize);
  const names = new StringTable(region.read(stroff, strsize, 'the string table'), true);
  const symbols: LinkSymbol[] = [];
  for (let at = 0; at < table.length; at += entrySize) {
    const type = table.u8(at + 4);
    if (type & N_STAB) continue;
    const description = table.u16(at + 6);
    const nameOffset = table.u32(at);
    const symbol = newSymbol(nameOffset === 0 ? '' : names.at(nameOffset), 'defined', '?');
    symbol.value = table.address(at + 8, header.is64);

    const place = type & N_TYPE;
    if (place === N_SECT) {
      const section = commands.sections[table.u8(at + 5) - 1];
      if (!section) throw table.damaged(at, `${symbol.name} is in a section that does not exist`);
      symbol.kind = section.kind;
      symbol.letter = section.letter;
      if (description & N_WEAK_DEF) makeWeak(symbol);
    } else if (place === N_ABS) symbol.letter = 'A';
    else if (place === N_INDR)
      Object.assign(symbol, { letter: 'I', aliasOf: names.at(Number(symbol.value)), value: 0 });
    else if (place === N_UNDF && symbol.value !== 0) makeCommon(symbol);
    else if (place === N_UNDF || place === N_PBUD) makeReference(symbol, description, header, commands);

    if (type & N_PEXT) symbol.visibility = 'hidden';
    if (!(type & N_EXT)) makeLocal(symbol, (type & N_PEXT) !== 0);
    markBookkeeping(symbol);
    symbols.push(symbol);
  }
  return symbols;
}

export function makeWeak(symbol: LinkSymbol): void {
  symbol.binding = 'weak';
  symbol.isMergeable = isCppName(symbol.name) || symbol.name === '___clang_call_terminate';
}

export function makeLocal(symbol: LinkSymbol, wasGlobal: boolean): void {
  symbol.binding = 'local';
  symbol.isMergeable = false;
  if (symbol.state === 'defined') symbol.letter = symbol.letter.toLowerCase();
  if (wasGlobal) symbol.isLocalized = true;
}

export function markBookkeeping(symbol: LinkSymbol): void {
  const { name, binding, visibility } = symbol;
  // A visible global that starts with "l" is assembly that forgot its underscore.
  const isLabel = /^[lL]/.test(name);
  symbol.isBookkeeping = BOOKKEEPING.test(name) && (!isLabel || binding === 'local' || visibility === 'hidden');
}

function makeCommon(symbol: LinkSymbol): void {
  Object.assign(symbol, { state: 'common', letter: 'C', kind: 'data', size: Number(symbol.value) });
}

function makeReference(symbol: LinkSymbol, description: number, header: MachHeader, { dylibs }: Commands): void {
  symbol.state = 'undefined';
  symbol.letter = 'U';
  if (description & N_WEAK_REF) symbol.binding = 'weak';
  const provider = header.flags & MH_TWOLEVEL ? dylibs[(description >> 8) - 1] : undefined;
  if (provider) symbol.provider = provider;
}
