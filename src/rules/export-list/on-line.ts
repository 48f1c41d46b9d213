/** The version script of a link line, held against what is linked. */
import { listMatcher } from '../../exports/list-matcher.js';
import { addTo, lazy, unique } from '../../model/collections.js';
import type { ListEntry } from '../../model/export-list.js';
import { locationOf } from '../../model/finding.js';
import { forEachSymbol, isDynamic, isLinkable, type PlacedSymbol } from '../../model/library.js';
import { namedLibrariesOf, type Replay, type VersionScript } from '../../model/link.js';
import { fileNameOf, listOf, memberLabel, membersOf } from '../../model/phrases.js';
import { isToolchainSymbol } from '../../names/toolchain-symbols.js';
import type { Draft } from '../rule.js';
import { wholeArchive } from '../wording/link.js';
import { displayName, namesOf } from '../wording/symbol-names.js';

export function* versionScriptOnLine(replay: Replay): Iterable<Draft> {
  const { versionScript, target, output } = replay;
  if (!versionScript || target.format !== 'elf' || output === 'relocatable') return;
  if (output === 'shared') yield* versionsWithoutNode(versionScript, replay);
  yield* undefinedEntries(versionScript, replay);
}

/** `.symver f, f@V` needs a node V. A program gets its nodes from the linker, and a shared library from its script. */
function* versionsWithoutNode({ paths, versions }: VersionScript, { resolution, target }: Replay): Iterable<Draft> {
  const known = new Set(versions);
  const byVersion = new Map<string, PlacedSymbol[]>();
  for (const { library, member } of resolution.linked.filter((each) => !isDynamic(each.library))) {
    for (const symbol of member.symbols) {
      const version = symbol.state === 'defined' && symbol.binding !== 'local' ? symbol.version?.name : undefined;
      if (version && !known.has(version)) addTo(byVersion, version, { symbol, member, library });
    }
  }
  const files = listOf(paths.map(fileNameOf));
  for (const [version, definitions] of byVersion) {
    const names = listOf(unique(definitions.map(({ symbol }) => displayName(symbol.name, target))));
    yield {
      name: version,
      message: `.symver in ${membersOf(definitions)} gives ${names} the version ${version}, which ${files ? `is not in ${files}` : 'no version script defines'}`,
      help: files
        ? `Add the node to the script: ${version} { };`
        : `Add --version-script with a file that has the node: ${version} { };`,
      locations: [...new Map(definitions.map((each) => [each.member, locationOf(each)])).values()],
    };
  }
}

function* undefinedEntries(script: VersionScript, replay: Replay): Iterable<Draft> {
  const { resolution, target } = replay;
  const named = script.entries.filter(({ isGlob, isLocal }) => !isGlob && !isLocal);
  if (named.length === 0) return;
  const matcher = listMatcher({ ...script, entries: named }, target);
  const defined = new Set(replay.assigned.flatMap(matcher.naming));
  for (const { symbol, library } of resolution.definitions.values())
    if (!isDynamic(library)) for (const entry of matcher.naming(symbol.name)) defined.add(entry);

  const inArchives = lazy(() => {
    const found = new Map<ListEntry, PlacedSymbol>();
    forEachSymbol(namedLibrariesOf(replay.inputs), (symbol, member, library) => {
      if (library.kind !== 'archive' || !isLinkable(symbol, library)) return;
      for (const entry of matcher.naming(symbol.name)) found.set(entry, { symbol, member, library });
    });
    return found;
  });
  for (const entry of named) {
    if (defined.has(entry) || isToolchainSymbol(entry.pattern, target)) continue;
    const leftOut = inArchives().get(entry);
    if (leftOut || script.refusesUndefined !== false) yield describe(entry, leftOut, script, replay);
  }
}

function describe(entry: ListEntry, leftOut: PlacedSymbol | undefined, script: VersionScript, replay: Replay): Draft {
  const { pattern, isDemangled, location } = entry;
  const { linker } = replay.resolution;
  const names = isDemangled
    ? { name: pattern.replace(/\(.*/s, ''), signature: pattern }
    : namesOf(pattern, replay.target);
  // lld is content with a name that an archive offers, and gold does not look for C++ names.
  const isPassed = (linker === 'lld' && leftOut !== undefined) || (linker === 'gold' && isDemangled);
  const isRefused = script.refusesUndefined === true && !isPassed && replay.unread.every((name) => name === 'c');
  const file = fileNameOf(location.file);
  const consequence = isRefused
    ? '--no-undefined-version makes the linker refuse that.'
    : 'GNU ld passes over such an entry; lld 16 and later refuse to link.';
  return {
    ...names,
    severity: isRefused ? 'error' : 'warning',
    message: `${file} lists ${names.signature ?? names.name}, but nothing that is linked defines it`,
    details: [leftOut ? `${memberLabel(leftOut)} defines it, but a version script pulls no member.` : consequence],
    help: leftOut
      ? `Link the whole archive: ${wholeArchive(leftOut.library, replay)}`
      : 'Remove the entry, or give it a global definition.',
    locations: [location],
    group: `entries of ${file} are defined by nothing that is linked`,
  };
}
