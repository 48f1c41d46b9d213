/** Windows reaches a DLL's data through pointers, and has two toolchains that do not mix. */
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel } from '../../model/phrases.js';
import { IMPORT_PREFIX, withoutImportPrefix } from '../../names/decoration.js';
import { windowsToolchainOf } from '../../names/toolchain-symbols.js';
import { isEntity, overloadSetOf } from '../decoded-symbols.js';
import type { CauseFinder } from './wanted.js';

const TOOLCHAINS = { msvc: 'MSVC', gnu: 'MinGW' };

/** Microsoft's C++ library with `new` and `delete`, and what its stdio.h calls, which only some builds of MinGW have. */
const IN_MSVC_LIBRARIES = /^\?.*(?:@std@@|type_info@@)|^\?\?(?:[23]|_[UV])@|^_?__(?:stdio_common|acrt)_/;

export const dataWithoutImport: CauseFinder = (wanted, { build }) => {
  const symbols = wanted.symbol !== undefined && build.definitions.get(IMPORT_PREFIX + wanted.symbol);
  return symbols ? dataNotImported(symbols, wanted.cpp?.access !== undefined) : undefined;
};

export function dataNotImported(symbols: PlacedSymbol[], isMember: boolean): Cause {
  const { symbol, library } = symbols[0]!;
  return {
    id: 'no-dllimport',
    category: 'linkage',
    symbols,
    declared: 'without dllimport',
    found: `${libraryLabel(library)} imports it from a DLL as data`,
    details: [`Only a function gets a stub; data is reached through ${symbol.name}.`],
    help: `Declare it${isMember ? ', or its class,' : ''} __declspec(dllimport).`,
  };
}

/** A static library calls the runtime of the toolchain that compiled it. */
export const otherRuntime: CauseFinder = ({ symbol, declaration }, { build: { target, references } }) => {
  if (symbol === undefined || declaration || target.format !== 'coff') return undefined;
  const helper = withoutImportPrefix(symbol);
  const [user] = references.get(symbol) ?? [];
  const isOfMsvcLibrary = user?.library.target.abi === 'msvc' && IN_MSVC_LIBRARIES.test(helper);
  const toolchain = isOfMsvcLibrary ? 'msvc' : windowsToolchainOf(helper, target);
  if (!toolchain || toolchain === target.abi || !user) return undefined;
  const [label, built, linking] = [libraryLabel(user.library), TOOLCHAINS[toolchain], otherThan(toolchain)];
  return {
    id: 'other-runtime',
    category: 'linkage',
    symbols: [],
    found: `${label} was compiled for ${built}, and calls helpers of its runtime that ${linking}'s lacks`,
    help: `Rebuild ${label} with ${linking}, or use it as a DLL with a C interface, which brings its own runtime.`,
    group: `names of ${built}'s runtime are needed by ${label}, in a link with ${linking}`,
  };
};

function otherThan(toolchain: keyof typeof TOOLCHAINS): string {
  return toolchain === 'msvc' ? TOOLCHAINS.gnu : TOOLCHAINS.msvc;
}

export const otherMangling: CauseFinder = ({ symbol, cpp, declaration }, index) => {
  if (symbol === undefined || !cpp || declaration || index.build.target.format !== 'coff') return undefined;
  const wantsMsvc = withoutImportPrefix(symbol).startsWith('?');
  const namesakes = index.defined().named(overloadSetOf(cpp.path)).filter(isEntity);
  const [first] = namesakes;
  if (!first || namesakes.some(({ decoded }) => (decoded.scheme === 'msvc') === wantsMsvc)) return undefined;
  const label = libraryLabel(first.symbols[0]!.library);
  const toolchain = wantsMsvc ? 'msvc' : 'gnu';
  return {
    id: 'other-mangling',
    category: 'linkage',
    symbols: first.symbols,
    found: `${label} defines it as ${otherThan(toolchain)} spells C++ names, and its user was compiled for ${TOOLCHAINS[toolchain]}`,
    help: 'Build both with one toolchain. Between MSVC and MinGW only extern "C" functions can be called.',
    group: `C++ names of ${label} are spelled for ${otherThan(toolchain)}`,
  };
};
