/** Why a link has two strong definitions of one name, and what to do about it. */
import { groupBy, memoize } from '../../model/collections.js';
import type { Member } from '../../model/library.js';
import type { Definition, Replay, Resolution } from '../../model/link.js';
import { libraryLabel, memberLabel } from '../../model/phrases.js';
import { shellWord } from '../../model/shell-words.js';
import type { Target } from '../../model/target.js';
import { bareNameOf } from '../../names/decoration.js';
import { objectiveCClassOf } from '../../names/other-languages.js';
import { implementationMacroOf } from '../../symbols/causes/single-file.js';
import { isRustPersonality } from '../../symbols/collisions/rivals.js';
import { linkerFlag } from './link.js';

export function explainDuplicate(
  symbol: string,
  definitions: Definition[],
  replay: Replay,
): { cause?: string; help: string } {
  const [first, second] = definitions as [Definition, Definition];
  if (first.member === second.member) return { help: `Name ${libraryLabel(first.library)} only once.` };
  const name = bareNameOf(symbol, replay.target);
  if (name === 'main') {
    return {
      cause: 'A program has one main, so these are two programs.',
      help: `Link them apart. If ${memberLabel(second)} or ${memberLabel(first)} has it only for tests, put that one under an #ifdef.`,
    };
  }

  if (objectiveCClassOf(name) !== undefined) {
    const isForced = definitions.some(({ owner }) => owner.isForObjC);
    return {
      cause: 'All Objective-C classes of a program share one namespace.',
      help: `Keep one copy of the class, or give one a prefix.${isForced ? ' If -ObjC is there for another library, use -force_load on that one instead.' : ''}`,
    };
  }

  const [one, other] = [first, second].map(({ library }) => shellWord(library.path));
  const rename = `symaudit clash ${one} ${other} --rename ${other} --prefix PREFIX --out DIR`;
  const alike = duplicatesByMember(replay.resolution).get(second.member) ?? [];
  if (alike.some(([{ symbol }]) => isRustPersonality(symbol.name))) {
    return {
      cause: "Both are Rust static libraries, and each has a copy of Rust's runtime.",
      help: `Build one static library from a crate that depends on both, or rename one copy: ${rename}`,
    };
  }

  const macro = implementationMacroOf(name);
  const isCompiledTwice = alike.length > 1 && alike.every(([a, b]) => a.symbol.size === b.symbol.size);
  if (macro) {
    return {
      cause: `It is from a single-file library, whose code goes into every file that defines ${macro}.`,
      help: `Define ${macro} in one source file only, and in no header.`,
    };
  }
  const cause = isCompiledTwice
    ? "The two seem to hold the same code, as when a header has definitions or turns on a single-file library's IMPLEMENTATION macro."
    : undefined;
  if (first.library !== second.library && second.library.kind === 'archive' && !second.owner.input.isImplicit)
    return { cause, help: `Keep one definition, or rename one: ${rename}` };
  return {
    cause,
    help: `Keep one definition, or make the others static. ${takeFirst(replay.target, replay.isDriver) ?? ''}`.trim(),
  };
}

/** The first two definitions of each name, by the member of the second. */
const duplicatesByMember = memoize(({ duplicates }: Resolution): Map<Member, [Definition, Definition][]> =>
  groupBy([...duplicates.values()] as [Definition, Definition][], ([, second]) => second.member),
);

/** Apple's linker has no such flag. */
export function takeFirst({ abi, format }: Target, isDriver: boolean): string | undefined {
  if (format === 'mach-o' || format === 'wasm') return undefined;
  const flag = abi === 'msvc' ? '/FORCE:MULTIPLE' : linkerFlag({ isDriver }, '--allow-multiple-definition');
  return `To take the first on the line, link with ${flag}.`;
}
