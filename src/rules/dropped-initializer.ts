import { unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import type { Library, Member } from '../model/library.js';
import type { Replay } from '../model/link.js';
import { libraryLabel, memberLabel } from '../model/phrases.js';
import { shellWord } from '../model/shell-words.js';
import { isOwnDefinition } from '../symbols/collisions/rivals.js';
import { usersOf } from '../symbols/collisions/usage.js';
import type { Rule } from './rule.js';

/** Before GCC 13, `<iostream>` gave a constructor to every file that included it. */
const IOSTREAM_INITIALIZER = /^_?_ZNSt8ios_base4InitC1Ev$/;

/** A member with a constructor is left in its archive, so whatever the constructor registers is missing. */
export const droppedInitializer: Rule<'dropped-initializer'> = {
  id: 'dropped-initializer',
  severity: 'warning',
  summary: 'A member with a constructor that the link never pulls in',
  *link(replay) {
    const linked = new Set(replay.resolution.linked.map(({ member }) => member));
    const searched = replay.inputs.filter(({ isLazy, isImplicit }) => isLazy && !isImplicit);
    for (const library of unique(searched.map((input) => input.library))) {
      for (const member of library.members) {
        if (!member.hasInitializer || linked.has(member)) continue;
        const isOrdinary = servesOwnCode(member, library, replay);
        if (isOrdinary && replay.isSystemLibrary(library)) continue;
        yield {
          name: member.name ?? libraryLabel(library),
          severity: isOrdinary ? 'note' : 'warning',
          message: `${memberLabel({ library, member })} has a constructor that never runs`,
          details: [
            isOrdinary
              ? 'This link uses none of its names. That is harmless if the constructor serves only the code beside it.'
              : 'A linker takes a member only for a name that is needed, and a constructor is no such reason.',
          ],
          help: isOrdinary ? undefined : `Link the whole archive: ${wholeArchive(library, replay)}`,
          locations: [locationOf({ library, member })],
          group: `members of ${libraryLabel(library)} have constructors that never run`,
        };
      }
    }
  },
};

/** Whether the member looks like one that is meant to be pulled by its names, not like one that registers itself. */
function servesOwnCode(member: Member, library: Library, { isSystemLibrary }: Replay): boolean {
  const own = member.symbols.filter((symbol) => isOwnDefinition(symbol, library));
  if (own.length === 0) return false;
  return (
    isSystemLibrary(library) ||
    member.symbols.some(({ name }) => IOSTREAM_INITIALIZER.test(name)) ||
    own.some((symbol) => usersOf({ symbol, member, library }).length > 0)
  );
}

function wholeArchive({ path }: Library, { target, isDriver }: Replay): string {
  const flag = (text: string): string => shellWord(isDriver ? `-Wl,${text}` : text);
  if (target.abi === 'msvc') return flag(`/WHOLEARCHIVE:${path}`);
  if (target.format === 'mach-o') return `${flag('-force_load')} ${shellWord(path)}`;
  return `${flag('--whole-archive')} ${shellWord(path)} ${flag('--no-whole-archive')}`;
}
