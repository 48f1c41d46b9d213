/** Faults in the line's libraries themselves. `check` has the wording; whether this link fails decides the severity. */
import { unique } from '../../model/collections.js';
import type { Library } from '../../model/library.js';
import type { LinkInput, Replay } from '../../model/link.js';
import { archiveIndex as checkIndex } from '../check/archive-index.js';
import { badMember as checkMembers } from '../check/bad-member.js';
import { unreadMembers } from '../clash/unread-input.js';
import type { Rule } from '../old-rule.js';

function librariesOf(inputs: readonly LinkInput[]): Library[] {
  return unique(inputs.filter(({ isImplicit }) => !isImplicit).map(({ library }) => library));
}

export const archiveIndex: Rule<Replay> = {
  id: 'archive-index',
  *check({ inputs, resolution: { linker }, target }) {
    const readsMembersInstead = target.format === 'elf' && (linker === 'lld' || linker === 'mold');
    for (const library of librariesOf(inputs.filter(({ isLazy }) => isLazy))) {
      const severity = library.index?.state === 'absent' && !readsMembersInstead ? 'error' : 'warning';
      for (const draft of checkIndex.check({ build: { libraries: [library] } })) yield { ...draft, severity };
    }
  },
};

export const badMember: Rule<Replay> = {
  id: 'bad-member',
  *check({ inputs, resolution: { definitions } }) {
    const whole = new Set(librariesOf(inputs.filter(({ isLazy }) => !isLazy)));
    for (const library of librariesOf(inputs)) {
      const severity = whole.has(library) ? 'error' : 'warning';
      for (const draft of checkMembers.check({ build: { libraries: [library], definitions } }))
        yield { ...draft, severity };
    }
  },
};

export const unreadInput: Rule<Replay> = {
  id: 'unread-input',
  *check({ inputs, unread, target }) {
    for (const library of librariesOf(inputs)) yield* unreadMembers(library);
    for (const name of unread) {
      const isRuntime = name === 'c';
      yield {
        name: isRuntime ? 'the C runtime' : name,
        severity: isRuntime ? 'note' : 'warning',
        message: isRuntime
          ? `the C runtime for ${target.arch} ${target.os} was not read, so built-in tables of its names stand in`
          : `the library ${name} was not found, and may define any name`,
        help: isRuntime ? undefined : "If it is not one of the target's system libraries, name its folder on the line.",
        locations: [],
        group: isRuntime ? undefined : 'libraries were not found, and may define any name',
      };
    }
  },
};
