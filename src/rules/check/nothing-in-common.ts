import { needsSymbol } from '../../model/declaration.js';
import { countOf, listOf } from '../../model/phrases.js';
import { sourceNameOf } from '../../names/source-name.js';
import type { Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';

/** When every declaration is missing, the likeliest fault is in the command line. */
export const nothingInCommon: Rule<Evidence> = {
  id: 'nothing-in-common',
  *check({ headers, build, resolutions, cpp, links, unclaimed }) {
    const declared = headers.declarations.filter(needsSymbol);
    const sharesName =
      resolutions.some(
        ({ state, symbol }) => state !== 'absent' && (state !== 'provided' || !links.systemLibraryOf(symbol)),
      ) ||
      [...cpp.matches.values()].some((definitions) => definitions.length > 0) ||
      cpp.findings.some(({ rule }) => rule !== 'missing-definition');
    if (declared.length === 0 || sharesName) return;

    const defined = unclaimed()
      .slice(0, 3)
      .map(({ symbol }) => sourceNameOf(symbol.name, build.target).name);
    const examples = (names: string[], count: number): string =>
      count > names.length ? `${countOf(count, 'name')} such as ${listOf(names)}` : listOf(names);
    yield {
      name: build.label,
      message: `the headers and ${build.label} have no name in common`,
      details: [
        `Declared: ${examples(
          declared.slice(0, 3).map(({ name }) => name),
          declared.length,
        )}.`,
        `Defined: ${examples(defined, unclaimed().length) || 'nothing'}.`,
      ],
      help: 'See that this is the library of these headers, and that any macro which renames its functions is given with -D.',
      locations: [{ file: build.libraries[0]!.path }],
    };
  },
};
