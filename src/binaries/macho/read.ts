import { unique } from '../../model/collections.js';
import type { LinkSymbol, Member } from '../../model/library.js';
import { DEBUG_ONLY, type ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { withoutSkipped } from '../symbol.js';
import { type Commands, readCommands } from './commands.js';
import { readExportTrie } from './export-trie.js';
import { MH_DSYM, MH_EXECUTE, MH_OBJECT, MH_TWOLEVEL, readHeader } from './header.js';
import type { Section } from './sections.js';
import { makeLocal, readSymbols } from './symbols.js';
import { appleTarget, sliceNameOf } from './target.js';

export function readMachO(region: Region, options: ReadOptions): ObjectFile {
  const header = readHeader(region);
  if (header.filetype === MH_DSYM && !options.nmTable) throw region.refusal(DEBUG_ONLY);
  const commands = readCommands(region, header);
  const { sections, platforms } = commands;
  const target = appleTarget(sliceNameOf(header.cputype, header.cpusubtype), platforms[0]);
  const isPlatformAssumed = platforms.length !== 1;
  const table = readSymbols(region, header, commands);

  if (header.filetype === MH_OBJECT) {
    const member: Member = {
      size: region.size,
      symbols: options.nmTable === 'dynamic' ? [] : withoutSkipped(table, options),
      hasInitializer: sections.some(({ isInitializer }) => isInitializer),
      defaultLibraries: commands.linkedLibraries,
      defaultFrameworks: commands.linkedFrameworks,
      objectiveC: objectiveCIn(sections, table),
    };
    if (sections.some(({ name }) => name === '__debug_info')) member.debugExtent = region.extent;
    const isStripped = table.length === 0 && sections.some(({ letter, size }) => letter !== 'S' && size > 0);
    return { kind: 'object', target, isPlatformAssumed, member, isStripped };
  }

  const symbols = options.nmTable === 'static' ? table : linkedSymbols(region, commands, table);
  return {
    kind: header.filetype === MH_EXECUTE ? 'executable' : 'shared',
    target,
    isPlatformAssumed,
    member: { size: region.size, symbols: withoutSkipped(symbols, options) },
    dynamic: {
      soname: commands.installName,
      needed: unique(commands.dylibs),
      reexported: commands.reexported,
      runPaths: commands.runPaths,
      hasTwoLevelNamespace: (header.flags & MH_TWOLEVEL) !== 0,
    },
  };
}

/** 32-bit macOS has the older runtime, with other names for both. */
function objectiveCIn(sections: Section[], symbols: LinkSymbol[]): Member['objectiveC'] {
  const has = (pattern: RegExp): boolean => sections.some(({ name, size }) => size > 0 && pattern.test(name));
  const isClass = ({ name, state }: LinkSymbol): boolean =>
    state === 'defined' && /^(?:_OBJC_CLASS_\$_|\.objc_class_name_)/.test(name);
  if (has(/^__(?:objc_|class$)/) && symbols.some(isClass)) return 'class';
  if (has(/^__(?:objc_catlist|category$)/)) return 'category';
  return has(/^__swift\d_/) ? 'swift' : undefined;
}

/** Linkers and dyld go by the export trie, which outlives `strip`. Only files from before 2009 lack one. */
function linkedSymbols(region: Region, commands: Commands, table: LinkSymbol[]): LinkSymbol[] {
  const { exportTrie } = commands;
  if (!exportTrie) return table;
  const exports = readExportTrie(region.read(exportTrie.offset, exportTrie.size, 'the export trie'), commands);
  const exported = new Set(exports.map(({ name }) => name));
  const references = table.filter(({ state }) => state === 'undefined');
  const unexported = table.filter(({ name, state }) => state !== 'undefined' && !exported.has(name));
  for (const symbol of unexported) if (symbol.binding !== 'local') makeLocal(symbol, true);
  return [...exports, ...references, ...unexported];
}
