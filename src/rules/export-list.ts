import type { AppliedList } from '../exports/applied-list.js';
import { spellingsOf } from '../exports/list-matcher.js';
import { missingTablesOf } from '../match/vtables.js';
import type { Build } from '../model/build.js';
import { groupBy, lazy } from '../model/collections.js';
import { type Declaration, needsSymbol } from '../model/declaration.js';
import type { ListEntry } from '../model/export-list.js';
import { isDynamic, type PlacedSymbol } from '../model/library.js';
import { fileNameOf, libraryLabel, listOf, memberLabel } from '../model/phrases.js';
import { nearestSpelling } from '../model/spelling.js';
import { symbolPrefix } from '../model/target.js';
import { isMangled } from '../names/decode.js';
import { withoutImportPrefix } from '../names/decoration.js';
import { sourceNameOf } from '../names/source-name.js';
import { isToolchainSymbol } from '../names/toolchain-symbols.js';
import type { CheckContext } from './check-context.js';
import { versionScriptOnLine } from './export-list/on-line.js';
import type { Draft, Rule } from './rule.js';

/** Each hint compares a name with every symbol. */
const MOST_SPELLING_HINTS = 20;

const REFUSALS = {
  'version-script': 'GNU ld passes over such an entry; lld 16 and later refuse to link.',
  def: 'A DLL cannot be linked with this file.',
  'symbols-list': 'A dylib cannot be linked with this list.',
};

/** An export list that names what nothing defines, or leaves out what the headers declare. */
export const exportList: Rule<'export-list'> = {
  id: 'export-list',
  severity: 'error',
  summary: 'A version script or .def file that disagrees with the library',
  *check(context) {
    for (const list of context.exportLists) {
      const drafts = [...undefinedEntries(list, context), ...variablesWithoutData(list, context)];
      yield* drafts.map((draft): Draft => (list.isForeign ? { ...draft, severity: 'warning' } : draft));
    }
    yield* omissions(context);
  },
  link: versionScriptOnLine,
};

function* undefinedEntries(list: AppliedList, context: CheckContext): Iterable<Draft> {
  const { build, matches } = context;
  // A declared name that is not defined has a finding already.
  const declared = [...matches.values()].flatMap(({ symbol }) => (symbol ? list.naming(symbol) : []));
  const reported = new Set(declared.filter(({ internalName }) => internalName === undefined));
  const brokenNames = new Set(
    [...matches.values()].flatMap(({ isFault, symbol, declaration }) =>
      isFault && symbol === undefined ? declaration.name : [],
    ),
  );
  for (const { owner } of missingTablesOf(context)) brokenNames.add(owner.name);
  const spellings = lazy(() =>
    [...build.definitions.keys()].map((each) => spellingsOf(each, list.format, build.target)[0]),
  );
  const file = fileNameOf(list.path);
  let hints = 0;

  for (const entry of list.entries) {
    if (entry.isGlob || entry.isLocal || list.defined.has(entry) || reported.has(entry)) continue;
    const wanted = build.libraries.some(isDynamic) ? entry.pattern : (entry.internalName ?? entry.pattern);
    const bare = list.format === 'symbols-list' ? wanted.replace(/^_/, '') : wanted;
    const symbol = (/^[?@]|^_.*@/.test(bare) ? '' : symbolPrefix(build.target)) + bare;
    const { name, signature } = entry.isDemangled
      ? { name: wanted.replace(/\(.*/s, ''), signature: wanted }
      : sourceNameOf(symbol, build.target);
    if (brokenNames.has(name) || isBeyondJudging(entry, symbol, list, context)) continue;

    const hidden = list.outOfReach.get(entry);
    const near = !hidden && hints++ < MOST_SPELLING_HINTS ? nearestSpelling(wanted, spellings()) : undefined;
    yield {
      name,
      symbol: entry.isDemangled ? undefined : symbol,
      signature,
      message: `${file} lists ${signature ?? name}, but ${build.label} does not ${hidden ? 'export' : 'define'} it`,
      details: [hidden ? `${memberLabel(hidden)} has it only as a static or hidden symbol.` : REFUSALS[list.format]],
      help: near ? `Did you mean ${near}?` : 'Remove the entry, or give it a global definition.',
      locations: [entry.location],
      group: `entries of ${file} have no global definition in ${build.label}`,
    };
  }
}

function isBeyondJudging(
  entry: ListEntry,
  symbol: string,
  list: AppliedList,
  { build, isProvided }: CheckContext,
): boolean {
  const isForwarded = entry.internalName?.includes('.') ?? false;
  const isOldVersion = list.outOfReach.get(entry)?.symbol.version !== undefined;
  const isForeignCpp = list.isForeign && (entry.isDemangled || isMangled(entry.pattern));
  const isNameless = entry.isNameless && build.libraries.some(({ kind }) => kind === 'shared');
  const isPrivate = entry.isPrivate && build.libraries.some(({ kind }) => kind === 'import-library');
  return (
    isPrivate ||
    isForwarded ||
    isOldVersion ||
    isForeignCpp ||
    isNameless ||
    build.mayBeInBadMember(symbol) ||
    isToolchainSymbol(symbol, build.target) ||
    isProvided(symbol)
  );
}

function* variablesWithoutData(list: AppliedList, { matches }: CheckContext): Iterable<Draft> {
  if (list.format !== 'def') return;
  const file = fileNameOf(list.path);
  for (const { declaration, symbol } of matches.values()) {
    const isVariable = declaration.kind === 'variable' && !declaration.isKindAssumed;
    const entry = isVariable && symbol !== undefined ? list.naming(symbol)[0] : undefined;
    if (!entry || entry.isData) continue;
    yield {
      severity: 'warning',
      name: declaration.name,
      symbol,
      message: `${file} lists the variable ${declaration.name} without DATA`,
      details: [
        'The import library then offers a jump under that name, which a program without dllimport reads as the value.',
      ],
      help: 'Add DATA after the name.',
      locations: [entry.location, declaration.place],
      group: `variables are listed in ${file} without DATA`,
    };
  }
}

function* omissions({ exportLists, matches, build }: CheckContext): Iterable<Draft> {
  for (const ofOneFormat of groupBy(exportLists, ({ format }) => format).values()) {
    for (const { declaration, state, symbols: definitions } of matches.values()) {
      if (state !== 'defined') continue;
      const covering = ofOneFormat.filter((list) => list.covers(definitions[0]!.library));
      const [list] = covering;
      if (!list || !belongsIn(list, declaration, definitions[0]!)) continue;
      const absent = definitions.filter(({ symbol }) => !covering.some((each) => each.exports(symbol.name)));
      // Of a constructor's variants, only a derived class needs all.
      if (absent[0]) yield describe(declaration, absent[0], covering, absent.length < definitions.length, build);
    }
  }
}

function belongsIn(
  { format, isForeign }: AppliedList,
  declaration: Declaration,
  { symbol, member }: PlacedSymbol,
): boolean {
  const { visibility, binding, cpp, dllStorage, kind } = declaration;
  if (!needsSymbol(declaration) || visibility === 'hidden' || binding !== undefined) return false;
  if (cpp && (isForeign || cpp.access === 'private')) return false;
  const isMarked = dllStorage !== undefined || member.exportDirectives?.includes(symbol.name);
  return format !== 'def' || !(isMarked || kind === 'thread-local');
}

function describe(
  declaration: Declaration,
  { symbol: { name: symbol }, library }: PlacedSymbol,
  lists: AppliedList[],
  isPartial: boolean,
  { target }: Build,
): Draft {
  const [list] = lists as [AppliedList];
  const files = listOf(lists.map(({ path }) => fileNameOf(path)));
  const hider = list.deciding(symbol);
  // Such a DLL has it from a dllexport in its sources, or because the linker was told to export everything.
  const isExportedAnyway = list.format === 'def' && !list.isForeign && isDynamic(library);
  const cause = hider ? `: line ${hider.location.line} makes it local` : '';
  return {
    severity: list.isForeign || isExportedAnyway || isPartial || declaration.isWeak ? 'warning' : 'error',
    name: declaration.name,
    symbol: withoutImportPrefix(symbol),
    signature: declaration.cpp?.signature && declaration.cpp.text,
    message: `${declaration.cpp?.text ?? declaration.name} is declared, but left out of ${files}`,
    details: [
      isExportedAnyway
        ? `${libraryLabel(library)} exports it by other means.`
        : `A library linked with that list does not export it${cause}.`,
    ],
    help: `Add ${spellingsOf(symbol, list.format, target)[0]} to the list, or have symaudit exports write it.`,
    locations: [declaration.place, hider?.location ?? { file: list.path }],
    group: `declarations are left out of ${files}`,
  };
}
