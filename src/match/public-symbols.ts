/** Which of a build's symbols the users of its headers may need. */
import { lazy } from '../model/collections.js';
import type { CppInterface, Declaration, HeaderSet } from '../model/declaration.js';
import { spellPath } from '../types/spell.js';
import type { PlacedSymbol } from '../model/library.js';
import { symbolPrefix } from '../model/target.js';
import type { Build } from '../model/build.js';
import { withoutImportPrefix } from '../names/decoration.js';
import { isOfOtherLanguage, objectiveCClassOf } from '../names/other-languages.js';
import { matchDeclarations } from './match.js';
import { decodeSymbol, exportsUnmarkedCopies, identify, isClassTable } from '../names/identity.js';
import { externTemplateTest, ownTemplateTest } from './templates.js';

export interface PublicSymbol {
  definition: PlacedSymbol;
  /** Absent for what the compiler makes on behalf of a declaration or a class. */
  declaration?: Declaration;
  /** An instantiation that the headers tell programs not to make for themselves. */
  isExternTemplate?: boolean;
}

/** By the linker's spelling, without `__imp_`. Copies of inline functions are left out: callers make their own. */
export function publicSymbolsOf(headers: HeaderSet, build: Build): Map<string, PublicSymbol> {
  const found = new Map<string, PublicSymbol>();
  const add = (definitions: PlacedSymbol[], declaration?: Declaration): void => {
    for (const definition of definitions) {
      const symbol = withoutImportPrefix(definition.symbol.name);
      if (!found.has(symbol)) found.set(symbol, { definition, declaration });
    }
  };

  for (const { declaration, state, symbols, cause } of matchDeclarations(headers, build).matches.values()) {
    if (state === 'defined')
      add(
        symbols.filter((definition) => !isInlineCopy(definition, declaration)),
        declaration,
      );
    // An earlier export list, or a version that is no longer the default, does not make a declared C name private.
    if (cause?.category === 'unreachable' && !declaration.cpp)
      add(
        symbols.filter(({ symbol }) => symbol.isLocalized || symbol.version),
        declaration,
      );
  }
  // What could not be understood may be public, and one name too many costs less than a failed link.
  for (const { cause, subject } of headers.problems) {
    for (const word of (cause === 'not-understood' && subject.match(/\w+/g)) || [])
      add(build.definitions.get(symbolPrefix(build.target) + word) ?? []);
  }
  if (build.target.abi === 'apple') add(objectiveCAndSwiftOf(headers, build));
  if (!headers.cpp) return found;

  const servesInterface = companionTest(headers, headers.cpp, build, [...found.keys()]);
  for (const [symbol, definitions] of build.definitions) {
    if (!found.has(withoutImportPrefix(symbol)) && servesInterface(symbol)) add(definitions);
  }
  const isExternTemplate = externTemplateTest(headers);
  for (const [symbol, entry] of isExternTemplate ? found : []) {
    if (isExternTemplate!(decodeSymbol(symbol, build.target))) entry.isExternTemplate = true;
  }
  return found;
}

/** An inline variable must be one object in the whole program, and a dllimport class's callers compile no copies. */
function isInlineCopy({ symbol, library }: PlacedSymbol, { form, kind, dllStorage, cpp }: Declaration): boolean {
  if (form !== 'self-contained' || kind !== 'function' || dllStorage) return false;
  return symbol.isMergeable || (exportsUnmarkedCopies(library) && !cpp?.isPure);
}

/** Recognises the symbols that no declaration names, and that a program links against or shares with the library. */
function companionTest(
  headers: HeaderSet,
  cpp: CppInterface,
  { target }: Build,
  declared: string[],
): (symbol: string) => boolean {
  const classes = new Set(cpp.classes.map(({ name }) => name));
  const isOwnTemplate = ownTemplateTest(headers, cpp);
  const keys = lazy(() => new Set(declared.map((symbol) => identify(symbol, target).key)));
  const inlineNames = new Set(
    headers.declarations.filter(({ form }) => form === 'self-contained').map(({ name }) => name),
  );

  return (symbol) => {
    const decoded = decodeSymbol(symbol, target);
    if (!decoded) return false;
    const { path, role, scheme } = decoded;
    if (decoded.isInstantiation && isOwnTemplate(path)) return role !== 'other';
    // With MSVC every program makes its own run-time type information.
    if (isClassTable(decoded)) return classes.has(spellPath(path)) && (scheme === 'itanium' || role !== 'typeinfo');
    if (role === 'other')
      return scheme === 'msvc' && /closure|vbase/.test(path.at(-1)!.name) && classes.has(spellPath(path.slice(0, -1)));
    if (role === 'function') return false;
    // The static variable of an inline function, and its guard.
    if (decoded.isLocal) return inlineNames.has(spellPath(path.slice(0, -1)));
    return keys().has(identify(symbol, target).key);
  };
}

/** No C declaration stands for these. A class is public if a header has its interface, and Swift hides what is not. */
function objectiveCAndSwiftOf({ files }: HeaderSet, { definitions }: Build): PlacedSymbol[] {
  const classes = new Set(
    files.flatMap(({ text }) => [...text.matchAll(/@interface\s+(\w+)/g)].map(([, name]) => name)),
  );
  return [...definitions].flatMap(([symbol, [definition]]) => {
    if (!isOfOtherLanguage(symbol) || definition!.symbol.visibility === 'hidden') return [];
    const owner = objectiveCClassOf(symbol);
    return owner === undefined || classes.has(owner) ? definition! : [];
  });
}
