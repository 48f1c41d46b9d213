import type { LinkSection } from '../../model/library.js';
import { forEachRelocation, relocationSections } from './relocations.js';
import { SHF_ALLOC, SHF_GNU_RETAIN, SHT_FINI_ARRAY, SHT_INIT_ARRAY, SHT_NOTE, SHT_PREINIT_ARRAY } from './sections.js';
import type { ElfFile, SymbolTable } from './symbols.js';
import { splitVersion } from './versions.js';

const RETAINED_TYPES = [SHT_NOTE, SHT_INIT_ARRAY, SHT_FINI_ARRAY, SHT_PREINIT_ARRAY];
const RETAINED_NAME = /^\.(init|fini|jcr|[cd]tors(\..*)?)$/;

/** The allocated sections of an object, and what each refers to, which is what --gc-sections goes by. */
export function readSectionGraph(file: ElfFile, symbols: SymbolTable): LinkSection[] {
  const { sections } = file;
  const allocated = sections.where((index) => (sections.flags(index) & SHF_ALLOC) !== 0);
  const positions = new Map(allocated.map((index, position) => [index, position]));
  const graph = allocated.map((index): LinkSection => {
    const name = sections.name(index);
    const isRetained =
      (sections.flags(index) & SHF_GNU_RETAIN) !== 0 ||
      RETAINED_TYPES.includes(sections.type(index)) ||
      RETAINED_NAME.test(name);
    return { name, isRetained, defines: [], uses: [], reaches: [] };
  });
  const nodeOf = (index: number): LinkSection | undefined => graph[positions.get(index) ?? -1];

  const globalNames = new Map<number, string>();
  symbols.list({ skipLocals: true }, (symbol, index) => {
    splitVersion(symbol);
    globalNames.set(index, symbol.name);
    nodeOf(symbols.sectionOf(index))?.defines.push(symbol.name);
  });

  for (const table of relocationSections(file)) {
    const node = nodeOf(sections.info(table));
    if (!node) continue;
    const targets = new Set<number>();
    forEachRelocation(file, table, (_, index) => targets.add(index));
    for (const index of targets) {
      const name = globalNames.get(index);
      const position = positions.get(symbols.sectionOf(index));
      if (name !== undefined) node.uses.push(name);
      else if (position !== undefined) node.reaches.push(position);
    }
  }
  return graph;
}
