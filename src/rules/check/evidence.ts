import { lazy } from '../../model/collections.js';
import type { Dependencies } from '../../model/dependencies.js';
import { isStrong, type PlacedSymbol } from '../../model/library.js';
import { IMPORT_PREFIX } from '../../names/decoration.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import type { CheckContext, CppAudit } from '../old-rule.js';
import { type LineReader, lineReaderOf } from '../source-lines.js';
import { type Resolution, resolveDeclarations } from './resolve.js';

/** One build against its headers, with what several rules would otherwise each work out. */
export interface Evidence extends CheckContext {
  resolutions: Resolution[];
  cpp: CppAudit;
  links: Dependencies;
  readLine: LineReader;
  /** The linker's spellings of all that is declared with C linkage, and of whatever was matched to it. */
  declaredSymbols: Set<string>;
  /** The library's own definitions that no declaration claims, one for each name. */
  unclaimed(): PlacedSymbol[];
  /** Those of them that take a name of the C library. */
  systemClashes(): Set<PlacedSymbol>;
}

export function gatherEvidence(context: CheckContext, links: Dependencies, cpp: CppAudit): Evidence {
  const { build, headers } = context;
  const resolutions = resolveDeclarations(context, links);
  const declaredSymbols = new Set<string>();
  resolutions.forEach(({ symbol, definitions }) => {
    declaredSymbols.add(symbol);
    if (definitions !== build.definitions.get(symbol))
      for (const each of definitions) declaredSymbols.add(each.symbol.name);
  });

  const unclaimed = lazy(() => {
    const found: PlacedSymbol[] = [];
    build.definitions.forEach((definitions, name) => {
      const definition = definitions[0]!;
      if (declaredSymbols.has(name) || definition.symbol.isMergeable) return;
      // An import library has each function twice, and each variable only as its pointer.
      const imported = name.startsWith(IMPORT_PREFIX) ? name.slice(IMPORT_PREFIX.length) : name;
      if (imported !== name && build.definitions.has(imported)) return;
      if (!cpp.accountsFor(imported) && !isToolchainSymbol(imported, build.target)) found.push(definition);
    });
    return found;
  });
  const systemClashes = lazy(() => new Set(unclaimed().filter((placed) => clashesWithSystem(placed, links))));
  const readLine = lineReaderOf(headers.files);
  return { ...context, resolutions, cpp, links, readLine, declaredSymbols, unclaimed, systemClashes };
}

function clashesWithSystem({ symbol, library }: PlacedSymbol, links: Dependencies): boolean {
  if (library.kind === 'executable' || !(isStrong(symbol) || symbol.state === 'common')) return false;
  const system = links.systemLibraryOf(symbol.name);
  return system === 'c' || system === 'm';
}
