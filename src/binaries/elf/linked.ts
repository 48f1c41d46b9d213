import type { LinkSymbol } from '../../model/library.js';
import { DEBUG_ONLY, type ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import { StringTable } from '../string-table.js';
import {
  DT_AUXILIARY,
  DT_FILTER,
  DT_FLAGS_1,
  DT_INIT_ARRAYSZ,
  DT_NEEDED,
  DT_RPATH,
  DT_RUNPATH,
  DT_SONAME,
  type DynamicTables,
  readDynamicTables,
} from './dynamic.js';
import { ET_EXEC } from './header.js';
import { copiedSymbols } from './relocations.js';
import { SHT_NOTE, SHT_SYMTAB } from './sections.js';
import { PT_DYNAMIC, PT_INTERP, readSegments, type Segment } from './segments.js';
import { type ElfFile, SymbolTable } from './symbols.js';
import { targetOfLinked } from './target.js';
import { splitVersion, Versions } from './versions.js';

const DF_1_PIE = 0x08000000;

/** A shared library or an executable. */
export function readLinked(file: ElfFile, options: ReadOptions): ObjectFile {
  const { region, sections } = file;
  const segments = readSegments(file);
  const tables = readDynamicTables(file, segments);
  if (!tables && !options.nmTable && segments.some(({ type }) => type === PT_DYNAMIC)) {
    throw region.refusal(DEBUG_ONLY);
  }

  const strings = (tag: number): string[] => tables?.tags.get(tag)?.map((at) => tables.names.cString(at)) ?? [];
  const versions = tables && new Versions(tables, tables.names);
  const needed = strings(DT_NEEDED);
  const dynamic = {
    soname: strings(DT_SONAME)[0],
    needed,
    neededVersions: Object.fromEntries(needed.map((name) => [name, versions?.neededOf.get(name) ?? []])),
    definedVersions: versions?.definedNames,
    reexported: [...strings(DT_FILTER), ...strings(DT_AUXILIARY)],
    runPaths: strings(tables?.tags.has(DT_RUNPATH) ? DT_RUNPATH : DT_RPATH).flatMap((list) => list.split(':')),
  };
  const isProgram = isExecutable(file, segments, tables);
  const notes = sections.where((index) => sections.type(index) === SHT_NOTE).map((index) => sections.name(index));
  const target = targetOfLinked(file, notes, needed);
  const exported = tables && versions ? readDynamicSymbols(file, tables, versions, isProgram, options) : undefined;
  // The start files have one entry of their own in .init_array, except on Android.
  const initializers = (tables?.tags.get(DT_INIT_ARRAYSZ)?.[0] ?? 0) / (target.bits / 8);
  const hasInitializer = initializers > (target.os === 'android' ? 0 : 1);
  return {
    kind: isProgram ? 'executable' : 'shared',
    target,
    member: { size: region.size, symbols: readSymbols(file, exported, isProgram, options), hasInitializer },
    dynamic,
    isStripped: !tables && sections.find(SHT_SYMTAB) === undefined,
  };
}

/** A position-independent executable has a shared library's type. Some libraries can be run, but they have a soname. */
function isExecutable({ header }: ElfFile, segments: Segment[], tables: DynamicTables | undefined): boolean {
  if (header.type === ET_EXEC || (tables?.tags.get(DT_FLAGS_1)?.[0] ?? 0) & DF_1_PIE) return true;
  return segments.some(({ type }) => type === PT_INTERP) && !tables?.tags.has(DT_SONAME);
}

function readSymbols(
  file: ElfFile,
  dynamic: LinkSymbol[] | undefined,
  isProgram: boolean,
  options: ReadOptions,
): LinkSymbol[] {
  if (options.nmTable === 'static') return readFullTable(file, options);
  if (options.nmTable || options.skipLocals) return dynamic ?? [];

  const rest = readFullTable(file, options, splitVersion).filter(({ state }) => state === 'defined');
  if (!isProgram) return (dynamic ?? []).concat(rest.filter(({ binding }) => binding === 'local'));
  // A program that loads nothing, such as firmware, can only be asked what it holds.
  if (!dynamic) return rest.filter(({ version }) => !version);
  const listed = new Set(dynamic.map(({ name }) => name));
  const unlisted = rest.filter(({ name, version }) => !version && !listed.has(name));
  for (const symbol of unlisted) {
    if (symbol.binding !== 'local' && symbol.visibility !== 'hidden') symbol.isUnexported = true;
    symbol.binding = 'local';
  }
  return dynamic.concat(unlisted);
}

function readFullTable(file: ElfFile, options: ReadOptions, finish?: (symbol: LinkSymbol) => void): LinkSymbol[] {
  const symtab = file.sections.find(SHT_SYMTAB);
  return symtab === undefined ? [] : SymbolTable.inSection(file, symtab, options).list(options, finish);
}

function readDynamicSymbols(
  file: ElfFile,
  tables: DynamicTables,
  versions: Versions,
  isProgram: boolean,
  options: ReadOptions,
): LinkSymbol[] {
  const table = new SymbolTable(file, tables.symbols, new StringTable(tables.names, true));
  if (options.nmTable === 'static') return [];
  const copies = isProgram && !options.nmTable ? copiedSymbols(file, table) : undefined;
  return table.list(options, (symbol, index) => {
    versions.apply(symbol, index);
    if (copies?.has(symbol.value) && symbol.kind === 'data') symbol.state = 'undefined';
  });
}
