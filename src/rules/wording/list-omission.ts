import { spellingsOf } from '../../exports/list-matcher.js';
import { isDynamic } from '../../model/library.js';
import { fileNameOf, listOf } from '../../model/phrases.js';
import type { CheckContext } from '../check-context.js';
import type { Draft } from '../rule.js';

/** Where a shared library was linked with an export list that leaves a name out, that is the name's cause. */
export function withOmission(
  draft: Draft,
  state: 'undefined' | 'unreachable',
  { exportLists, build }: CheckContext,
): Draft {
  const { symbol, details = [], locations } = draft;
  const native = exportLists.filter(({ isForeign }) => !isForeign);
  const [list] = native;
  if (!list || symbol === undefined || !build.libraries.every(isDynamic)) return draft;
  if (native.some((each) => each.exports(symbol))) return draft;
  const files = listOf(native.map(({ path }) => fileNameOf(path)));
  const [spelling] = spellingsOf(symbol, list.format, build.target);
  return {
    ...draft,
    details: [...details, `It is left out of ${files}.`],
    help: `${state === 'unreachable' ? 'Add' : 'If the sources define it, add'} ${spelling} to ${files}.`,
    locations: [...locations, list.deciding(symbol)?.location ?? { file: list.path }],
  };
}
