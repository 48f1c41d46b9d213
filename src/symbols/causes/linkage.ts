/** The name is defined, under a spelling that its callers will not ask for. */
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { fileNameOf, libraryLabel, memberLabel } from '../../model/phrases.js';
import { symbolPrefix } from '../../model/target.js';
import { IMPORT_PREFIX, symbolOf, undecorate } from '../../names/decoration.js';
import { familiarName } from '../../types/familiar.js';
import { isEntity } from '../decoded-symbols.js';
import { isCompilersCopy } from '../special-members.js';
import { isClaimed, type SymbolIndex } from '../symbol-index.js';
import { otherKind } from './signature.js';
import type { CauseFinder, WantedName } from './wanted.js';

export const importOfStatic: CauseFinder = ({ symbol }, { build }) => {
  const symbols = symbol?.startsWith(IMPORT_PREFIX) && build.definitions.get(symbol.slice(IMPORT_PREFIX.length));
  return symbols ? staticNotImported(symbols) : undefined;
};

export function staticNotImported(symbols: PlacedSymbol[]): Cause {
  const { symbol, library } = symbols[0]!;
  const found = `${libraryLabel(library)} is a static library`;
  return {
    id: 'dllimport',
    category: 'linkage',
    symbols,
    declared: 'dllimport',
    found,
    details: [`Callers ask for ${IMPORT_PREFIX}${symbol.name}, which only a DLL's import library has.`],
    help: "Define the macro that tells the library's header that it is linked statically.",
    group: `names are declared dllimport, but ${found}`,
  };
}

/** A calling convention, or the underscore that some platforms put before C names. */
export const otherDecoration: CauseFinder = (wanted, index) => {
  const { symbol, cpp, declaration } = wanted;
  if (symbol === undefined || cpp || declaration?.asmLabel !== undefined) return undefined;
  const symbols = otherSpellingsOf(wanted.name, index);
  if (symbols.length === 0) return undefined;
  const spelling = symbols[0]!.symbol.name.replace(IMPORT_PREFIX, '');
  const details = [`Callers ask for ${symbol}, and the symbol is ${spelling}.`];
  return { id: 'decoration', category: 'linkage', symbols, details, ...contrastDecoration(wanted, symbols[0]!) };
};

function otherSpellingsOf(name: string, { build: { definitions, target }, withBareName }: SymbolIndex): PlacedSymbol[] {
  // Assembly written for one platform's underscore and built for another's. Such labels have no type.
  const underscored = symbolPrefix(target) ? [] : (definitions.get(`_${name}`) ?? []);
  const labels = underscored.filter(({ symbol }) => symbol.kind === 'unknown');
  return [...(target.format === 'coff' ? withBareName(name) : (definitions.get(name) ?? [])), ...labels];
}

function contrastDecoration(
  { symbol, callingConvention = 'cdecl' }: WantedName,
  definition: PlacedSymbol,
): Pick<Cause, 'declared' | 'found' | 'help' | 'group'> {
  const { library } = definition;
  const { convention, argumentBytes } = undecorate(definition.symbol.name, library.target);
  const declared = `__${callingConvention}`;
  const isImported = library.kind === 'import-library';
  // The members of an import library are named for nothing that its author wrote.
  const label = isImported ? libraryLabel(library) : memberLabel(definition);
  if (convention === 'cdecl' && callingConvention !== 'cdecl' && isImported) {
    return {
      declared,
      found: `${label} imports it without that decoration`,
      help: `If the DLL's function is ${declared}, make the import library from a .def file that spells the decoration out; if not, declare it __cdecl.`,
      group: `functions are declared ${declared}, but ${label} imports them without that decoration`,
    };
  }
  if (convention !== callingConvention) {
    return {
      declared,
      found: `${label} defines it __${convention}`,
      help: `Declare it __${convention}, or build the library with the calling convention that its users get.`,
      group: `functions are declared ${declared}, but ${libraryLabel(library)} defines them __${convention}`,
    };
  }
  if (convention !== 'cdecl') {
    return {
      declared: `with ${undecorate(symbol!, library.target).argumentBytes} bytes of arguments`,
      found: `${label} defines it with ${argumentBytes}`,
      help: 'Make the parameters agree.',
    };
  }
  const lacksUnderscore = definition.symbol.name.replace(IMPORT_PREFIX, '').length < symbol!.length;
  const fault = lacksUnderscore ? 'without the leading underscore of' : 'with an underscore unknown to';
  return {
    found: `${label} defines it ${fault} this platform's C names`,
    help: `Name the assembly label ${symbol}; __USER_LABEL_PREFIX__ is the right prefix on every platform.`,
  };
}

/** `extern "C"` on one side only. */
export const otherLanguage: CauseFinder = (wanted, index) =>
  wanted.cpp ? definedAsC(wanted, index) : definedAsCpp(wanted, index);

function definedAsC({ cpp, declaration }: WantedName, index: SymbolIndex): Cause | undefined {
  if (cpp!.access || !isEntity({ decoded: cpp! })) return undefined;
  const { definitions, target } = index.build;
  // A C name has no namespace.
  const name = cpp!.path.at(-1)!.name;
  const spelling = declaration ? symbolOf({ ...declaration, name }, target) : symbolPrefix(target) + name;
  const symbols = definitions.get(spelling) ?? definitions.get(IMPORT_PREFIX + spelling);
  // The symbol may be that of an overload, or of a namesake, that does have C linkage.
  if (!symbols || isClaimed(symbols, index)) return undefined;
  const [definition] = symbols as [PlacedSymbol];
  const [kind, other] = cpp!.signature ? (['function', 'data'] as const) : (['variable', 'function'] as const);
  if (definition.symbol.kind === other) return cpp!.path.length === 1 ? otherKind(kind, symbols) : undefined;
  return {
    id: 'language',
    category: 'linkage',
    symbols,
    declared: 'with C++ linkage',
    found: `${memberLabel(definition)} defines it with C linkage`,
    help: 'Declare it extern "C".',
    group:
      declaration &&
      `declarations in ${fileNameOf(declaration.place.file)} lack the extern "C" of their definitions in ${libraryLabel(definition.library)}`,
  };
}

function definedAsCpp({ name, declaration }: WantedName, index: SymbolIndex): Cause | undefined {
  if (declaration && (declaration.form !== 'declared' || declaration.asmLabel !== undefined)) return undefined;
  const mangled = index
    .defined()
    .named(name)
    .find((each) => isEntity(each) && !isCompilersCopy(each) && !isClaimed(each.symbols, index));
  if (!mangled) return undefined;
  const [definition] = mangled.symbols as [PlacedSymbol];
  return {
    id: 'language',
    category: 'linkage',
    symbols: [definition],
    declared: 'with C linkage',
    found: `${memberLabel(definition)} defines it with C++ linkage`,
    details: [`The definition is ${familiarName(mangled.decoded)}, whose symbol is ${definition.symbol.name}.`],
    help: 'In the file that defines it, include its extern "C" declaration. The parameters must be the same.',
    group:
      declaration &&
      `declarations in ${fileNameOf(declaration.place.file)} have C linkage, but ${libraryLabel(definition.library)} defines them with C++ linkage`,
  };
}
