import type { Matching } from '../../../match/matching.js';
import { memoize } from '../../../model/collections.js';
import { fileNameOf } from '../../../model/phrases.js';
import type { ClueFinder } from './clue.js';

const pluginHeadersOf = memoize(
  ({ headers: { scope = [] } }: Matching) =>
    new Set(scope.flatMap(({ file, role }) => (role === 'plugin' ? file : []))),
);

/** The library looks these names up at run time, so a plugin is meant to define them. */
export const forPlugins: ClueFinder = ({ declaration: { place } }, context) => {
  if (!pluginHeadersOf(context).has(place.file)) return undefined;
  return {
    severity: 'warning',
    details: [
      `The library looks the names of ${fileNameOf(place.file)} up at run time, so they seem to be for a plugin to define.`,
    ],
    help: 'If they are, leave the header out with --exclude.',
    subject: "names seem to be a plugin's entry points",
  };
};
