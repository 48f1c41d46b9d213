/** One fault is one finding, however many builds and slices show it. */
import { addTo, compareText, groupBy, unique } from '../../model/collections.js';
import type { Finding, Location } from '../../model/finding.js';
import { libraryLabel, listOf } from '../../model/phrases.js';
import { systemLabel, type Target } from '../../model/target.js';
import { buildNameOf, withoutBuildFolder } from '../inputs/xcframework.js';

interface Build {
  /** `file` is the name in messages, where it is not the end of `path`: a snapshot's path names no library. */
  libraries: readonly { path: string; file?: string; slice?: string }[];
  target?: Target;
}

export interface BuildFindings {
  build: Build;
  findings: Finding[];
}

interface Sighting {
  build: Build;
  finding: Finding;
}

const NOWHERE: Location = { file: '' };
const RANKS = { error: 1, warning: 2, note: 3 };
/** These are about one file, so the same name in another file is another fault. */
const FILE_RULES = new Set(['archive-index', 'bad-member', 'duplicate-member', 'lto-only']);

export function mergeBuilds(results: readonly BuildFindings[]): Finding[] {
  const [only] = results;
  if (only && results.length === 1 && sliceOf(only.build) === undefined) return only.findings;

  const sightings = new Map<string, Sighting[]>();
  for (const { build, findings } of results)
    for (const finding of findings) addTo(sightings, keyOf(finding), { build, finding });
  const all = results.map(({ build }) => build);
  return [...sightings.values()].map((same) => merge(same, all));
}

function sliceOf({ libraries }: Build): string | undefined {
  return libraries.find(({ slice }) => slice !== undefined)?.slice;
}

/** An XCFramework's builds, and Apple's libraries at large, share file names. */
function platformOf({ libraries, target }: Build): string {
  const inXcframework = libraries.map(({ path }) => buildNameOf(path)).find(Boolean);
  return inXcframework ?? (target?.abi === 'apple' ? systemLabel(target) : '');
}

/** The platforms and slices of some builds, or nothing if those are all that there are. */
function namesOfSome(some: readonly Build[], all: readonly Build[]): string[] {
  const platforms = groupBy(all, platformOf);
  const slicesOf = (builds: readonly Build[]): string[] => unique(builds.flatMap((build) => sliceOf(build) ?? []));
  const found = [...groupBy(some, platformOf)].map(([platform, builds]) => {
    const slices = slicesOf(builds);
    return { platform, slices: slices.length < slicesOf(platforms.get(platform)!).length ? slices : [] };
  });
  const named = [...platforms.keys()].filter(Boolean);
  if (named.length < 2) return found.flatMap(({ slices }) => slices);
  if (found.length === platforms.size && found.every(({ slices }) => slices.length === 0)) return [];
  return found.flatMap(({ platform, slices }) =>
    slices.length === 0 ? platform || [] : slices.map((slice) => `${slice} of ${platform}`),
  );
}

function namesOf({ libraries }: Build): string[] {
  return libraries.map((library) => library.file ?? libraryLabel(library));
}

function keyOf({ rule, name, signature, locations: [first] }: Finding): string {
  const isPlaced = first?.line !== undefined || FILE_RULES.has(rule);
  return JSON.stringify([
    rule,
    name,
    signature,
    isPlaced && [withoutBuildFolder(first?.file ?? ''), first?.line, first?.column],
  ]);
}

function merge(sightings: Sighting[], all: readonly Build[]): Finding {
  const lead = sightings.reduce((worst, each) =>
    RANKS[each.finding.severity] < RANKS[worst.finding.severity] ? each : worst,
  );
  const merged: Finding = {
    ...lead.finding,
    locations: distinct([lead, ...sightings].flatMap(({ finding }) => finding.locations)),
  };
  // Builds may share most of their libraries.
  const named = new Set(namesOf(lead.build));
  const others = sightings
    .filter(({ finding }) => finding.message !== lead.finding.message)
    .flatMap(({ build }) => namesOf(build).filter((name) => !named.has(name)));
  if (others.length > 0) merged.details = [...(merged.details ?? []), `The same holds for ${listOf(unique(others))}.`];

  const slices = unique(sightings.flatMap(({ build }) => sliceOf(build) ?? []));
  if (slices.length > 0) merged.slices = slices;
  const atFault = namesOfSome(
    sightings.map(({ build }) => build),
    all,
  );
  if (atFault.length > 0) {
    const where = ` (${listOf(atFault)} only)`;
    merged.message += where;
    merged.group &&= merged.group + where;
  }
  return merged;
}

function distinct(locations: Location[]): Location[] {
  return [...new Map(locations.map((location) => [JSON.stringify(location), location])).values()];
}

/** The warning that explains all the rest, then the worst first, each in the order of its file. */
export function sortFindings(findings: Finding[]): Finding[] {
  return findings.sort(
    (a, b) =>
      rankOf(a) - rankOf(b) ||
      compareLocations(a.locations[0] ?? NOWHERE, b.locations[0] ?? NOWHERE) ||
      (a.rule === b.rule ? compareText(a.name, b.name) : compareText(a.rule, b.rule)),
  );
}

function rankOf({ rule, severity, comesFirst }: Finding): number {
  return comesFirst || rule === 'nothing-in-common' ? 0 : RANKS[severity];
}

/** Places in headers come before those in binaries. */
function compareLocations(a: Location, b: Location): number {
  if ((a.line === undefined) !== (b.line === undefined)) return a.line === undefined ? 1 : -1;
  if (a.file !== b.file) return compareText(a.file, b.file);
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}
