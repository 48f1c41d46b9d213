import { groupBy, lazy } from '../../model/collections.js';
import type { HeaderFile, Language, SkippedRegion } from '../../model/declaration.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Branch } from '../preprocess/token.js';
import type { Source } from '../preprocess/source.js';
import type { LanguageUnits } from './read-units.js';

/** The library's headers, with what was skipped in each. One that both languages read is C. */
export function headerFilesOf(byLanguage: Map<Language, LanguageUnits>): HeaderFile[] {
  const allUnits = [...byLanguage.values()].flatMap(({ units }) => units);
  const branches = lazy(() =>
    groupBy(
      allUnits.flatMap(({ preprocessor }) => preprocessor.branches),
      ({ source }) => source,
    ),
  );
  const files = new Map<Source, HeaderFile>();
  const add = (source: Source, language: Language, findSkipped: () => SkippedRegion[]): void => {
    if (files.has(source)) return;
    const skipped = lazy(findSkipped);
    files.set(source, {
      path: source.path,
      text: source.savedText,
      language,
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
    for (const [source, branch] of dormant) {
      add(source, language, () => [{ start: 0, end: source.savedText.length, condition: conditionOf(branch) }]);
    }
  }
  return [...files.values()];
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
