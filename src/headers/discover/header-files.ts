import { dirname } from 'node:path';
import { pathBelow, withSlashes } from '../../io/paths.js';
import { groupBy, lazy } from '../../model/collections.js';
import type { HeaderFile, Language, SkippedRegion } from '../../model/declaration.js';
import { lineLabel } from '../../model/phrases.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Branch } from '../preprocess/token.js';
import type { Source } from '../preprocess/source.js';
import { isPlatformHeader } from '../targets/header-names.js';
import type { Dormancy } from './dormant-headers.js';
import type { Reading } from './languages.js';
import type { OwnHeaders } from './own-headers.js';
import type { UnitBuilder } from './unit-builder.js';

/** The library's headers, with what was skipped in each. One that both languages read is C. */
export function headerFilesOf(reading: Reading, headers: OwnHeaders): HeaderFile[] {
  const { byLanguage, graph, cppByLinkage, withAbsentCppHalf } = reading;
  const allUnits = [...byLanguage.values()].flatMap(({ units }) => units);
  const branches = lazy(() =>
    groupBy(
      allUnits.flatMap(({ preprocessor }) => preprocessor.branches),
      ({ source }) => source,
    ),
  );
  const files = new Map<Source, HeaderFile>();
  const add = (source: Source, language: Language, findSkipped: () => SkippedRegion[], dormancy?: Dormancy): void => {
    if (files.has(source)) return;
    const skipped = lazy(findSkipped);
    files.set(source, {
      path: source.path,
      text: source.savedText,
      language,
      origin: headers.originOf(source),
      includes: [...graph.includedBy(source)].map(({ path }) => path),
      unauditedIncludes: () => unauditedIncludesOf(source, allUnits, headers),
      dormancy: dormancy && describeDormancy(dormancy),
      isCppByLinkage: cppByLinkage?.has(source),
      hasAbsentCppHalf: withAbsentCppHalf?.has(source),
      get skipped() {
        return skipped();
      },
    });
  };
  for (const [language, { units }] of byLanguage) {
    for (const source of units.flatMap(({ preprocessor }) => preprocessor.entered)) {
      if (source.isOwn) add(source, language, () => skippedRegions(branches().get(source) ?? []));
    }
  }
  for (const [language, { dormant }] of byLanguage) {
    for (const [source, dormancy] of dormant) {
      const whole = (): SkippedRegion[] => [
        { start: 0, end: source.savedText.length, condition: conditionOf(dormancy.branch) },
      ];
      add(source, language, whole, dormancy);
    }
  }
  return [...files.values()];
}

function unauditedIncludesOf(from: Source, units: readonly UnitBuilder[], headers: OwnHeaders): Source[] {
  return units.flatMap(({ reach, setup }) =>
    reach.directlyFrom(from).filter(({ path, isOwn, isBuiltIn }) => {
      const name = isOwn || isBuiltIn ? undefined : pathBelow(dirname(from.path), path);
      // Debian keeps part of the C library in a folder for each architecture.
      const written = name && withSlashes(name).replace(/^\w+-\w+-\w+\//, '');
      return written && !isPlatformHeader(written, setup.toolchain.target) && !headers.isExcluded(path);
    }),
  );
}

function describeDormancy({ branch, obstacle }: Dormancy): string {
  const condition = conditionOf(branch);
  return `users get it only under ${condition.text} (${lineLabel(condition)}), and ${obstacle}`;
}

/** A file may be read many times. A branch counts as skipped if none of them took it. */
function skippedRegions(branches: Branch[]): SkippedRegion[] {
  return [...groupBy(branches, ({ directive }) => directive.start).values()]
    .filter((visits) => visits.every(({ skippedUntil }) => skippedUntil !== undefined))
    .map(([branch]) => regionOf(branch!))
    .sort((a, b) => a.start - b.start);
}

function regionOf(branch: Branch): SkippedRegion {
  const { source, directive, skippedUntil } = branch;
  return {
    start: source.savedOffset(directive.end),
    end: source.savedOffset(skippedUntil!),
    condition: conditionOf(branch),
  };
}
