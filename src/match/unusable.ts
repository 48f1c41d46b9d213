/** A symbol of the right name and signature may still be of no use. */
import { needsSymbol } from '../model/declaration.js';
import { isDynamic, type PlacedSymbol } from '../model/library.js';
import type { Cause, Match } from '../model/match.js';
import { IMPORT_PREFIX } from '../names/decoration.js';
import { hiddenButShared } from '../symbols/causes/dynamic.js';
import { staticNotImported } from '../symbols/causes/linkage.js';
import { kindOf, otherKind } from '../symbols/causes/signature.js';
import { dataNotImported } from '../symbols/causes/windows-linkage.js';
import type { Matching } from './matching.js';
import { wrongMangling } from './wrong-mangling.js';

export function whyUnusable(match: Match, matching: Matching): Cause | undefined {
  const { declaration } = match;
  if (declaration.form === 'self-contained') return undefined;
  const kind = wrongKind(match, matching);
  return kind || !needsSymbol(declaration)
    ? kind
    : (wrongMangling(match, matching) ?? wrongDllStorage(match, matching) ?? wrongVisibility(match));
}

function wrongVisibility({ declaration: { visibility, exportMacro }, symbols }: Match): Cause | undefined {
  const isShared = ({ library }: PlacedSymbol): boolean => library.kind === 'shared' && library.target.format === 'elf';
  return visibility === 'hidden' && symbols.every(isShared) ? hiddenButShared(symbols, exportMacro) : undefined;
}

function wrongKind(
  { declaration: { kind, isKindAssumed }, symbol, symbols }: Match,
  { build }: Matching,
): Cause | undefined {
  const defined = kindOf(symbols[0]!);
  if (defined === undefined || symbols.some((each) => kindOf(each) === kind)) return undefined;
  // A mangled name tells a function from a variable better than the section that it lies in does.
  const isMangled = symbol === undefined;
  if (defined === 'function' ? isMangled || isKindAssumed : isMangled && kind === 'function') return undefined;
  // Without threads, WebAssembly makes a thread-local plain data.
  if (build.target.format === 'wasm' && kind === 'thread-local' && defined === 'variable') return undefined;
  const consequence = [kind, defined].includes('thread-local')
    ? 'A program that uses it fails to link, or reads the wrong memory.'
    : kind === 'function'
      ? 'A call links, and then jumps into data.'
      : 'A use links, and then takes machine code for the value.';
  return { ...otherKind(kind, symbols), details: [consequence] };
}

function wrongDllStorage({ declaration, symbols }: Match, { build }: Matching): Cause | undefined {
  const { symbol, library, member } = symbols[0]!;
  const { format, abi } = library.target;
  if (format !== 'coff' || declaration.binding) return undefined;
  const isPointer = ({ symbol }: PlacedSymbol): boolean => symbol.name.startsWith(IMPORT_PREFIX);
  if (declaration.dllStorage === 'import') {
    // Loose objects are a DLL in the making, and MSVC's linker only warns of them.
    const isForDll = library.kind === 'object' && (abi === 'msvc' || member.exportDirectives?.length);
    const hasPointer = symbols.some(isPointer) || build.definitions.has(IMPORT_PREFIX + symbol.name);
    return isDynamic(library) || isForDll || hasPointer ? undefined : staticNotImported(symbols);
  }
  // MinGW's linker imports such data by itself.
  if (declaration.dllStorage || abi !== 'msvc' || !symbols.every(isPointer)) return undefined;
  return dataNotImported(symbols, declaration.cpp?.access !== undefined);
}
