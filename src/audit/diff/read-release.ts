/** Reads a release's interface from its binaries and headers. */
import { dirname } from 'node:path';
import { readHeaders } from '../../headers/read-headers.js';
import { locateNeeded } from '../../linker/library-search.js';
import { groupBy } from '../../model/collections.js';
import type { DebugOptions } from '../../model/debug-info.js';
import type { HeaderOptions, HeaderSet } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import type { Library } from '../../model/library.js';
import { listOf } from '../../model/phrases.js';
import { parseVersionInfo, type ReadLibrary } from '../../model/release.js';
import { indexBuild, splitIntoBuilds } from '../../symbols/build.js';
import { interfaceOf, type PublicApi } from '../../release/interface.js';
import { publicSymbolsOf } from '../../match/public-symbols.js';
import { linkageEvidenceOf } from '../../match/scope/linkage-evidence.js';
import { withOneReading } from '../../match/two-readings.js';
import { withCompiledTypes } from '../../release/compiled-types.js';
import { findingsOf } from '../../rules/rule.js';
import { unreadInput, unreadParts } from '../../rules/unread-input.js';
import { describeDebugProblem } from '../../rules/wording/debug-info.js';
import { readDebugInfo } from '../inputs/debug-info.js';
import { loadBinaries } from '../inputs/paths.js';
import { headersOfBuild } from '../inputs/xcframework.js';
import { targetFor } from '../check/declarations.js';
import type { JobOptions } from '../options.js';

export interface Release {
  libraries: ReadLibrary[];
  headerSets: HeaderSet[];
  /** What could not be read. Debug information is read as it is needed, so ask last. */
  findings(): Finding[];
}

export async function readRelease(
  files: FileSystem,
  paths: { binaries: string[]; headers: string[] },
  options: JobOptions & HeaderOptions & DebugOptions,
): Promise<Release> {
  const load = (binaries: string[]): Library[] =>
    loadBinaries(files, binaries, { arch: options.arch, skipReferences: true, skipIndex: true }, options.onProgress);
  // What a linker script names AS_NEEDED is a dependency, with releases of its own.
  const binaries = load(paths.binaries).filter(({ members, wrapper }) => members.length > 0 && !wrapper?.isAsNeeded);
  const headerSets = new Map<string, HeaderSet>();
  const libraries = new Map<Library, ReadLibrary>();
  const debug = await readDebugInfo(files, binaries, options);

  for (const linked of splitIntoBuilds(binaries)) {
    const units = [...groupBy(linked, (library) => (library.kind === 'object' ? 'objects' : library)).values()];
    const parts = units.map((unit) => withReexports(files, unit, load));
    let api: PublicApi | undefined;
    const ownHeaders = headersOfBuild(paths.headers, linked);
    if (ownHeaders.length > 0) {
      const build = indexBuild([...new Set(parts.flat())]);
      const target = targetFor(build, options);
      const key = JSON.stringify([ownHeaders, target]);
      options.onProgress?.(`Reading ${listOf(ownHeaders)} for ${target.arch}`);
      const request = { ...options, prototypes: true, linkage: linkageEvidenceOf([build]) };
      const headers =
        headerSets.get(key) ?? withOneReading(await readHeaders(files, ownHeaders, request, target), build);
      headerSets.set(key, headers);
      api = { symbols: publicSymbolsOf(headers, build), headers };
      // Otherwise every symbol would pass for an internal one.
      if (api.symbols.size === 0)
        throw new InputError(`${listOf(ownHeaders)}: declares nothing that ${build.label} defines`);
    }
    for (const part of parts)
      if (!libraries.has(part[0]!)) libraries.set(part[0]!, withCompiledTypes(interfaceOf(part, api), part, debug));
  }
  if (libraries.size === 0) throw new InputError(`${listOf(paths.binaries)}: holds no object files that can be read`);
  const sets = [...headerSets.values()];
  const findings = (): Finding[] => [
    ...unreadParts(sets, binaries),
    ...findingsOf(unreadInput, debug.problems().map(describeDebugProblem)),
  ];
  return { libraries: [...libraries.values()], headerSets: sets, findings };
}

/** What a library re-exports counts as its own, if it lies beside it or on its run path. */
function withReexports(files: FileSystem, unit: Library[], load: (paths: string[]) => Library[]): Library[] {
  const parts = [...unit];
  const seen = new Set<string>();
  // The list grows while it is walked, and `seen` ends any cycle.
  for (const library of parts) {
    for (const name of library.reexported) {
      const path = seen.has(name) ? undefined : locateNeeded(files, library, name, [dirname(library.path)]);
      seen.add(name);
      if (path) parts.push(...load([path]).filter(({ target }) => target.arch === library.target.arch));
    }
  }
  return parts;
}

/** Whether debug information has proved damaged, so that what was made of the release has to be made again. */
export function hasDamage({ libraries }: Pick<Release, 'libraries'>): boolean {
  return libraries.some((library) => library.withoutDamage?.());
}

export function soundLibrariesOf({ libraries }: Pick<Release, 'libraries'>): ReadLibrary[] {
  return libraries.map((library) => library.withoutDamage?.() ?? library);
}

/** The libraries, with the version that the user gives in place of their own. */
export function withVersionInfo(libraries: ReadLibrary[], text: string | undefined): ReadLibrary[] {
  if (text === undefined) return libraries;
  const versionInfo = parseVersionInfo(text);
  if (!versionInfo)
    throw new InputError(`--version-info ${text}: write CURRENT:REVISION:AGE, such as 3:5:2, with AGE at most CURRENT`);
  return libraries.map((library) => ({ ...library, versionInfo }));
}
