import { addTo, firstIndexWhere } from '../../model/collections.js';
import type { LinkSection, LinkSymbol } from '../../model/library.js';
import { forEachRelocation, relocationSections } from './relocations.js';
import { SHF_ALLOC, SHF_GNU_RETAIN, SHT_FINI_ARRAY, SHT_INIT_ARRAY, SHT_NOTE, SHT_PREINIT_ARRAY } from './sections.js';
import type { ElfFile, SymbolTable } from './symbols.js';
import { splitVersion } from './versions.js';

const RETAINED_TYPES = [SHT_NOTE, SHT_INIT_ARRAY, SHT_FINI_ARRAY, SHT_PREINIT_ARRAY];
const RETAINED_NAME = /^\.(init|fini|jcr|[cd]tors(\..*)?)$/;

/** The allocated sections of an object, and what each refers to, which is what --gc-sections goes by. */
export function readSectionGraph(file: ElfFile, symbols: SymbolTable, splitsFunctions = false): LinkSection[] {
  const { sections } = file;
  const allocated = sections.where((index) => (sections.flags(index) & SHF_ALLOC) !== 0);
  const positions = new Map(allocated.map((index, position) => [index, position]));
  const graph = allocated.map((index): LinkSection => {
    const name = sections.name(index);
    const isRetained =
      (sections.flags(index) & SHF_GNU_RETAIN) !== 0 ||
      RETAINED_TYPES.includes(sections.type(index)) ||
      RETAINED_NAME.test(name);
    return { name, size: sections.size(index), isRetained, defines: [], uses: [], reaches: [] };
  });
  const functions = splitsFunctions ? splitOffFunctions(symbols, graph, positions) : undefined;
  const nodeAt = (section: number, offset: number): LinkSection | undefined =>
    functionAt(functions?.get(section) ?? [], offset)?.node ?? graph[positions.get(section) ?? -1];

  const globalNames = new Map<number, string>();
  symbols.list({ skipLocals: true }, (symbol, index) => {
    splitVersion(symbol);
    globalNames.set(index, symbol.name);
    nodeAt(symbols.sectionOf(index), Number(symbol.value))?.defines.push(symbol.name);
  });

  const targets = new Map<LinkSection, Set<number>>();
  for (const table of relocationSections(file)) {
    const section = sections.info(table);
    if (!positions.has(section)) continue;
    forEachRelocation(file, table, (_, index, offset) => {
      const node = nodeAt(section, offset)!;
      targets.set(node, (targets.get(node) ?? new Set<number>()).add(index));
    });
  }
  for (const [node, indices] of targets) {
    for (const index of indices) {
      const name = globalNames.get(index);
      const position = positions.get(symbols.sectionOf(index));
      if (name !== undefined) node.uses.push(name);
      else if (position !== undefined) node.reaches.push(position);
    }
  }
  return graph;
}

interface FunctionRange {
  start: number;
  end: number;
  node: LinkSection;
}

/**
 * Adds a node for each global function that shares its section, and gives their ranges by section, in order. A call of a
 * static function needs no relocation, so each is taken to use all that stays in the section.
 */
function splitOffFunctions(
  symbols: SymbolTable,
  graph: LinkSection[],
  positions: Map<number, number>,
): Map<number, FunctionRange[]> {
  const bySection = new Map<number, LinkSymbol[]>();
  symbols.list({}, (symbol, index) => {
    if (symbol.kind === 'function' && symbol.size > 0) addTo(bySection, symbols.sectionOf(index), symbol);
  });
  const ranges = new Map<number, FunctionRange[]>();
  for (const [section, functions] of bySection) {
    const position = positions.get(section);
    if (position === undefined) continue;
    const { name, size: sectionSize } = graph[position]!;
    // A function with a local alias may be called without a relocation too.
    const taken = new Set(functions.flatMap(({ binding, value }) => (binding === 'local' ? [value] : [])));
    for (const { value, size } of functions.sort((a, b) => Number(a.value) - Number(b.value))) {
      if (taken.has(value) || size === sectionSize) continue;
      taken.add(value);
      const node = { name, size, isRetained: false, defines: [], uses: [], reaches: [position] };
      graph.push(node);
      addTo(ranges, section, { start: Number(value), end: Number(value) + size, node });
    }
  }
  return ranges;
}

function functionAt(ranges: readonly FunctionRange[], offset: number): FunctionRange | undefined {
  const range = ranges[firstIndexWhere(ranges.length, (index) => ranges[index]!.start > offset) - 1];
  return range && offset < range.end ? range : undefined;
}
