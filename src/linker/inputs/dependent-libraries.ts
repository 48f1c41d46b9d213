/** `#pragma comment(lib, "k")` leaves a name in an ELF object, which lld adds to the link and GNU ld passes over. */
import { InputError } from '../../model/errors.js';
import type { Linked, LinkInput } from '../../model/link.js';
import { memberLabel } from '../../model/phrases.js';
import { emptyLine, type LineInput, type LinkLine } from '../line/link-line.js';
import { gatherInputs } from './gather.js';
import type { LibraryCache } from './library-cache.js';
import { locate } from './locate.js';

/** What the linked members ask for, and `inputs` lacks. */
export function dependentInputs(
  cache: LibraryCache,
  line: LinkLine,
  linked: readonly Linked[],
  inputs: readonly LinkInput[],
): LinkInput[] {
  const names = new Set(linked.flatMap(({ member }) => member.dependentLibraries ?? []));
  if (names.size === 0 || line.ignoresDependentLibraries) return [];
  const present = new Set(inputs.map(({ library }) => library));
  const asked = { ...emptyLine([]), inputs: [...names].flatMap((name) => inputFor(name, cache, line) ?? []) };
  return gatherInputs(cache, asked).inputs.flatMap((input) =>
    present.has(input.library) ? [] : { ...input, isImplicit: true },
  );
}

/** Only a host with the target's libraries can tell that one is lacking. */
export function requireDependentLibraries(cache: LibraryCache, line: LinkLine, linked: readonly Linked[]): void {
  if (line.ignoresDependentLibraries || !cache.platform.hasRuntime) return;
  for (const each of linked) {
    const name = each.member.dependentLibraries?.find((wanted) => !inputFor(wanted, cache, line));
    if (name === undefined) continue;
    throw new InputError(
      `${memberLabel(each)}: asks for the library ${name}, which lld would not find; name its folder with -L`,
    );
  }
}

/** lld tries the name as after `-l`, and then as a file. */
function inputFor(name: string, cache: LibraryCache, line: LinkLine): LineInput | undefined {
  const isStatic = line.driver?.flags.has('-static') ?? line.inputs.at(-1)?.isStatic ?? false;
  return (['library', 'searched-file'] as const)
    .map((kind) => ({ kind, name, isStatic, isWhole: false, isAsNeeded: false }))
    .find((input) => locate(cache, input) !== undefined);
}
