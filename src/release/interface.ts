/** Reduces binaries to the symbols that programs can link against. */
import { compareText, lazy } from '../model/collections.js';
import type { Declaration, HeaderSet } from '../model/declaration.js';
import { isFullyKnown } from '../types/parts.js';
import { spellCType, spellPath, spellType } from '../types/spell.js';
import type { Type } from '../model/type.js';
import { isDynamic, isLinkable, type Library, type LinkSymbol } from '../model/library.js';
import { libraryLabel } from '../model/phrases.js';
import type { ReadLibrary, ReleasedSymbol } from '../model/release.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import { decodeSymbol, exportsUnmarkedCopies, isClassTable, isNameless, isOfRuntime } from '../names/identity.js';
import { withoutImportPrefix } from '../names/decoration.js';
import { mayBeUsedInline } from '../match/inline-callers.js';
import type { PublicSymbol } from '../match/public-symbols.js';
import { conventionOf } from './conventions.js';
import { declaredTypesOf } from './declared-types.js';

/** What a release's headers say of its symbols. */
export interface PublicApi {
  symbols: Map<string, PublicSymbol>;
  headers?: HeaderSet;
}

/** `parts` are one library with those that it re-exports, or loose objects. */
export function interfaceOf(parts: Library[], api?: PublicApi): ReadLibrary {
  const [library] = parts as [Library];
  const exported = exportsOf(parts);
  const isCopy = copyTest(library, exported, api);
  const copies = new Set(exported.filter(isCopy).map(({ name }) => name));
  // If all of an archive's symbols are hidden, it has no export macro, and `hidden` does not mean internal.
  const hidesInternals = exported.some(({ name, visibility }) => visibility !== 'hidden' && !copies.has(name));

  const describe = ({ name, kind, size, version, visibility, ordinal }: LinkSymbol): ReleasedSymbol => {
    const entry = api?.symbols.get(name);
    const isOldVersion = version?.isDefault === false;
    const hasNoName = isNameless({ symbol: name });
    const isInternal = api
      ? !entry || isOutOfReach(entry.declaration, api.headers)
      : hidesInternals && visibility === 'hidden';
    return {
      symbol: name,
      kind,
      size: kind === 'function' || size === 0 ? undefined : size,
      version: version?.name,
      isOldVersion: isOldVersion || undefined,
      // A DLL numbers all its exports, and only its import library says which numbers programs use.
      ordinal: hasNoName || library.kind === 'import-library' ? ordinal : undefined,
      // An old version is there for the programs built against earlier headers.
      isInternal: (isInternal && !isOldVersion && !hasNoName) || undefined,
      ...(!isOldVersion &&
        entry?.declaration && {
          ...declaredTypeOf(entry.declaration),
          convention: conventionOf(entry.declaration, library.target),
        }),
    };
  };
  return {
    file: libraryLabel(library),
    path: library.path,
    description: library.description,
    members: parts.reduce((total, { members }) => total + members.length, 0),
    linkage: isDynamic(library) ? 'shared' : 'static',
    target: library.target,
    slice: library.slice,
    soname: library.soname,
    versionInfo: library.wrapper?.versionInfo,
    neededVersions: library.neededVersions,
    symbols: exported
      .filter(({ name }) => !copies.has(name))
      .map(describe)
      .sort(compareSymbols),
    declared: api?.headers && declaredTypesOf(api.headers),
    inlineCopies: copies,
    localNames: lazy(() => new Set(symbolsOf(parts).flatMap(({ name, binding }) => (binding === 'local' ? name : [])))),
    versionedReferences: () =>
      symbolsOf([library]).flatMap(({ name, state, version }) =>
        state === 'undefined' && version ? { symbol: name, version: version.name } : [],
      ),
    unread: unreadOf(parts),
  };
}

function symbolsOf(parts: Library[]): LinkSymbol[] {
  return parts.flatMap(({ members }) => members.flatMap(({ symbols }) => symbols));
}

function unreadOf(parts: Library[]): ReadLibrary['unread'] {
  const faults = parts.flatMap((part) => part.faults).filter(({ cause }) => cause === 'unreadable');
  return {
    names: new Set(faults.flatMap(({ names }) => names)),
    mayBeAnything: faults.some(({ names }) => names.length === 0),
  };
}

function compareSymbols(a: ReleasedSymbol, b: ReleasedSymbol): number {
  return compareText(a.symbol, b.symbol) || compareText(a.version ?? '', b.version ?? '');
}

/** One symbol for each name and version that a program may be bound to. */
function exportsOf(parts: Library[]): LinkSymbol[] {
  const exported = new Map<string, LinkSymbol>();
  for (const library of parts) {
    for (const symbol of symbolsOf([library])) {
      const isImportGlue = symbol.isBookkeeping && symbol.ordinal === undefined;
      if (isImportGlue || symbol.name.trim() === '' || !isLinkable({ ...symbol, version: undefined }, library))
        continue;
      const name = withoutImportPrefix(symbol.name);
      const key = `${name} ${symbol.version?.name}`;
      const isBetter = !exported.has(key) || (exported.get(key)!.isMergeable && !symbol.isMergeable);
      if (isBetter && !isToolchainSymbol(name, library.target)) exported.set(key, { ...symbol, name });
    }
  }
  return [...exported.values()];
}

/** Recognises the inline and template copies that come and go with the compiler and its options. */
function copyTest(library: Library, exported: LinkSymbol[], api?: PublicApi): (symbol: LinkSymbol) => boolean {
  const { target } = library;
  const isWeakCopy = ({ isMergeable, binding }: LinkSymbol): boolean => isMergeable || binding === 'unique';
  // A class's tables are weak even if the library alone has them, as it does if the class has a member that is not inline.
  const ownClasses = lazy(() => {
    const paths = exported.flatMap((symbol) =>
      isWeakCopy(symbol) ? [] : [decodeSymbol(symbol.name, target)?.path ?? []],
    );
    return new Set(paths.map((path) => spellPath(path.slice(0, -1))));
  });

  return (symbol) => {
    if (!isWeakCopy(symbol) && !exportsUnmarkedCopies(library)) return false;
    const entry = api?.symbols.get(symbol.name);
    if (entry?.declaration?.form === 'declared' || entry?.isExternTemplate) return false;
    const decoded = decodeSymbol(symbol.name, target);
    if (!isWeakCopy(symbol))
      return decoded !== undefined && (decoded.isInstantiation || decoded.isLocal || isOfRuntime(decoded));
    if (!decoded || !isClassTable(decoded) || decoded.isInstantiation || decoded.scheme === 'msvc') return true;
    return !ownClasses().has(spellPath(decoded.path));
  };
}

/** An Itanium symbol says nothing of a result, of a variable's type, or of whether a member function is static. */
function declaredTypeOf(
  declaration: Declaration,
): Pick<ReleasedSymbol, 'type' | 'isStaticMember' | 'prototype' | 'isPartlyKnown'> {
  if (!declaration.cpp) return { type: declaration.type, prototype: declaration.type && spellCType(declaration.type) };
  const { signature, memberKind, doubt } = declaration.cpp;
  const type: Type | undefined = signature?.returns ? { kind: 'function', signature } : declaration.cpp.type;
  if (!type || doubt) return {};
  const isStaticMember = (signature && memberKind === 'static') || undefined;
  const prototype = (isStaticMember ? 'static ' : '') + spellType(type);
  return { type, isStaticMember, prototype, isPartlyKnown: !isFullyKnown(type) || undefined };
}

/** A program reaches a private member only through the vtable or through the inline code of the headers. */
function isOutOfReach(declaration: Declaration | undefined, headers: HeaderSet | undefined): boolean {
  const member = declaration?.cpp;
  if (member?.access !== 'private' || member.memberKind === 'virtual') return false;
  const { name } = member.path.at(-1)!;
  const isCalledByName = !/^(~|operator\b)/.test(name) && name !== member.path.at(-2)?.name;
  return isCalledByName && !(headers && mayBeUsedInline(declaration!, headers));
}
