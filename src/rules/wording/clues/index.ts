/** What the headers and the build show about a declaration that has no definition. */
import { namesInSkippedBranches, namesInText } from '../../../match/header-text.js';
import type { Matching } from '../../../match/matching.js';
import { definedMemberOf } from '../../../match/vtables.js';
import { memoize } from '../../../model/collections.js';
import type { Match } from '../../../model/match.js';
import { lastPartOf, libraryLabel, memberLabel, membersOf, sentences } from '../../../model/phrases.js';
import { lineReaderOf } from '../../../model/source-lines.js';
import { symbolPrefix } from '../../../model/target.js';
import { sourceNameOf } from '../../../names/source-name.js';
import { findHint } from '../../../symbols/causes/index.js';
import type { CheckContext } from '../../check-context.js';
import { inNeighbour, inVariant, lacksExportMacro, underCondition, wholeHeader } from './build.js';
import { forPlugins } from './plugins.js';
import { inCopyOfSystemHeaders } from './system-copy.js';
import { keyFunctionNote } from '../class-tables.js';
import type { Clue, ClueFinder } from './clue.js';
import { commonCause, externTemplate, inlineWithoutBody } from './cpp.js';
import { underImplementationMacro } from './single-file.js';

const exportedByOrdinal: ClueFinder = (_, matching) => {
  const dll = dllWithNamelessExports(matching);
  return (
    dll && {
      severity: 'warning',
      details: [`${libraryLabel(dll)} exports some functions by ordinal only, and this may be one of them.`],
      help: 'Audit the import library, which has their names.',
      subject: 'names are declared',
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
  return members || details.length > 0 ? { details, subject: members && `${members} are declared` } : undefined;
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

const similarName: ClueFinder = ({ declaration }, context) => {
  const { name, cpp } = declaration;
  const hint = findHint({ name, cpp, declaration }, context.index);
  if (!hint || (hint.id === 'similar-name' && isDeclaredUnseen(hint.symbols[0]!.symbol.name, name, context)))
    return undefined;
  return { details: [`${hint.found}, which no header declares.`], help: hint.help };
};

/** A name in a branch that is off, or in a declaration that was not understood, is another function and no misspelling. */
function isDeclaredUnseen(symbol: string, wanted: string, { headers, build }: Matching): boolean {
  const { name, signature } = sourceNameOf(symbol, build.target);
  if (signature === undefined && !name.includes('::')) return namesInText(headers.files).has(name);
  // Many classes have a member of any one name, so the rest of the text proves nothing.
  const member = lastPartOf(name);
  return !`::${wanted}`.endsWith(`::${member}`) && namesInSkippedBranches(headers.files).has(member);
}

const usedByLibrary = ({ symbols }: Match): string[] =>
  symbols.length > 0 ? [`It is also used by ${membersOf(symbols)}.`] : [];

/** Each shows where the definition is, which leaves nothing to guess. */
const PROOFS = [forPlugins, underImplementationMacro, inVariant, inNeighbour, commonCause, inlineWithoutBody];
const SIGNS = [
  exportedByOrdinal,
  inCopyOfSystemHeaders,
  externTemplate,
  asMember,
  renamedByHeader,
  similarName,
  lacksExportMacro,
  underCondition,
  wholeHeader,
];

/** All the clues as one. The first with advice gives it, and is the cause by which the finding is grouped. */
export function cluesTo(match: Match, context: CheckContext): Clue {
  const find = (finders: ClueFinder[]): Clue[] => finders.flatMap((finder) => finder(match, context) ?? []);
  // A name that is not for users gets the advice of its excuse, so no other library need be read.
  const [proof] = match.excuse?.help ? [] : find(PROOFS);
  const clues = proof ? [...find([exportedByOrdinal]), proof, ...find([asMember])] : find(SIGNS);
  return {
    ...(clues.find(({ help }) => help) ?? clues[0]),
    details: [...clues.flatMap(({ details = [] }) => details), ...usedByLibrary(match)],
  };
}
