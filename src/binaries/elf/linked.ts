import type { LinkSymbol } from '../../model/library.js';
import { DEBUG_ONLY, type ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import { StringTable } from '../string-table.js';
import {
  DT_AUXILIARY,
  DT_FILTER,
  DT_FLAGS_1,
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
  const dynamic = {
    soname: strings(DT_SONAME)[0],
    needed: strings(DT_NEEDED),
    reexported: [...strings(DT_FILTER), ...strings(DT_AUXILIARY)],
    runPaths: strings(tables?.tags.has(DT_RUNPATH) ? DT_RUNPATH : DT_RPATH).flatMap((list) => list.split(':')),
  };
  const isProgram = isExecutable(file, segments, tables);
  const notes = sections.where((index) => sections.type(index) === SHT_NOTE).map((index) => sections.name(index));
  return {
    kind: isProgram ? 'executable' : 'shared',
    target: targetOfLinked(file, notes, dynamic.needed),
    member: { size: region.size, symbols: readSymbols(file, tables, isProgram, options) },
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
  tables: DynamicTables | undefined,
  isProgram: boolean,
  options: ReadOptions,
): LinkSymbol[] {
  if (options.nmTable === 'static') return readFullTable(file, options);
  const dynamic = tables ? readDynamicSymbols(file, tables, isProgram, options) : [];
  if (options.nmTable || (options.skipLocals && !isProgram)) return dynamic;

  const rest = readFullTable(file, options, splitVersion);
  if (!isProgram)
    return dynamic.concat(rest.filter(({ binding, state }) => binding === 'local' && state === 'defined'));
  // Nothing links against an executable, so all that it defines globally counts, exported or not.
  const listed = new Set(dynamic.map(({ name }) => name));
  return dynamic.concat(
    rest.filter(({ name, state, version }) => state === 'defined' && !version && !listed.has(name)),
  );
}

function readFullTable(file: ElfFile, options: ReadOptions, finish?: (symbol: LinkSymbol) => void): LinkSymbol[] {
  const symtab = file.sections.find(SHT_SYMTAB);
  return symtab === undefined ? [] : SymbolTable.inSection(file, symtab, options).list(options, finish);
}

function readDynamicSymbols(
  file: ElfFile,
  tables: DynamicTables,
  isProgram: boolean,
  options: ReadOptions,
): LinkSymbol[] {
  const table = new SymbolTable(file, tables.symbols, new StringTable(tables.names, true));
  const versions = new Versions(tables, tables.names);
  const copies = isProgram && !options.nmTable ? copiedSymbols(file, table) : undefined;
  return table.list(options, (symbol, index) => {
    versions.apply(symbol, index);
    if (copies?.has(symbol.value) && symbol.kind === 'data') symbol.state = 'undefined';
  });
}
