/** The C++ declarations whose symbols are not mangled. */
import type { PlacedSymbol } from '../../model/library.js';
import { symbolPrefix, type Target } from '../../model/target.js';
import { EMULATED_TLS_PREFIX, IMPORT_PREFIX } from '../../names/decoration.js';
import type { CppDeclaration } from '../../match/compare-entity.js';
import type { Build } from '../../model/build.js';

/** The symbol of a declaration with an asm label, or of a global variable under the Itanium ABI. */
export function plainSpellingOf({ asmLabel, kind, cpp }: CppDeclaration, target: Target): string | undefined {
  const isPlain = kind !== 'function' && cpp.path.length === 1 && target.abi !== 'msvc';
  return asmLabel ?? (isPlain ? symbolPrefix(target) + cpp.path[0]!.name : undefined);
}

/** The symbol itself, an import library's pointer to it, or its emulated thread-local. */
export function definitionsOf(spelling: string, { target, definitions }: Build): PlacedSymbol[] {
  const prefix = symbolPrefix(target);
  const emulated = prefix + EMULATED_TLS_PREFIX + spelling.slice(prefix.length);
  return [spelling, IMPORT_PREFIX + spelling, emulated].flatMap((name) => definitions.get(name) ?? []);
}
