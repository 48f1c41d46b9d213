import { locationOf } from '../model/finding.js';
import { libraryLabel, withCommas } from '../model/phrases.js';
import type { Rule } from './rule.js';

const COMPILERS = {
  llvm: {
    ir: 'LLVM bitcode',
    user: 'a linker with the same or a later LLVM',
    help: 'Build what you release without -flto.',
  },
  gcc: {
    ir: "GCC's IR",
    user: 'the same version of GCC',
    help: 'Build what you release with -ffat-lto-objects, or without -flto.',
  },
};

/** Compiler IR links only with the toolchain that made it. */
export const ltoOnly: Rule<'lto-only'> = {
  id: 'lto-only',
  severity: 'warning',
  summary: 'Members hold only compiler IR',
  *check({ build }) {
    for (const library of build.libraries) {
      const members = library.members.filter((member) => member.ltoOnly);
      const [member] = members;
      if (!member?.ltoOnly) continue;
      const label = libraryLabel(library);
      const { ir, user, help } = COMPILERS[member.ltoOnly];
      const subject =
        members.length === library.members.length
          ? label
          : `${label}, in ${withCommas(members.length)} of its members,`;
      yield {
        name: label,
        message: `${subject} holds only ${ir} and no machine code`,
        details: [`Only ${user} can link it.`],
        help,
        locations: members.length === 1 ? [locationOf({ library, member })] : [{ file: library.path }],
        group: `files hold only ${ir} and no machine code`,
      };
    }
  },
};
