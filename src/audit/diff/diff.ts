/** Compares two releases. */
import { loadGrammar } from '../../headers/declarations/grammar.js';
import { isBinary } from '../../binaries/identify.js';
import { disk } from '../../io/disk.js';
import { decodeText, peek } from '../../io/text.js';
import { unique } from '../../model/collections.js';
import { type HeaderOptions, needsSymbol } from '../../model/declaration.js';
import type { DebugOptions } from '../../model/debug-info.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { withoutRepeats } from '../../model/finding.js';
import { listOf } from '../../model/phrases.js';
import type { ReadLibrary } from '../../model/release.js';
import type { LibrarySummary, Report } from '../../model/report.js';
import { withSourceLines } from '../../model/source-lines.js';
import { sortFindings } from '../findings/merge.js';
import { judgeRelease } from './judge.js';
import { pairLibraries, platformOf } from '../../release/pair-libraries.js';
import type { Pairing } from '../../release/pair.js';
import { sortInputs } from '../inputs/paths.js';
import { makeReport } from '../findings/make-report.js';
import type { JobOptions } from '../options.js';
import { hasDamage, readRelease, type Release, soundLibrariesOf, withVersionInfo } from './read-release.js';

export interface DiffOptions extends JobOptions, HeaderOptions, DebugOptions {
  /** The earlier release: a binary, a folder or a snapshot. */
  old: string;
  /** The later release, likewise, or its several binaries. */
  new: string | string[];
  /** Headers and folders, which tell the public API from internals and give prototypes and layouts. */
  oldHeaders?: string[];
  newHeaders?: string[];
  /** Header options for the earlier release alone, in place of those for both. */
  oldOptions?: HeaderOptions;
  /** The earlier release's libtool version, as `C:R:A`. By default it is that of its .la file or snapshot. */
  versionInfo?: string;
}

/** Reports what the new release removes, changes and adds, and the version that it should carry. */
export async function diff(options: DiffOptions): Promise<Report> {
  const files = options.files ?? disk;
  const old = await readSide(files, [options.old], options.oldHeaders ?? [], { ...options, ...options.oldOptions });
  if (old.libraries.every(({ symbols }) => symbols.length === 0))
    throw new InputError(`${options.old}: exports no symbols, so there is nothing to compare`);
  const paths = [options.new].flat();
  const next = await readSide(files, paths, options.newHeaders ?? [], options);

  const pair = (): Pairing<ReadLibrary> =>
    pairLibraries(withVersionInfo(soundLibrariesOf(old), options.versionInfo), soundLibrariesOf(next));
  const pairing = pair();
  if (pairing.pairs.length === 0)
    throw new InputError(
      `${options.old} (${describe(old)}) and ${listOf(paths)} (${describe(next)}) have no library in common`,
    );
  const first = judgeRelease(pairing);
  const { findings, listings, counts } = hasDamage(old) || hasDamage(next) ? judgeRelease(pair()) : first;

  const headerSets = [...old.headerSets, ...next.headerSets];
  // The two sides may share headers.
  const unread = withoutRepeats([...old.findings(), ...next.findings()]);
  const report = makeReport(
    'diff',
    sortFindings(withSourceLines([...findings, ...unread], next.headerSets[0]?.files ?? [])),
    [],
    {
      headers: unique(headerSets.flatMap((headers) => headers.files.map(({ path }) => path))).length,
      declarations: (next.headerSets[0] ?? old.headerSets[0])?.declarations.filter(needsSymbol).length ?? 0,
    },
  );
  const libraries = [...old.libraries, ...next.libraries].map(summarize);
  const symbols = libraries.reduce((total, library) => total + library.symbols, 0);
  return { ...report, summary: { ...report.summary, symbols, ...counts }, libraries, listings };
}

async function readSide(files: FileSystem, paths: string[], headers: string[], options: DiffOptions): Promise<Release> {
  const path = listOf(paths);
  if (paths.length === 1 && isSnapshot(files, path)) {
    if (headers.length > 0)
      throw new InputError(`${path}: is a snapshot, to which no headers can be added; give them to symaudit snapshot`);
    const { readSnapshot } = await import('./read-snapshot.js');
    await Promise.all([loadGrammar('c'), loadGrammar('c++')]);
    return { libraries: readSnapshot(files, path, options.arch), headerSets: [], findings: () => [] };
  }
  const inputs = await sortInputs(files, paths);
  if (inputs.binaries.length === 0)
    throw new InputError(`${path}: holds no library; give headers with --old-headers and --new-headers`);
  return readRelease(files, { binaries: inputs.binaries, headers }, options);
}

function isSnapshot(files: FileSystem, path: string): boolean {
  if (files.kindOf(path) !== 'file' || isBinary(files, path)) return false;
  return /\.json$/i.test(path) || /^\s*\{\s*"/.test(decodeText(peek(files, path, 256)));
}

function describe({ libraries }: Release): string {
  return `${listOf(unique(libraries.map(({ file }) => file)), 3)}; ${listOf(unique(libraries.map(platformOf)))}`;
}

function summarize({ path, description, slice, target, members, symbols }: ReadLibrary): LibrarySummary {
  return { file: path, description, arch: slice ?? target.arch, members, symbols: symbols.length };
}
