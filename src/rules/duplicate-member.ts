import { groupBy } from '../model/collections.js';
import { libraryLabel, withCommas } from '../model/phrases.js';
import { areCopies } from '../symbols/member-copies.js';
import type { Rule } from './rule.js';

/** It links, but any tool that unpacks or updates the archive by name loses a member. */
export const duplicateMember: Rule<'duplicate-member'> = {
  id: 'duplicate-member',
  severity: 'warning',
  summary: 'Two archive members with one name',
  *check({ build }) {
    for (const library of build.libraries) {
      if (library.kind !== 'archive') continue;
      const label = libraryLabel(library);
      for (const [name, members] of groupBy(library.members, (member) => member.name)) {
        const { length } = members;
        // Each import of a DLL is a member named after that DLL.
        if (length < 2 || name === undefined || /\.dll$/i.test(name)) continue;
        const about = { name, locations: [{ file: library.path, member: name }] };
        if (members.every((member) => areCopies(member, members[0]!))) {
          yield {
            ...about,
            message: `${label} has ${withCommas(length)} copies of ${name}`,
            details: [
              'A link takes the first, even if that is the older. With --whole-archive it takes all, and fails.',
            ],
            help: 'List the object once, and remove the old archive before ar q adds to it.',
            group: `objects are each in ${label} more than once`,
          };
        } else {
          yield {
            ...about,
            message: `${label} has ${withCommas(length)} members named ${name}`,
            details: ['They link, but ar x keeps only the last, and ar r replaces only the first.'],
            help: 'Give the object files distinct names.',
            group: `member names are each used more than once in ${label}`,
          };
        }
      }
    }
  },
};
