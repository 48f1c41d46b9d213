/** windows.h changes names and types by whether UNICODE is defined, and by whether it is included at all. */
import type { PlacedSymbol } from '../../model/library.js';
import type { Cause } from '../../model/match.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import type { Type } from '../../model/type.js';
import { RENAMED_BY_WINDOWS } from '../../model/windows-names.js';
import { compareParts, type Mode, SAME } from '../../types/compare.js';
import { familiarName } from '../../types/familiar.js';
import { unqualified } from '../../types/parts.js';
import type { Entity } from '../compare-entity.js';
import { overloadSetOf } from '../decoded-symbols.js';
import { isClaimed, type SymbolIndex } from '../symbol-index.js';
import type { CauseFinder, WantedName } from './wanted.js';

/** `TCHAR` is `wchar_t` where UNICODE is defined, as Visual Studio's projects do, and `char` elsewhere. */
export const otherCharacterSet: CauseFinder = ({ cpp, declaration, overloads }, index) => {
  if (!cpp?.signature || index.build.target.os !== 'windows') return undefined;
  if (declaration && !/TCHAR|TSTR|tstring/i.test(declaration.cpp?.text ?? '')) return undefined;
  for (const { decoded, symbols } of overloads ?? index.defined().named(overloadSetOf(cpp.path))) {
    const character = definedCharacter(cpp, decoded);
    if (!character) continue;
    const found = `${memberLabel(symbols[0]!)} defines ${familiarName(decoded)}`;
    const advice = unicodeAdvice(character === 'wchar_t', symbols[0]!);
    const details = declaration ? advice.details : ['If the header spells it TCHAR, the two sides differ in UNICODE.'];
    return { id: 'character-set', category: 'signature', symbols, found, ...advice, details };
  }
  return undefined;
};

/** The definition's character type, if the two differ in nothing else. */
function definedCharacter({ signature }: Entity, defined: Entity): string | undefined {
  const characterOf = (type: Type): string | undefined =>
    type.kind === 'builtin' && /^(?:char|wchar_t)$/.test(type.name) ? type.name : undefined;
  let found: string | undefined;
  const ignoringWidth: Mode = (left, right) => {
    const [declared, built] = [unqualified(left), unqualified(right)];
    if (!characterOf(declared) || !characterOf(built)) return compareParts(declared, built, ignoringWidth);
    if (characterOf(declared) !== characterOf(built)) found = characterOf(built);
    return SAME;
  };
  if (!signature || !defined.signature) return undefined;
  const { likeness } = ignoringWidth(
    { kind: 'function', signature },
    { kind: 'function', signature: defined.signature },
  );
  return likeness === 'different' ? undefined : found;
}

function unicodeAdvice(isWide: boolean, { library }: PlacedSymbol): Pick<Cause, 'details' | 'help' | 'group'> {
  const label = libraryLabel(library);
  const built = `${label} was built ${isWide ? 'with' : 'without'} UNICODE`;
  return {
    details: [`${built}, which chooses between the wide and the narrow names and types of windows.h.`],
    help: `Have its users and this check ${isWide ? 'use' : 'drop'} -DUNICODE -D_UNICODE, or rebuild it ${isWide ? 'without' : 'with'} them.`,
    group: `names depend on UNICODE, and ${built}`,
  };
}

/** windows.h has macros that add `A` or `W` to a name, and they rename a library's functions of that name too. */
export const renamedByWindows: CauseFinder = (wanted, index) => {
  if (index.build.target.os !== 'windows') return undefined;
  const name = wanted.cpp?.path.at(-1)?.name ?? wanted.name;
  const stem = name.replace(/(?<=[a-z\d])[AW]$/, '');
  // With a suffix on one side only, nothing but the list tells a macro from a name such as SetW.
  const others = RENAMED_BY_WINDOWS.includes(stem) ? ['', 'A', 'W'] : stem === name ? [] : ['A', 'W'];
  for (const suffix of others.filter((each) => stem + each !== name)) {
    const symbols = definitionsCalled(stem + suffix, wanted, index);
    if (symbols.length === 0 || isClaimed(symbols, index)) continue;
    const found = `${memberLabel(symbols[0]!)} defines ${wanted.name.slice(0, -name.length)}${stem}${suffix}`;
    const isOneSided = suffix === '' || name === stem;
    const advice = isOneSided ? macroAdvice(stem, name, stem + suffix) : unicodeAdvice(suffix === 'W', symbols[0]!);
    return { id: 'windows-macro', category: 'hint', symbols, found, ...advice };
  }
  return undefined;
};

function definitionsCalled(name: string, { cpp }: WantedName, index: SymbolIndex): PlacedSymbol[] {
  if (!cpp) return index.withBareName(name);
  return index.defined().named(overloadSetOf([...cpp.path.slice(0, -1), { name }]))[0]?.symbols ?? [];
}

function macroAdvice(stem: string, wanted: string, defined: string): Pick<Cause, 'details' | 'help'> {
  const [renamed, side] = wanted === stem ? [defined, 'the library'] : [wanted, 'its user'];
  return {
    details: [`A macro of windows.h turns ${stem} into ${renamed}, and only ${side} included windows.h.`],
    help: `Give it another name, or put #undef ${stem} after the #include of windows.h.`,
  };
}
