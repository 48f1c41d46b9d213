import type { Member } from '../../model/library.js';
import { GCC_LTO_PREFIX, isSlimMarker, readGccSymbols } from '../lto/gcc.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { withoutSkipped } from '../symbol.js';
import { ET_DYN, ET_EXEC, ET_REL, readHeader } from './header.js';
import { readLinked } from './linked.js';
import type { ToolchainTraces } from './object-system.js';
import { readAbsoluteRelocations } from './relocations.js';
import { readSectionGraph } from './section-graph.js';
import {
  Sections,
  SHF_ALLOC,
  SHF_EXCLUDE,
  SHF_WRITE,
  SHT_INIT_ARRAY,
  SHT_LLVM_DEPENDENT_LIBRARIES,
  SHT_PREINIT_ARRAY,
  SHT_PROGBITS,
  SHT_SYMTAB,
} from './sections.js';
import { type ElfFile, SymbolTable } from './symbols.js';
import { platformOfObject } from './target.js';
import { splitVersion } from './versions.js';

export function readElf(region: Region, options: ReadOptions): ObjectFile {
  const header = readHeader(region);
  const file = { region, header, sections: new Sections(region, header) };
  if (header.type === ET_REL) return readRelocatable(file, options);
  if (header.type === ET_DYN || header.type === ET_EXEC) return readLinked(file, options);
  throw region.refusal('is an ELF core dump or the like, not an object, a library or an executable');
}

function readRelocatable(file: ElfFile, options: ReadOptions): ObjectFile {
  const { region, sections } = file;
  const { symtab, hasInitializer, holdsIr, holdsDwarf, traces, dependentLibraries } = summarizeSections(sections);
  const table = symtab === undefined ? undefined : SymbolTable.inSection(file, symtab, options);
  const member: Member = { name: undefined, size: region.size, symbols: [], hasInitializer };
  if (dependentLibraries) member.dependentLibraries = dependentLibraries;
  if (holdsDwarf) member.debugExtent = region.extent;
  if (table && options.nmTable !== 'dynamic') {
    member.symbols = table.list(options, options.nmTable ? undefined : splitVersion);
    if (options.relocations) {
      member.absoluteRelocations = readAbsoluteRelocations(file, table);
      member.sections = readSectionGraph(file, table, options.splitFunctions);
    }
  }
  if (holdsIr && !options.nmTable && member.symbols.some(isSlimMarker)) {
    const irSections = sections
      .where(() => true)
      .map((index) => ({
        name: sections.name(index),
        content: () => sections.content(index, 'the LTO symbol table'),
      }));
    member.symbols = withoutSkipped(readGccSymbols(irSections), options);
    member.ltoOnly = 'gcc';
    member.sections = undefined;
  }
  const isStripped = (table?.count ?? 0) <= 1 && hasCodeOrData(sections);
  return { kind: 'object', ...platformOfObject(file, traces, member.symbols), member, isStripped, holdsIr };
}

/** A compiler's name and version come first in `.comment`, and take less than this. */
const COMMENT_BYTES = 120;
const DWARF_SECTIONS = ['.debug_info', '.zdebug_info', '.gnu.debuglto_.debug_info'];
const SHT_MIPS_DWARF = 0x7000001e;

interface SectionSummary {
  symtab?: number;
  hasInitializer: boolean;
  holdsIr: boolean;
  holdsDwarf: boolean;
  traces: ToolchainTraces;
  dependentLibraries?: string[];
}

/** One pass over the section headers, which reads a name only where type and flags leave a question. */
function summarizeSections(sections: Sections): SectionSummary {
  let symtab: number | undefined;
  let hasInitializer = false;
  let holdsIr = false;
  let holdsDwarf = false;
  let dependentLibraries: string[] | undefined;
  const traces = { comment: '', hasStackNote: false };
  for (let index = 1; index < sections.count; index++) {
    const type = sections.type(index);
    if (type === SHT_SYMTAB) symtab = index;
    else if (type === SHT_INIT_ARRAY || type === SHT_PREINIT_ARRAY) hasInitializer ||= sections.size(index) > 0;
    else if (type === SHT_LLVM_DEPENDENT_LIBRARIES) {
      const names = sections.content(index, 'the list of dependent libraries');
      dependentLibraries = names.name(0, names.length).split('\0').filter(Boolean);
    } else if (type === SHT_PROGBITS || type === SHT_MIPS_DWARF) {
      const flags = sections.flags(index);
      if (!(flags & SHF_ALLOC)) holdsDwarf ||= DWARF_SECTIONS.some((name) => sections.nameStartsWith(index, name));
      if (flags & SHF_EXCLUDE) holdsIr ||= sections.nameStartsWith(index, GCC_LTO_PREFIX);
      else if (flags & SHF_WRITE && sections.size(index) > 0)
        hasInitializer ||= sections.nameStartsWith(index, '.ctors');
      else if (!(flags & SHF_ALLOC)) noteTrace(traces, sections, index);
    }
  }
  return { symtab, hasInitializer, holdsIr, holdsDwarf, traces, dependentLibraries };
}

function noteTrace(traces: ToolchainTraces, sections: Sections, index: number): void {
  if (sections.nameStartsWith(index, '.note.GNU-stack')) traces.hasStackNote = true;
  else if (sections.nameStartsWith(index, '.comment\0')) {
    const bytes = sections.content(index, 'the .comment section');
    traces.comment = bytes.latin1(0, Math.min(bytes.length, COMMENT_BYTES)).replace(/^\0/, '');
  }
}

/** Some objects need no symbols, such as crtn.o with its fragment of .init, or one of nothing but notes. */
function hasCodeOrData(sections: Sections): boolean {
  const isContent = (index: number): boolean => /^\.(text|rodata|t?data|t?bss)/.test(sections.name(index));
  return sections.where((index) => sections.size(index) > 0 && isContent(index)).length > 0;
}
