import { groupBy } from '../../model/collections.js';
import type { Library } from '../../model/library.js';
import { fileNameOf, libraryLabel } from '../../model/phrases.js';
import type { Draft, Rule } from '../old-rule.js';

export interface UnreadFile {
  path: string;
  /** The refusal that naming this file by itself would have got. */
  reason: string;
}

/** What could not be read may hold collisions too. */
export const unreadInput: Rule<{ libraries: readonly Library[]; unread: readonly UnreadFile[] }> = {
  id: 'unread-input',
  *check({ libraries, unread }) {
    for (const { path, reason } of unread) {
      yield {
        name: path,
        message: `${fileNameOf(path)} could not be read, so its names were not compared`,
        details: [`${reason}.`],
        locations: [{ file: path }],
        group: 'files could not be read, so their names were not compared',
      };
    }
    for (const library of libraries) yield* unreadMembers(library);
  },
};

/** One finding for all the members of a library that share a fault. */
export function* unreadMembers(library: Library): Generator<Draft> {
  const faults = library.faults.filter(({ cause }) => cause === 'unreadable' || cause === 'missing-file');
  for (const [detail, alike] of groupBy(faults, (fault) => fault.detail)) {
    const { member } = alike[0]!;
    const others = alike.length > 1 ? ` and ${alike.length - 1} more` : '';
    yield {
      name: member,
      message: `${libraryLabel(library)}(${member})${others} could not be read, and may define any name`,
      details: [`The member ${detail}.`],
      locations: [{ file: library.path, member }],
    };
  }
}
