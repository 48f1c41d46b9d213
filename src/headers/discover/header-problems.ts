import { groupBy, unique } from '../../model/collections.js';
import type { HeaderProblem } from '../../model/declaration.js';
import { fileNameOf, listOf } from '../../model/phrases.js';
import type { Source } from '../preprocess/source.js';
import { hostTarget } from '../targets/triple.js';
import type { LanguageUnits } from './read-units.js';

const keyOf = ({ cause, subject, place }: HeaderProblem): string =>
  cause === 'include-not-found' || cause === 'no-sdk' || cause === 'other-platform'
    ? subject
    : `${place.file}:${place.line}:${place.column}`;

/** One problem for each cause, however many headers or units met it. */
export function problemsOf(byLanguage: LanguageUnits[]): HeaderProblem[] {
  const met = byLanguage.flatMap(({ units }) => units.flatMap(({ preprocessor }) => preprocessor.problems));
  const all = [...unreadProblems(byLanguage), ...met, ...standInProblem(byLanguage)];
  return [...groupBy(all, keyOf).values()].map(([first]) => first!);
}

function unreadProblems(byLanguage: LanguageUnits[]): HeaderProblem[] {
  const isRead = (source: Source): boolean =>
    byLanguage.some(({ units }) => units.some((unit) => unit.hasRead(source)));
  const unread = byLanguage.flatMap((reading) => [...reading.unread]).filter(([source]) => !isRead(source));
  return [...groupBy(unread, ([, problem]) => problem.message).values()].map((group) => {
    const problem = group[0]![1];
    const names = group.map(([{ path }]) => fileNameOf(path));
    return {
      ...problem,
      message: `${listOf(names)} ${names.length > 1 ? 'were' : 'was'} not read: ${problem.message}`,
      unread: group.map(([{ path, text }]) => ({ path, text, reason: problem.message })),
    };
  });
}

function standInProblem(byLanguage: LanguageUnits[]): HeaderProblem[] {
  const uses = byLanguage.flatMap(({ units }) => units.flatMap(({ standInUses }) => standInUses));
  if (!uses[0]) return [];
  const names = unique(uses.map(({ name }) => `<${name}>`));
  const outcome =
    names.length > 1 ? 'were not found, so built-in stand-ins were' : 'was not found, so a built-in stand-in was';
  const message = `the target's ${listOf(names)} ${outcome} read`;
  // Nobody is expected to have another system's SDK.
  const isForHost = byLanguage.some(({ units }) => units[0]?.setup.toolchain.target.os === hostTarget().os);
  return [{ cause: isForHost ? 'include-not-found' : 'no-sdk', subject: uses[0].name, message, place: uses[0].place }];
}
