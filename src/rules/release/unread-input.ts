import type { HeaderSet } from '../../model/declaration.js';
import type { Finding } from '../../model/finding.js';
import type { Library } from '../../model/library.js';
import { describeHeaderProblem, describeUnreadMembers } from '../check/unread-input.js';
import { attachSourceLines, lineReaderOf } from '../source-lines.js';

/** What may be absent from a snapshot or an export list because it could not be read. */
export function unreadParts(headerSets: readonly HeaderSet[], libraries: readonly Library[]): Finding[] {
  const drafts = [
    ...headerSets.flatMap(({ problems }) => problems.map(describeHeaderProblem)),
    ...libraries.flatMap((library) => describeUnreadMembers(library) ?? []),
  ];
  const distinct = new Map(drafts.map((draft) => [JSON.stringify([draft.message, draft.locations]), draft]));
  const findings = [...distinct.values()].map((draft): Finding => ({
    rule: 'unread-input',
    severity: 'warning',
    ...draft,
  }));
  attachSourceLines(findings, lineReaderOf(headerSets.flatMap(({ files }) => files)));
  return findings;
}
