// Headers that read as C, and may have to be read as C++ too.
import { groupBy, lazy } from '../../model/collections.js';
import type { LinkageEvidence } from '../../model/header-scope.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Source } from '../preprocess/source.js';
import type { Branch } from '../preprocess/token.js';
import { rawTokensOf } from './header-shape.js';
import { outlineOf } from './outline.js';
import type { LanguageUnits } from './read-units.js';
import { skippedTextOf } from './skipped-branches.js';

/** The branches that C skips for want of `__cplusplus`, other than those that only open or close `extern "C"`. */
function cppBranchesOf({ units }: LanguageUnits): Branch[] {
  return units.flatMap(({ preprocessor }) =>
    preprocessor.branches.filter(
      (branch) =>
        branch.skippedUntil !== undefined &&
        branch.source.text.slice(branch.opening.operands, branch.opening.end).includes('cplusplus') &&
        /;|include/.test(skippedTextOf(branch)) &&
        !/^#(el)?if .*!\s*defined\W*__cplusplus/.test(conditionOf(branch).text),
    ),
  );
}

/** The headers that declare something for C++ alone, and those that include a header for it alone. */
export function cppHalvesOf(
  c: LanguageUnits,
  evidence: LinkageEvidence,
): { declaring: Set<Source>; including: Set<Source> } {
  const wordsInC = lazy(
    () => new Set(c.units.flatMap(({ preprocessor }) => preprocessor.tokens.map(({ text }) => text))),
  );
  // A C function may be declared again for C++, with default arguments. Only a library with C++ in it can overload one.
  const declares = ({ source, directive, skippedUntil }: Branch): boolean =>
    [...outlineOf(rawTokensOf(source, directive.end, skippedUntil))].some(
      ({ kind, name, scope }) =>
        kind === 'prototype' && (scope !== '' || evidence.hasCpp() || !wordsInC().has(name.text)),
    );
  const includes = (branch: Branch): boolean => /^\s*#\s*include\s*"/m.test(skippedTextOf(branch));
  const branches = cppBranchesOf(c);
  const sourcesOf = (chosen: Branch[]): Set<Source> => new Set(chosen.map(({ source }) => source));
  return { declaring: sourcesOf(branches.filter(declares)), including: sourcesOf(branches.filter(includes)) };
}

/** The headers of whose functions the library defines some with C++ linkage, and none with C's. */
export function headersDefinedAsCpp({ units }: LanguageUnits, { linkageOf }: LinkageEvidence): Set<Source> {
  const prototypes = units.flatMap(({ preprocessor: { tokens } }) =>
    [...outlineOf(tokens)].flatMap(({ kind, name }) => (kind === 'prototype' ? name : [])),
  );
  const found = new Set<Source>();
  groupBy(prototypes, ({ site }) => site.source).forEach((names, source) => {
    const linkages = names.map(({ text }) => linkageOf(text));
    if (linkages.includes('c++') && !linkages.includes('c')) found.add(source);
  });
  return found;
}
