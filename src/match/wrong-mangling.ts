/** Overloads are paired without regard to the standard library's inline namespaces and to ABI tags. Here those count. */
import type { CppDetails } from '../model/declaration.js';
import type { PlacedSymbol } from '../model/library.js';
import type { Cause, Match } from '../model/match.js';
import { mayHaveStringTag, STRING_ABI_MACRO, STRING_ABI_TAG, stringAbiOf } from '../names/string-abi.js';
import { abiTagsDiffer, abiTagsOf } from '../symbols/causes/abi-tags.js';
import { builtWithStrings, hasOldStrings } from '../symbols/causes/signature.js';
import { builtWith, standardLibraryNamedBy } from '../symbols/causes/standard-library.js';
import { isFullyKnown, someType, typesOf } from '../types/parts.js';
import type { Matching } from './matching.js';

type Test = (cpp: CppDetails, definition: PlacedSymbol, matching: Matching) => Cause | undefined;

/** A library may define a function once for each ABI, so one symbol that fits is enough. */
export function wrongMangling(
  { declaration: { cpp, asmLabel }, symbols }: Match,
  matching: Matching,
): Cause | undefined {
  if (!cpp || asmLabel !== undefined || matching.build.target.abi === 'msvc') return undefined;
  let cause: Cause | undefined;
  for (const definition of symbols) {
    const found =
      wrongStandardLibrary(cpp, definition, matching) ??
      wrongStringAbi(cpp, definition, matching) ??
      wrongAbiTags(cpp, definition, matching);
    if (!found) return undefined;
    cause ??= found;
  }
  return cause && { ...cause, symbols };
}

/** Only a compiler that the user names tells which standard library the library's users have. */
const wrongStandardLibrary: Test = (_, definition, { headers, index }) => {
  if (!headers.isCompilerGiven) return undefined;
  const used = headers.findMacro('_LIBCPP_VERSION') ? 'libc++' : headers.findMacro('__GLIBCXX__') && 'libstdc++';
  const decoded = index.defined().decoded(definition.symbol.name);
  const built = used && decoded && standardLibraryNamedBy(definition.symbol.name, decoded);
  return built && built !== used ? builtWith(built, [definition]) : undefined;
};

const wrongStringAbi: Test = (cpp, definition, { build, headers }) => {
  if (build.target.format === 'mach-o') return undefined;
  const built = stringAbiOf(cpp, definition.symbol.name, () => hasOldStrings(build));
  const expected = built && (headers.findMacro(STRING_ABI_MACRO)?.body.trim() === '0' ? 'old' : 'new');
  return built && built !== expected ? builtWithStrings(built, [definition]) : undefined;
};

/** A tag in the symbol is a fault only if nothing that the declaration names can have brought it. */
const wrongAbiTags: Test = (cpp, definition, { headers, index }) => {
  const { name } = definition.symbol;
  const known = headers.cpp!.abiTags();
  if (known.size === 0 && !/B\d/.test(name)) return undefined;
  const decoded = index.defined().decoded(name);
  const defined = decoded ? abiTagsOf(decoded) : [];
  const lacking = [...(cpp.abiTags ?? []), ...abiTagsOf(cpp)].filter((tag) => !defined.includes(tag));

  const types = typesOf(cpp);
  const isDeduced = types.some((type) => someType(type, (part) => part.kind === 'builtin' && part.name === 'auto'));
  const isExplained = (tag: string): boolean =>
    known.has(tag) || (tag === STRING_ABI_TAG && types.some(mayHaveStringTag));
  const surplus = types.every(isFullyKnown) && !isDeduced ? defined.filter((tag) => !isExplained(tag)) : [];
  return decoded && lacking.length + surplus.length > 0 ? abiTagsDiffer(lacking, surplus, [definition]) : undefined;
};
