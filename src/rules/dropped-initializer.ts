import { unique } from '../model/collections.js';
import { locationOf } from '../model/finding.js';
import { libraryNameOf } from '../model/library-name.js';
import type { Library, Member } from '../model/library.js';
import type { Replay } from '../model/link.js';
import { libraryLabel, memberLabel } from '../model/phrases.js';
import { isCompilersCopy, isOwnDefinition } from '../symbols/collisions/rivals.js';
import { usersOf } from '../symbols/collisions/usage.js';
import type { Draft, Rule } from './rule.js';
import { keepShared, wholeArchive } from './wording/link.js';

/** Before GCC 13, `<iostream>` gave a constructor to every file that included it. */
const IOSTREAM_INITIALIZER = /^_?_ZNSt8ios_base4InitC1Ev$/;

/** System libraries that are linked for what they do when they are loaded. */
const ACTS_WHEN_LOADED = /^(?:profiler|tcmalloc\w*|SegFault)$/;

/** A member or a shared library with a constructor is left out, so whatever the constructor registers is missing. */
export const droppedInitializer: Rule<'dropped-initializer'> = {
  id: 'dropped-initializer',
  severity: 'warning',
  summary: 'A member or shared library with a constructor that the link leaves out',
  *link(replay) {
    const linked = new Set(replay.resolution.linked.map(({ member }) => member));
    const searched = replay.inputs.filter(({ isLazy, isImplicit }) => isLazy && !isImplicit);
    for (const library of unique(searched.map((input) => input.library))) {
      for (const member of library.members) {
        if (linked.has(member)) continue;
        if (member.objectiveC === 'category') yield droppedCategory(member, library, replay);
        if (member.objectiveC === 'category' || !member.hasInitializer) continue;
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
          help: isOrdinary ? undefined : howToKeep(member, library, replay),
          locations: [locationOf({ library, member })],
          group: `members of ${libraryLabel(library)} have constructors that never run`,
        };
      }
    }
    for (const library of replay.droppedLibraries) yield* droppedLibrary(library, replay);
  },
};

/** A category adds methods to another file's class. Calls find them by name at run time, and so pull nothing in. */
function droppedCategory(member: Member, library: Library, replay: Replay): Draft {
  return {
    name: member.name ?? libraryLabel(library),
    message: `${memberLabel({ library, member })} has an Objective-C category that is left out`,
    details: ['The program links, and a call to one of its methods then fails with "unrecognized selector".'],
    help: howToKeep(member, library, replay),
    locations: [locationOf({ library, member })],
    group: `members of ${libraryLabel(library)} have Objective-C categories that are left out`,
  };
}

function howToKeep({ objectiveC }: Member, library: Library, replay: Replay): string {
  const whole = wholeArchive(library, replay);
  return objectiveC ? `Link with -ObjC, or with ${whole}` : `Link the whole archive: ${whole}`;
}

/** Most shared libraries with a constructor only set themselves up, and lines name many that they do not use. */
function* droppedLibrary(library: Library, replay: Replay): Iterable<Draft> {
  const [member] = library.members;
  if (!member?.hasInitializer) return;
  const hasOwnNames = member.symbols.some(
    (symbol) => isOwnDefinition(symbol, library) && !isCompilersCopy({ symbol, member, library }),
  );
  const isOnlyForConstructor = !hasOwnNames || ACTS_WHEN_LOADED.test(libraryNameOf(library.path) ?? '');
  if (!isOnlyForConstructor && replay.isSystemLibrary(library)) return;
  const isOrdinary = !isOnlyForConstructor && member.symbols.some(({ name }) => IOSTREAM_INITIALIZER.test(name));
  yield {
    name: libraryLabel(library),
    severity: isOrdinary ? 'note' : 'warning',
    message: `${libraryLabel(library)} has a constructor that never runs`,
    details: ['With --as-needed, the linker drops a shared library if the link uses none of its names.'],
    help: `If it is there for its constructor, ${keepShared(library, replay)}`,
    locations: [{ file: library.path }],
    group: 'shared libraries have constructors that never run',
  };
}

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
