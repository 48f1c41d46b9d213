/** What an audit says of the headers that it left out, or could not read. */
import type { Matching } from '../../match/matching.js';
import { mayHideApi, unreadExportsOf } from '../../match/scope/unread.js';
import { unique } from '../../model/collections.js';
import type { HeaderProblem } from '../../model/declaration.js';
import type { HeaderRole } from '../../model/header-scope.js';
import { capitalize, countOf, fileNameOf } from '../../model/phrases.js';
import type { Draft } from '../rule.js';

interface SetAside extends Pick<Draft, 'severity' | 'help'> {
  one: string;
  several: string;
}

const SET_ASIDE: Partial<Record<HeaderRole, SetAside>> = {
  dormant: {
    severity: 'note',
    one: 'is included only where an #if is off',
    several: 'are included only where an #if is off',
  },
  dependency: {
    severity: 'note',
    one: "is a dependency's",
    several: "are a dependency's",
    help: "If a header is the library's own, name it or its folder.",
  },
  'other-package': {
    severity: 'warning',
    one: 'may belong to another package',
    several: 'may belong to another package',
    help: 'To have them checked, name the headers or their folder too.',
  },
};

export function* headersSetAside({ headers, build }: Matching): Iterable<Draft> {
  for (const { file, role, reason, declarations } of headers.scope ?? []) {
    const wording = SET_ASIDE[role];
    if (!wording || (role === 'dependency' && declarations === 0)) continue;
    const { severity, one, several, help } = wording;
    yield {
      severity,
      name: fileNameOf(file),
      message: `${fileNameOf(file)} ${one}, and was not audited`,
      details: [`${capitalize(reason)}.`],
      help,
      locations: [{ file }],
      group: `headers ${several}, and were not audited`,
    };
  }
  for (const { path } of headers.files.filter(({ hasAbsentCppHalf }) => hasAbsentCppHalf)) {
    yield {
      severity: 'note',
      name: fileNameOf(path),
      message: `${fileNameOf(path)} declares more for C++, and none of that is in ${build.label}`,
      help: 'If another library has what is under #ifdef __cplusplus, name it too.',
      locations: [{ file: path }],
      group: `headers declare more for C++, and none of that is in ${build.label}`,
    };
  }
}

/** Says how many exports the headers that a problem kept out may declare. If it is most of them, that comes first. */
export function withUnreadExports(draft: Draft, problem: HeaderProblem, matching: Matching): Draft {
  const { unread = [] } = problem;
  if (unread.length === 0) return draft;
  const { byHeader, areMost, suspected } = unreadExportsOf(matching);
  if (suspected > 0 && mayHideApi(problem)) {
    return {
      ...draft,
      severity: 'warning',
      message: `most of the API may have gone unchecked: ${draft.message}`,
      details: [`No header that was read declares ${countOf(suspected, 'export')} of ${matching.build.label}.`],
      group: 'obstacles kept headers from being read, so most of the API may have gone unchecked',
      comesFirst: true,
    };
  }
  const { length } = unique(unread.flatMap(({ path }) => byHeader.get(path)!));
  if (length === 0) return draft;
  const count = `${countOf(length, 'export')} of ${matching.build.label}`;
  const subject = unread.length > 1 ? 'These headers name' : 'This header names';
  const details = [`${subject} ${count} that no audited header declares.`];
  if (!areMost) return { ...draft, details };
  return {
    ...draft,
    severity: 'warning',
    message: `most of the API went unchecked: ${draft.message}`,
    details,
    group: undefined,
    comesFirst: true,
  };
}
