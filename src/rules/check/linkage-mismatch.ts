import type { Declaration, HeaderSet } from '../../model/declaration.js';
import { locationOf } from '../../model/finding.js';
import type { PlacedSymbol } from '../../model/library.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import type { Target } from '../../model/target.js';
import { effectiveConvention, IMPORT_PREFIX, undecorate } from '../../names/decoration.js';
import { dllImportAdvice } from '../dll-import.js';
import type { Draft, Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';
import { isRequired, type Resolution } from './resolve.js';

type Mismatch = Pick<Draft, 'message' | 'details' | 'help' | 'group'>;

/** Defined, under a spelling that callers will not ask for. C++ matching finds the cases of `extern "C"`. */
export const linkageMismatch: Rule<Evidence> = {
  id: 'linkage-mismatch',
  *check(evidence) {
    const { resolutions, build } = evidence;
    for (const resolution of resolutions) {
      const { declaration, symbol, state, definitions } = resolution;
      if (!isRequired(declaration)) continue;
      let mismatch: Mismatch | undefined;
      if (state === 'respelled') mismatch = respelling(resolution, build.target);
      else if (state === 'defined' && build.target.format === 'coff') mismatch = dllStorage(resolution, evidence);
      if (mismatch)
        yield {
          name: declaration.name,
          symbol,
          ...mismatch,
          locations: [declaration.place, locationOf(definitions[0]!)],
        };
    }
  },
};

function respelling({ declaration, symbol, definitions }: Resolution, target: Target): Mismatch {
  const definition = definitions[0]!;
  const { name } = declaration;
  const declared = effectiveConvention(declaration, target);
  const { convention, argumentBytes } = undecorate(definition.symbol.name, target);
  const spelling = definition.symbol.name.replace(IMPORT_PREFIX, '');
  const details = [`Callers ask for ${symbol}, and the symbol is ${spelling}.`];
  const { library } = definition;
  // The members of an import library are named for nothing that its author wrote.
  const label = library.kind === 'import-library' ? libraryLabel(library) : memberLabel(definition);
  if (convention === 'cdecl' && declared !== 'cdecl' && library.kind === 'import-library') {
    return {
      message: `${name} is declared __${declared}, but ${label} imports it without that decoration`,
      details,
      help: `If the DLL's function is __${declared}, make the import library from a .def file that spells the decoration out; if not, declare it __cdecl.`,
      group: `functions are declared __${declared}, but ${label} imports them without that decoration`,
    };
  }
  if (convention !== declared) {
    return {
      message: `${name} is declared __${declared}, but ${label} defines it __${convention}`,
      details,
      help: `Declare it __${convention}, or build the library with the calling convention that its users get.`,
      group: `functions are declared __${declared}, but ${libraryLabel(library)} defines them __${convention}`,
    };
  }
  if (convention !== 'cdecl') {
    return {
      message: `${name} is declared with ${declaration.argumentBytes} bytes of arguments, but ${label} defines it with ${argumentBytes}`,
      details,
      help: 'Make the parameters agree.',
    };
  }
  const fault = spelling.length < symbol.length ? 'without the leading underscore of' : 'with an underscore unknown to';
  return {
    message: `${name} is declared, but ${label} defines it ${fault} this platform's C names`,
    details,
    help: `Name the assembly label ${symbol}; __USER_LABEL_PREFIX__ is the right prefix on every platform.`,
  };
}

function dllStorage({ declaration, definitions }: Resolution, { build, headers }: Evidence): Mismatch | undefined {
  const definition = definitions[0]!;
  const { symbol, library } = definition;
  if (declaration.dllStorage === 'import') {
    return build.definitions.has(IMPORT_PREFIX + symbol.name)
      ? undefined
      : importedFromStatic(declaration, definition, headers);
  }
  // MinGW's linker imports such data by itself.
  if (!symbol.name.startsWith(IMPORT_PREFIX) || library.target.abi !== 'msvc' || declaration.binding) return undefined;
  return {
    message: `${declaration.name} is declared without dllimport, but ${libraryLabel(library)} imports it from a DLL as data`,
    details: [`Only a function gets a stub; data is reached through ${symbol.name}.`],
    help: 'Declare it __declspec(dllimport).',
  };
}

function importedFromStatic(
  declaration: Declaration,
  { symbol, member, library }: PlacedSymbol,
  headers: HeaderSet,
): Mismatch | undefined {
  // Loose objects are a DLL in the making, and MSVC's linker only warns of them.
  const isForDll = library.kind === 'object' && (library.target.abi === 'msvc' || member.exportDirectives?.length);
  if (symbol.name.startsWith(IMPORT_PREFIX) || isForDll || (library.kind !== 'archive' && library.kind !== 'object'))
    return undefined;
  const label = libraryLabel(library);
  return {
    message: `${declaration.name} is declared dllimport, but ${label} is a static library`,
    details: [`Callers ask for ${IMPORT_PREFIX}${symbol.name}, which only a DLL's import library has.`],
    help: dllImportAdvice(declaration, headers),
    group: `names are declared dllimport, but ${label} is a static library`,
  };
}
