/** Many libraries put all their names into a namespace that is named for the release, so that two releases never mix. */
import { groupBy, memoize } from '../../model/collections.js';
import { lastPartOf, libraryLabel } from '../../model/phrases.js';
import type { NamePart } from '../../model/type.js';
import { overloadSetOf } from '../decoded-symbols.js';
import type { SymbolIndex } from '../symbol-index.js';
import type { CauseFinder } from './wanted.js';

/** `v2`, `r2024`, `k_v3`, `lts_20230125`. */
const VERSION = /(^|_)([vV]|abi)\d\w*$|(^r|_)20\d\d\w*$/;
/** `k_72` or `K_3_1`. Classes have such names too (`SHA_256`), so it takes two outermost scopes of one stem. */
const NUMBERED = /(_\d+)+$/;
/** Keeps the search linear when thousands of classes have a member of one name. */
const MOST_NAMESAKES = 200;

export const otherInlineNamespace: CauseFinder = ({ cpp, declaration }, index) => {
  if (!cpp || cpp.path[0]!.name === 'std') return undefined;
  const wanted = cpp.path;
  for (const name of namesOf(index).get(wanted.at(-1)!.name)?.slice(0, MOST_NAMESAKES) ?? []) {
    const defined = name.split('::');
    const at = wanted.findIndex((part, position) => part.name !== defined[position]);
    if (at < 0 || !differsByVersion(wanted.slice(at), defined.slice(at), at === 0)) continue;
    // A header tells a class from a namespace.
    if (declaration?.cpp?.access && at === wanted.length - 2 && wanted.length >= defined.length) continue;

    // Each side's namespace, or the one around it if it has none.
    const used = overloadSetOf(wanted.slice(0, wanted.length < defined.length ? at : at + 1));
    const built = defined.slice(0, defined.length < wanted.length ? at : at + 1).join('::');
    if (wanted.length >= defined.length && index.defined().hasScope(used)) continue;
    const { symbols } = index.defined().named(name)[0]!;
    const label = libraryLabel(symbols[0]!.library);
    const places = `${built || 'the global namespace'}, and not in ${used || 'the global namespace'}`;
    return {
      id: 'inline-namespace',
      category: 'hint',
      symbols,
      found: `${label} has it in ${places}`,
      details: ['Names that differ only by an inline namespace are of different releases or configurations.'],
      help: `Use the headers that ${label} was built with, and the same macros; or rebuild it with these.`,
      group: `names differ by an inline namespace: ${label} has them in ${places}`,
    };
  }
  return undefined;
};

const namesOf = memoize((index: SymbolIndex) => groupBy(index.defined().names(), lastPartOf));

/** Whether they are equal but for a first part that one lacks or that each has, and which stands for a version. */
function differsByVersion(wanted: readonly NamePart[], defined: readonly string[], isOutermost: boolean): boolean {
  const [part, other = ''] = [wanted[0]!, defined[0]];
  const isVersion = part.isInline === true || VERSION.test(part.name);
  const [stem, otherStem] = [part.name, other].map((name) =>
    NUMBERED.test(name) ? name.replace(NUMBERED, '') : undefined,
  );
  const areNumbered = isOutermost && stem !== undefined && stem === otherStem && !/^[A-Z]+$/.test(stem);
  const agree = (skipped: number, otherSkipped: number): boolean =>
    wanted.length > skipped && overloadSetOf(wanted.slice(skipped)) === defined.slice(otherSkipped).join('::');
  return (
    ((isVersion || VERSION.test(other) || areNumbered) && agree(1, 1)) ||
    (isVersion && agree(1, 0)) ||
    (VERSION.test(other) && agree(0, 1))
  );
}
