/** What the headers and the build show about a declaration that has no definition. */
import { lackingExportMacro, markableOf, type UsualMacro } from '../../match/export-macro.js';
import type { Matching } from '../../match/matching.js';
import { definedMemberOf } from '../../match/vtables.js';
import { groupBy, memoize } from '../../model/collections.js';
import { type Condition, needsSymbol } from '../../model/declaration.js';
import { isDynamic } from '../../model/library.js';
import type { Match } from '../../model/match.js';
import { fileNameOf, libraryLabel, listOf, memberLabel, membersOf, sentences } from '../../model/phrases.js';
import { lineReaderOf } from '../../model/source-lines.js';
import { symbolPrefix } from '../../model/target.js';
import { findHint } from '../../symbols/causes/index.js';
import type { Draft } from '../rule.js';
import { keyFunctionNote } from './class-tables.js';

export interface Clue extends Pick<Draft, 'severity' | 'details' | 'help'> {
  /** What the findings with this clue have in common, after their number: "names are declared in k.h". */
  group?: string;
}

type ClueFinder = (match: Match, matching: Matching) => Clue | undefined;

const exportedByOrdinal: ClueFinder = (_, matching) => {
  const dll = dllWithNamelessExports(matching);
  return (
    dll && {
      severity: 'warning',
      details: [`${libraryLabel(dll)} exports some functions by ordinal only, and this may be one of them.`],
      help: 'Audit the import library, which has their names.',
      group: 'names are declared',
    }
  );
};

const dllWithNamelessExports = memoize(({ build }: Matching) =>
  build.libraries.find(
    ({ kind, target, members }) =>
      kind === 'shared' &&
      target.format === 'coff' &&
      members[0]?.symbols.some(({ ordinal, isBookkeeping }) => ordinal !== undefined && isBookkeeping),
  ),
);

const asMember: ClueFinder = ({ declaration, isOutnumbered }, matching) => {
  const owner = matching.classOf(declaration);
  const details = sentences(
    keyFunctionNote(declaration, matching),
    declaration.cpp?.isPure &&
      'A pure virtual destructor needs a definition, because the destructors of derived classes call it.',
    isOutnumbered && 'There are fewer symbols than overloads. Not all their types are known, and this one fits worst.',
  );
  const members = owner && !definedMemberOf(owner, matching) ? `members of ${owner.name}` : undefined;
  return members || details.length > 0 ? { details, group: members && `${members} are declared` } : undefined;
};

/** An asm label or a macro gives callers another name than the one in the header's text. */
const renamedByHeader: ClueFinder = ({ declaration: { name, asmLabel, place, cpp } }, { build, headers, index }) => {
  const text = lineReaderOf(headers.files)(place.file, place.line)?.slice(place.column - 1) ?? '';
  const written = asmLabel === undefined ? /^\w+/.exec(text)?.[0] : name;
  if (written === undefined || (asmLabel === undefined && (cpp || written === name || !headers.findMacro(written))))
    return undefined;
  const symbol = symbolPrefix(build.target) + written;
  const [original] = index.claimed.has(symbol) ? [] : (build.definitions.get(symbol) ?? []);
  const renaming =
    asmLabel === undefined
      ? `The macro ${written} makes callers use ${name}`
      : `Its asm label makes callers use ${asmLabel}`;
  if (!original) return asmLabel === undefined ? undefined : { details: [`${renaming}.`] };
  return {
    details: [`${renaming}, and ${memberLabel(original)} defines ${written}.`],
    help: 'Compile the definition with this header, and with the macros that its users have.',
  };
};

const shadowedByMacro: ClueFinder = ({ declaration: { name } }, { headers }) => {
  const macro = headers.findMacro(name);
  if (!macro?.place || macro.body.includes(name)) return undefined;
  const place = `${fileNameOf(macro.place.file)}:${macro.place.line}`;
  return { details: [`A macro of that name (${place}) serves calls, so only a use that avoids it fails to link.`] };
};

const similarName: ClueFinder = ({ declaration: { name, cpp } }, { index }) => {
  const hint = findHint({ name, cpp }, index);
  return hint && { details: [`${hint.found}, which no header declares.`], help: hint.help };
};

/** A stripped library shows no trace of a hidden function. */
const lacksExportMacro: ClueFinder = ({ declaration }, matching) => {
  const macro = matching.build.libraries.some(isDynamic) ? lackingExportMacro(declaration, matching) : undefined;
  return (
    macro && {
      details: [describeUsualMacro(macro)],
      help: `If it is defined but hidden, add ${macro.name} to ${markableOf(declaration)}.`,
      group: `names are declared without ${macro.name}`,
    }
  );
};

export function describeUsualMacro({ name, count, isInSameHeader }: UsualMacro): string {
  const others = `${count === 1 ? 'declaration' : `${count} declarations`} ${isInSameHeader ? 'here' : 'of the library'}`;
  return `The other ${others} ${count === 1 ? 'is' : 'are'} marked ${name}.`;
}

const underCondition: ClueFinder = ({ declaration: { conditions, place } }, matching) => {
  const describe = ({ text, file, line }: Condition): string => `${text} (${fileNameOf(file)}:${line})`;
  const suspects = conditions.filter((condition) => !workingConditionsOf(matching).has(placeOf(condition)));
  const innermost = suspects.at(-1);
  const own = conditions.findLast(({ file }) => file === place.file);
  if (!innermost) return own && { details: [`It is declared under ${describe(own)}.`] };
  return {
    details: [`Nothing declared under ${listOf(suspects.map(describe))} is in this build.`],
    help: 'Build the library with the same settings as its header, or audit with the -D and -U that it was built with.',
    group: `names are declared under ${innermost.text}`,
  };
};

const placeOf = ({ file, line }: Condition): string => `${file}:${line}`;

/** Conditions that also hold working declarations are not blamed. */
const workingConditionsOf = memoize(({ matches }: Matching) => {
  const working = new Set<readonly Condition[]>();
  matches.forEach(({ state }, { conditions }) => state === 'defined' && working.add(conditions));
  return new Set([...working].flatMap((conditions) => conditions.map(placeOf)));
});

const wholeHeader: ClueFinder = ({ declaration: { place } }, matching) => {
  const header = fileNameOf(place.file);
  if (!undefinedHeadersOf(matching).has(place.file)) return undefined;
  return {
    details: [`Nothing that ${header} declares is in this build.`],
    help: 'Add its source file to the build, name the library that has it, or leave the header out with --exclude.',
    group: 'names make up whole headers',
  };
};

const undefinedHeadersOf = memoize(({ matches }: Matching) => {
  const required = [...matches.values()].filter(
    ({ declaration, state, isFault }) => needsSymbol(declaration) && (isFault || state !== 'undefined'),
  );
  const byHeader = [...groupBy(required, ({ declaration }) => declaration.place.file)];
  const isAbsent = ({ state, cause }: Match): boolean => state === 'undefined' && !cause;
  return new Set(byHeader.filter(([, all]) => all.length > 1 && all.every(isAbsent)).map(([file]) => file));
});

const usedByLibrary = ({ symbols }: Match): string[] =>
  symbols.length > 0 ? [`It is also used by ${membersOf(symbols)}.`] : [];

const CLUES = [
  exportedByOrdinal,
  asMember,
  renamedByHeader,
  shadowedByMacro,
  similarName,
  lacksExportMacro,
  underCondition,
  wholeHeader,
];

/** All the clues as one. The first decides the severity and the group, and the first with advice gives it. */
export function cluesTo(match: Match, matching: Matching): Clue {
  const clues = CLUES.flatMap((find) => find(match, matching) ?? []);
  return {
    severity: clues[0]?.severity,
    details: [...clues.flatMap(({ details = [] }) => details), ...usedByLibrary(match)],
    help: clues.find(({ help }) => help)?.help,
    group: clues[0]?.group,
  };
}
