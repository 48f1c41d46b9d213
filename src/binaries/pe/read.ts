import { unique } from '../../model/collections.js';
import type { LinkSymbol } from '../../model/library.js';
import { symbolPrefix } from '../../model/target.js';
import { withPrefix } from '../coff/directives.js';
import { IMPORT_PREFIX } from '../coff/imports.js';
import { isCode, letterOf } from '../coff/sections.js';
import { SymbolTable } from '../coff/symbols.js';
import { toolchainByNames, windowsTarget } from '../coff/target.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { isCppName, markEmulatedTls, newSymbol, withoutSkipped } from '../symbol.js';
import { Image } from './image.js';
import { type Export, type Import, readExports, readImports } from './tables.js';

const FILE_DLL = 0x2000;
/** GNU ld writes its binutils version, 2.x. Microsoft's linker has been past 6 since 1998, and lld claims 14. */
const GNU_LD_VERSION = 2;

export function readPe(region: Region, options: ReadOptions): ObjectFile {
  const image = new Image(region);
  const { header } = image.file;
  const { dll, exports } = readExports(image);
  const imports = readImports(image);
  const exported = exports.map((entry) => exportedSymbol(image, entry));
  const target = windowsTarget(header.machine, toolchainOf(image, exported, imports));
  const isDll = (header.characteristics & FILE_DLL) !== 0;

  const fullTable = (): LinkSymbol[] => new SymbolTable(image.file).list(!!options.nmTable, image.base);
  let symbols: LinkSymbol[];
  if (options.nmTable === 'static') symbols = fullTable();
  else if (options.nmTable) symbols = [...exported, ...referencesOf(imports, '')];
  else {
    const prefix = symbolPrefix(target);
    const linkable = exported.flatMap((symbol) => asImported(symbol, prefix));
    const rest = options.skipLocals && isDll ? [] : unexported(fullTable(), linkable, isDll);
    symbols = [...linkable, ...referencesOf(imports, prefix), ...rest];
  }
  return {
    kind: isDll ? 'shared' : 'executable',
    target,
    member: { size: region.size, symbols: withoutSkipped(symbols, options) },
    dynamic: { soname: dll, needed: unique(imports.map((each) => each.dll)) },
  };
}

function toolchainOf(image: Image, exported: LinkSymbol[], imports: Import[]): 'gnu' | 'msvc' {
  if (image.linkerVersion === GNU_LD_VERSION) return 'gnu';
  // lld links for both, but only MinGW code calls for this section or, today, for that C library.
  const isMinGw =
    image.file.sections.some(({ name }) => name === '.buildid') || imports.some(({ dll }) => dll === 'msvcrt.dll');
  return toolchainByNames(exported) ?? (isMinGw ? 'gnu' : 'msvc');
}

/** The export as the DLL spells it. */
function exportedSymbol(image: Image, { name, ordinal, address, forwarder }: Export): LinkSymbol {
  const symbol = newSymbol(name ?? `#${ordinal}`, 'defined', 'I');
  symbol.ordinal = ordinal;
  symbol.isBookkeeping = name === undefined;
  if (forwarder) {
    const dot = forwarder.lastIndexOf('.');
    const module = forwarder.slice(0, dot);
    symbol.provider = /\.\w{3}$/.test(module) ? module : `${module}.dll`;
    symbol.aliasOf = forwarder.slice(dot + 1);
    return symbol;
  }
  const section = image.sectionAt(address);
  symbol.value = image.base + address;
  symbol.letter = section ? letterOf(section) : 'A';
  // Where constants have no section of their own, they may have been merged into the code.
  const isApart = image.file.sections.some((each) => each.name === '.rdata');
  if (section) symbol.kind = !isCode(section) ? 'data' : isApart ? 'function' : 'unknown';
  markEmulatedTls(symbol);
  return symbol;
}

/** The export as its import library would define it. */
function asImported(symbol: LinkSymbol, prefix: string): LinkSymbol[] {
  if (symbol.isBookkeeping) return [symbol];
  const { name, kind } = symbol;
  // On i386, MSVC exports a stdcall function as _f@8 and MinGW as f@8. A .def file or --kill-at exports it as f.
  symbol.name = /^_[^@]+@\d+$/.test(name) ? name : withPrefix(name, prefix);
  if (prefix && kind !== 'data' && !name.includes('@') && !isCppName(name)) symbol.isUndecorated = true;
  const pointer = { ...symbol, name: IMPORT_PREFIX + symbol.name };
  return kind === 'data' ? [pointer] : [symbol, pointer];
}

function referencesOf(imports: Import[], prefix: string): LinkSymbol[] {
  return imports.flatMap(({ dll, names }) =>
    names.map((name) => Object.assign(newSymbol(withPrefix(name, prefix), 'undefined', 'U'), { provider: dll })),
  );
}

/** MinGW leaves a symbol table, which tells a function that is not exported from one that is not there. */
function unexported(table: LinkSymbol[], exported: LinkSymbol[], isDll: boolean): LinkSymbol[] {
  const pointers = new Set(
    [...exported, ...table].map(({ name }) => name).filter((name) => name.startsWith(IMPORT_PREFIX)),
  );
  const own = table.filter(
    ({ name, state, letter, isBookkeeping }) =>
      state === 'defined' && !isBookkeeping && letter !== 'I' && letter !== 'A' && !pointers.has(IMPORT_PREFIX + name),
  );
  if (!isDll) return own;
  return own.map((symbol) =>
    symbol.binding === 'local'
      ? symbol
      : { ...symbol, binding: 'local', letter: symbol.letter.toLowerCase(), isLocalized: true },
  );
}
