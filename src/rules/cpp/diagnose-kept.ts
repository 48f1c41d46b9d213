import { isDynamic, type PlacedSymbol } from '../../model/library.js';
import { EMULATED_TLS_PREFIX, IMPORT_PREFIX } from '../../names/decoration.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import { STRING_ABI_MACRO, stringAbiOf } from '../../names/string-abi.js';
import type { Cause, Fault } from './fault.js';
import type { Survey } from './survey.js';

/** A symbol of the right name and signature may still be of no use. */
export function diagnoseKept(declaration: CppDeclaration, symbols: PlacedSymbol[], survey: Survey): Fault | undefined {
  const cause =
    wrongKind(declaration, symbols[0]!) ??
    wrongStringAbi(declaration, symbols, survey) ??
    wrongStorage(declaration, symbols);
  return cause && { ...cause, declaration, symbols };
}

function wrongKind({ kind }: CppDeclaration, { symbol, library }: PlacedSymbol): Cause | undefined {
  if (symbol.name.includes(EMULATED_TLS_PREFIX))
    return kind === 'thread-local' ? undefined : { cause: 'kind', defined: 'thread-local' };
  // COFF and Mach-O record only where a symbol lies, and constants may lie among the code.
  const { format } = library.target;
  if (kind === 'function' || symbol.kind === 'unknown' || format === 'coff') return undefined;
  if (symbol.kind === 'function') return format === 'mach-o' ? undefined : { cause: 'kind', defined: 'function' };
  const defined = symbol.kind === 'tls' ? 'thread-local' : 'variable';
  return defined === kind ? undefined : { cause: 'kind', defined };
}

function wrongStringAbi({ cpp }: CppDeclaration, symbols: PlacedSymbol[], survey: Survey): Cause | undefined {
  const { abi, format } = survey.build.target;
  if (abi === 'msvc' || format === 'mach-o') return undefined;
  const versions = symbols.map(({ symbol }) => stringAbiOf(cpp, symbol.name, survey.usesOldStrings));
  const built = versions[0];
  if (!built || versions.includes(undefined)) return undefined;
  const expected = survey.headers.findMacro(STRING_ABI_MACRO)?.body.trim() === '0' ? 'old' : 'new';
  return versions.includes(expected) ? undefined : { cause: 'string-abi', built };
}

function wrongStorage({ dllStorage, kind }: CppDeclaration, symbols: PlacedSymbol[]): Cause | undefined {
  const { library, member } = symbols[0]!;
  if (library.target.format !== 'coff') return undefined;
  const isPointer = ({ symbol }: PlacedSymbol): boolean => symbol.name.startsWith(IMPORT_PREFIX);
  // Loose objects are a DLL in the making, and MSVC's linker only warns of them.
  const isForDll = library.kind === 'object' && (library.target.abi === 'msvc' || member.exportDirectives?.length);
  const isStatic = !isDynamic(library) && !isForDll && !symbols.some(isPointer);
  if (dllStorage === 'import') return isStatic ? { cause: 'dllimport' } : undefined;
  // MinGW's linker imports data by itself.
  const needsImport = kind === 'variable' && library.target.abi === 'msvc' && symbols.every(isPointer);
  return needsImport && !dllStorage ? { cause: 'no-dllimport' } : undefined;
}
