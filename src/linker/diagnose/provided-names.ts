/** Names that no input defines, but that the linker, a flag or an unread system library provides. */
import { isDynamic } from '../../model/library.js';
import type { Resolution } from '../../model/link.js';
import { IMPORT_PREFIX, undecorate, withoutImportPrefix } from '../../names/decoration.js';
import { isToolchainSymbol, windowsToolchainOf } from '../../names/toolchain-symbols.js';
import { isAddedByWrapper, isInstrumentedFor } from '../inputs/runtime.js';
import { wordSet } from '../line/link-line.js';
import { offersOf } from '../resolve/offers.js';
import { isSinglePass } from '../resolve/resolve.js';
import { systemLibraryOf } from '../system-symbols.js';
import type { LinkContext } from './context.js';
import { isMadeByLinker } from './linker-symbols.js';

/** Libraries whose names are all in the built-in tables, and those that a C library has absorbed. */
const COVERED_BY_TABLES = wordSet(
  'gcc gcc_s gcc_eh stdc++ c++ c++abi objc m pthread dl rt kernel32 user32 advapi32 shell32 ws2_32 bcrypt',
);

/** The absent libraries that may define names which no table lists. */
export function notCoveredByTables(absent: ReadonlySet<string>): string[] {
  return [...absent].filter((name) => !COVERED_BY_TABLES.has(name.toLowerCase()));
}

export function providedNamesTest(context: LinkContext, resolution: Resolution): (name: string) => boolean {
  const { line, cache } = context;
  const { target } = cache.platform;
  const alternates = new Map([
    ...resolution.linked.flatMap(({ member }) => [...(member.alternateNames ?? [])]),
    ...line.alternateNames,
  ]);
  const isOffered = (name: string | undefined): boolean =>
    name !== undefined && context.inputs.some(({ library }) => offersOf(library).byName.has(name));

  return (name) => {
    if (line.assigned.has(name) || line.mayStayUndefined.has(name) || isMadeByLinker(name, target, line.output))
      return true;
    const bare = undecorate(name, target).name;
    if (line.driver && (isInstrumentedFor(bare, line.driver) || isAddedByWrapper(bare, line.driver))) return true;
    if (isOffered(alternates.get(name)) || isInAbsentLibrary(name, context)) return true;
    if (target.format !== 'coff') return false;
    if (!name.startsWith(IMPORT_PREFIX)) return target.abi === 'gnu' && isOffered(IMPORT_PREFIX + name); // MinGW's auto-import
    // link.exe and lld make an import pointer for a name that the link already has; GNU ld does not.
    const local = resolution.definitions.get(name.slice(IMPORT_PREFIX.length));
    return local !== undefined && !isDynamic(local.library) && !isSinglePass(resolution.linker);
  };
}

/** Apple keeps these prefixes for its own frameworks, of which nearly every one loads Foundation. */
const IN_FOUNDATION = /^(?:OBJC_\w+_\$_)?(?:NS|UI|k?CF)[A-Z]/;

function isInAbsentLibrary(symbol: string, { absent, cache }: LinkContext): boolean {
  if (absent.size === 0) return false;
  const lacks = (...names: string[]): boolean => [...absent].some((name) => names.includes(name.toLowerCase()));
  const { target } = cache.platform;
  const name = target.format === 'elf' ? symbol.replace(/@.*/s, '') : undecorate(symbol, target).name;
  const helper = withoutImportPrefix(symbol);
  if ((windowsToolchainOf(helper, target) ?? target.abi) !== target.abi) return false;
  if (target.abi === 'apple' && IN_FOUNDATION.test(name) && lacks('foundation', 'cocoa', 'appkit', 'uikit'))
    return true;
  const home = systemLibraryOf(name, target);
  if (!home) return lacks('c', 'gcc') && isToolchainSymbol(helper, target);
  if (home.name.endsWith('c++')) return lacks('stdc++', 'c++');
  return lacks(home.name) || (home.isImplicit && lacks('c'));
}
