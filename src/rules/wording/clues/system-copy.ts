import { groupBy, memoize } from '../../../model/collections.js';
import { fileNameOf, withCommas } from '../../../model/phrases.js';
import type { CheckContext } from '../../check-context.js';
import type { ClueFinder } from './clue.js';

/** A compatibility header declares a few dozen of the C library's names; only a preprocessor's output has this many. */
const LEAST_SYSTEM_NAMES = 200;

/** What is missing from such a header is mostly the C library's internals, which no maintainer can define. */
export const inCopyOfSystemHeaders: ClueFinder = ({ declaration: { place } }, context) => {
  const count = systemNamesOf(context).get(place.file)?.length ?? 0;
  if (count < LEAST_SYSTEM_NAMES) return undefined;
  const header = fileNameOf(place.file);
  return {
    details: [
      `${header} also declares ${withCommas(count)} names of the C library, so it seems to be preprocessor output.`,
    ],
    help: 'If users do not include it, leave it out with --exclude.',
    subject: `names are declared in ${header}`,
  };
};

const systemNamesOf = memoize(({ matches, dependencies }: CheckContext) =>
  groupBy(
    [...matches.values()].filter(
      ({ state, symbol }) => state === 'provided' && symbol && dependencies.systemLibraryOf(symbol),
    ),
    ({ declaration }) => declaration.place.file,
  ),
);
