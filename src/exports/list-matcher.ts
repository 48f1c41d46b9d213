/** What a linker makes of an export list. */
import { groupBy } from '../model/collections.js';
import type { ExportList, ExportListFormat, ListEntry } from '../model/export-list.js';
import type { Target } from '../model/target.js';
import { indexWildcards } from '../model/wildcards.js';
import { demangle } from '../names/decode.js';
import { undecorate, withoutImportPrefix } from '../names/decoration.js';

/** The spellings under which a list may name a symbol. The first is the usual one. */
export function spellingsOf(symbol: string, format: ExportListFormat, target: Target): [string, ...string[]] {
  const whole = withoutImportPrefix(symbol);
  const { name } = undecorate(whole, target);
  if (format === 'symbols-list') return [target.format === 'mach-o' ? whole : `_${name}`];
  if (target.format !== 'coff') return [name];
  const unprefixed = target.arch === 'i386' ? whole.replace(/^_/, '') : whole;
  // On i386, link.exe takes `_f@8` where MinGW takes `f@8`, and both find it by `f`.
  return target.abi === 'msvc' && whole.includes('@') ? [whole, name] : [unprefixed, name];
}

/** GNU's demangler and LLVM's differ in this one name. */
function demangledKey(text: string): string {
  return `C++ ${text.replaceAll('std::nullptr_t', 'decltype(nullptr)')}`;
}

export interface ListMatcher {
  /** The entries that name the symbol in full. */
  naming(symbol: string): ListEntry[];
  /** The entry that decides the symbol's fate, if any does. */
  deciding(symbol: string): ListEntry | undefined;
  exports(symbol: string): boolean;
}

export function listMatcher({ format, entries }: Pick<ExportList, 'format' | 'entries'>, target: Target): ListMatcher {
  const exact = groupBy(
    entries.filter(({ isGlob }) => !isGlob),
    ({ pattern, isDemangled }) => (isDemangled ? demangledKey(pattern) : pattern),
  );
  // As in GNU ld: a full name beats a glob, which beats a lone *; among equals, global beats local.
  const rankOf = ({ pattern, isLocal }: ListEntry): number => (pattern === '*' ? 2 : 0) + (isLocal ? 1 : 0);
  const globs = entries.filter(({ isGlob }) => isGlob).sort((a, b) => rankOf(a) - rankOf(b));
  const matchingGlobs = indexWildcards(
    globs.map(({ pattern }) => pattern),
    'linker',
  );
  const hasDemangled = entries.some(({ isDemangled }) => isDemangled);

  const naming = (symbol: string): ListEntry[] => {
    const spellings = spellingsOf(symbol, format, target);
    const keys = hasDemangled ? [...spellings, demangledKey(demangle(spellings[0]))] : spellings;
    return keys.flatMap((key) => exact.get(key) ?? []);
  };
  const deciding = (symbol: string): ListEntry | undefined => {
    const named = naming(symbol);
    if (named.length > 0) return named.find(({ isLocal }) => !isLocal) ?? named[0];
    const [plain] = spellingsOf(symbol, format, target);
    const positions = [
      matchingGlobs(plain).find((at) => !globs[at]!.isDemangled),
      hasDemangled ? matchingGlobs(demangle(plain)).find((at) => globs[at]!.isDemangled) : undefined,
    ].filter((at) => at !== undefined);
    return positions.length > 0 ? globs[Math.min(...positions)] : undefined;
  };
  return {
    naming,
    deciding,
    exports(symbol) {
      const entry = deciding(symbol);
      // Only a version script leaves alone what it does not mention.
      return entry ? !entry.isLocal : format === 'version-script';
    },
  };
}
