/** The code that a link takes and nothing uses. */
import { isDynamic, type LinkSection, type LinkSymbol } from '../../model/library.js';
import type { Linked, Resolution, UnusedCode } from '../../model/link.js';
import type { LinkContext } from './context.js';
import { LiveCode } from './live-code.js';

/** A linker trims these along with the functions that they describe, which no relocation from those shows. */
const UNWIND_TABLES = /^\.(?:eh_frame|gcc_except_table|ARM\.ex(?:idx|tab))/;

export function findUnusedCode(given: LinkContext, resolution: Resolution): UnusedCode {
  // -Bsymbolic leaves a library's names exported, and so in use.
  const context = { ...given, line: { ...given.line, mayBindLocally: false } };
  const bySection = new LiveCode(context, resolution);
  const byFunction = new LiveCode(context, resolution, 'functions');
  const result: UnusedCode = {
    functions: [],
    collectibleBytes: 0,
    isCollected: !!context.line.dropsUnusedCode,
    unread: 0,
  };
  for (const linked of resolution.linked) {
    if (linked.input.isImplicit || isDynamic(linked.library)) continue;
    const [sections, parts] = [bySection.unusedIn(linked), byFunction.unusedIn(linked)];
    if (!sections || !parts) result.unread++;
    const collectible = (sections ?? []).filter(({ name }) => !UNWIND_TABLES.test(name));
    for (const { size } of collectible) result.collectibleBytes += size;
    if (linked.library.kind !== 'archive') continue;
    const collectibleNames = namesIn(collectible);
    for (const symbol of functionsAmong(parts ?? [], linked))
      result.functions.push({ linked, symbol, isCollectible: collectibleNames.has(symbol.name) });
  }
  return result;
}

function namesIn(sections: readonly LinkSection[]): Set<string> {
  return new Set(sections.flatMap(({ defines }) => defines));
}

/** Aliases, such as the variants of a constructor, have one address and one size, and count once. */
function functionsAmong(sections: readonly LinkSection[], { member }: Linked): LinkSymbol[] {
  const functions = new Map(member.symbols.flatMap((each) => (each.kind === 'function' ? [[each.name, each]] : [])));
  return sections.flatMap(({ defines }) => [
    ...new Map(defines.flatMap((name) => functions.get(name) ?? []).map((each) => [each.value, each])).values(),
  ]);
}
