/** The faults of an export list's own entries. */
import { lazy } from '../../model/collections.js';
import type { ListEntry } from '../../model/export-list.js';
import { isDynamic } from '../../model/library.js';
import { fileNameOf, memberLabel } from '../../model/phrases.js';
import { nearestSpelling } from '../../model/spelling.js';
import { symbolPrefix } from '../../model/target.js';
import { isMangled } from '../../names/decode.js';
import { sourceNameOf } from '../../names/source-name.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import type { Evidence } from '../check/evidence.js';
import type { Draft } from '../old-rule.js';
import type { AppliedList } from '../../exports/applied-list.js';
import { spellingsOf } from '../../exports/list-matcher.js';

/** Each hint compares a name with every symbol. */
const MOST_SPELLING_HINTS = 20;

const REFUSALS = {
  'version-script': 'GNU ld passes over such an entry; lld 16 and later refuse to link.',
  def: 'A DLL cannot be linked with this file.',
  'symbols-list': 'A dylib cannot be linked with this list.',
};

export function* undefinedEntries(list: AppliedList, evidence: Evidence): Iterable<Draft> {
  const { build, resolutions, cpp } = evidence;
  // A declared name that is not defined has a finding already.
  const declared = [...resolutions, ...cpp.findings].flatMap(({ symbol }) => (symbol ? list.naming(symbol) : []));
  const reported = new Set(declared.filter(({ internalName }) => internalName === undefined));
  const brokenNames = new Set(cpp.findings.map(({ name }) => name));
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
    if (brokenNames.has(name) || isBeyondJudging(entry, symbol, list, evidence)) continue;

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
  { build, providerOf }: Evidence,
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
    providerOf(symbol) !== undefined
  );
}

export function* variablesWithoutData(list: AppliedList, { resolutions }: Evidence): Iterable<Draft> {
  if (list.format !== 'def') return;
  const file = fileNameOf(list.path);
  for (const { declaration, symbol } of resolutions) {
    const entry = declaration.kind === 'variable' && !declaration.isKindAssumed ? list.naming(symbol)[0] : undefined;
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
