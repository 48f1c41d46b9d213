/** Clues that the definition exists, and was left out of this build or out of its exports. */
import { definitionAmong } from '../../../match/elsewhere.js';
import { lackingExportMacro, markableOf, suitsHeader, type UsualMacro } from '../../../match/export-macro.js';
import type { Matching } from '../../../match/matching.js';
import { groupBy, memoize } from '../../../model/collections.js';
import { type Condition, needsSymbol } from '../../../model/declaration.js';
import { isDynamic } from '../../../model/library.js';
import type { Match } from '../../../model/match.js';
import { fileNameOf, libraryLabel, lineLabel, listOf, memberLabel, sentences } from '../../../model/phrases.js';
import { shellWord } from '../../../model/shell-words.js';
import type { CheckContext } from '../../check-context.js';
import type { ClueFinder } from './clue.js';
import { holdsForLibrary, settingsAround } from './conditions.js';

export const inVariant: ClueFinder = (match, context) => {
  for (const { libraries, replaces: suspects } of context.relatives.variants()) {
    const definition = definitionAmong(libraries, match);
    if (!definition) continue;
    const [twin, lacking] = [libraryLabel(definition.library), listOf(suspects.map(libraryLabel))];
    if (isDynamic(definition.library) || !suspects.every(isDynamic)) {
      return {
        suspects,
        details: [`${twin} has it. It is a variant of ${lacking}, so users link one or the other.`],
        help: 'Build it into both, or declare it only for the variant that has it.',
        subject: `names are in ${twin}`,
      };
    }
    const macro = macroToAdd(match, context);
    const isHidden = definition.symbol.visibility === 'hidden';
    const visibility = macro ? `Add ${macro.name} to ${markableOf(match.declaration)}` : 'Give it default visibility';
    return {
      suspects,
      details: sentences(
        `${memberLabel(definition)} defines it${isHidden ? ', with hidden visibility' : ''}.`,
        macro && describeUsualMacro(macro),
      ),
      help:
        isHidden || macro
          ? `${visibility}, and list it in any version script or export list.`
          : 'Add it to the version script or export list, or give it default visibility.',
      subject: `names${isHidden ? ' are hidden' : ' are defined'} in ${twin}${macro ? ` and lack ${macro.name}` : ''}`,
    };
  }
  return undefined;
};

/** A stripped library shows no trace of a hidden function. A static twin that lacks it too shows that there is none. */
export function mayBeHidden(match: Match, { build, relatives }: CheckContext): boolean {
  const twins = relatives.variants().filter(({ libraries }) => !libraries.some(isDynamic));
  const unproven = build.libraries.filter(
    (library) =>
      isDynamic(library) && !twins.some(({ replaces }) => replaces.some(({ path }) => path === library.path)),
  );
  // A C++ name whose types are not all known may be in the twin unrecognised.
  return unproven.length > 0 || (twins.length > 0 && match.symbol === undefined);
}

function macroToAdd({ declaration }: Match, matching: Matching): UsualMacro | undefined {
  const macro = lackingExportMacro(declaration, matching);
  return macro && suitsHeader(macro, declaration.place.file, matching) ? macro : undefined;
}

export const lacksExportMacro: ClueFinder = (match, context) => {
  const macro = !match.excuse?.help && mayBeHidden(match, context) && macroToAdd(match, context);
  if (!macro) return undefined;
  return {
    details: [describeUsualMacro(macro)],
    help: `If it is defined but hidden, add ${macro.name} to ${markableOf(match.declaration)}.`,
    subject: `names are declared without ${macro.name}`,
  };
};

export function describeUsualMacro({ name, count, isInSameHeader, isTheOnlyOne }: UsualMacro): string {
  const where = isInSameHeader ? 'here' : 'of the library';
  if (!isTheOnlyOne) return `The other declarations ${where} are marked ${name}, or with a macro like it.`;
  return `The other ${count === 1 ? `declaration ${where} is` : `${count} declarations ${where} are`} marked ${name}.`;
}

export const underCondition: ClueFinder = ({ declaration }, context) => {
  const describe = (condition: Condition): string => `${condition.text} (${lineLabel(condition)})`;
  // A condition explains a header that is absent as a whole only if it holds all of it.
  const absent = absentHeadersOf(context).get(declaration.place.file);
  const settings = settingsAround(declaration, context).filter(({ line }) => absent?.linesAroundAll.has(line) ?? true);
  const suspects = settings.filter((condition) => !holdsForLibrary(condition, context));
  const innermost = suspects.at(-1);
  if (!innermost) return undefined;
  return {
    details: [`Nothing declared under ${listOf(suspects.map(describe))} is in this build.`],
    help: 'Build the library with the same settings as its header, or audit with the -D and -U that it was built with.',
    subject: `names are declared under ${innermost.text}`,
  };
};

export const inNeighbour: ClueFinder = ({ declaration: { place }, symbol }, context) => {
  const isAbsent = symbol !== undefined && absentHeadersOf(context).has(place.file);
  const neighbour = isAbsent ? context.relatives.neighbourDefining(symbol) : undefined;
  return (
    neighbour && {
      details: [`${libraryLabel(neighbour)}, in the same folder, defines it.`],
      help: `Name the library that has it, ${shellWord(neighbour.path)}, or leave the header out with --exclude.`,
      subject: `names are in ${libraryLabel(neighbour)}`,
    }
  );
};

export const wholeHeader: ClueFinder = ({ declaration: { place } }, context) => {
  if (!absentHeadersOf(context).has(place.file)) return undefined;
  return {
    details: [`Nothing that ${fileNameOf(place.file)} declares is in this build.`],
    help: 'Add its source file to the build, name the library that has it, or leave the header out with --exclude.',
    subject: 'names are all that their headers declare',
  };
};

/** The headers of which nothing is defined, each with the lines of the `#if`s that hold all its declarations. */
export const absentHeadersOf = memoize(({ matches }: Matching) => {
  const required = [...matches.values()].filter(
    ({ declaration, state, isFault }) => needsSymbol(declaration) && (isFault || state !== 'undefined'),
  );
  const isAbsent = ({ state, cause }: Match): boolean => state === 'undefined' && !cause;
  const absent = new Map<string, { linesAroundAll: Set<number> }>();
  for (const [path, all] of groupBy(required, ({ declaration }) => declaration.place.file)) {
    if (all.length < 2 || !all.every(isAbsent)) continue;
    const lines = all.flatMap(({ declaration }) => declaration.conditions.filter(({ file }) => file === path));
    const aroundAll = [...groupBy(lines, ({ line }) => line)].filter(([, { length }]) => length === all.length);
    absent.set(path, { linesAroundAll: new Set(aroundAll.map(([line]) => line)) });
  }
  return absent;
});
