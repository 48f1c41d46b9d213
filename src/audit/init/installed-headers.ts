/** The headers that a build installs for some of its libraries. The CMake module cannot ask CMake for them. */
import { dirname, resolve } from 'node:path';
import { isHeaderAt } from '../../headers/discover/header-paths.js';
import { pathBelow } from '../../io/paths.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderScope } from '../../model/header-scope.js';
import { listOf } from '../../model/phrases.js';
import { C_FAMILY_SOURCE } from '../../project/compile-commands.js';
import type { Settings } from '../../project/config.js';
import { productFilesUnder } from '../../project/init/project-tree.js';
import { installedLibraries, productNameOf } from '../../project/init/libraries.js';
import { readBuildRecord } from '../../project/init/records/read-record.js';
import type { BuildRecord } from '../../project/init/records/record.js';
import { pathsOf } from '../inputs/build-flags.js';
import { loadBinaries, sortInputs } from '../inputs/paths.js';
import { scopeOfHeaders } from '../scope/match-in-scope.js';

interface Subject {
  files: FileSystem;
  binaries: string[];
  /** Where their users search for headers. */
  folders: string[];
  settings: Settings;
}

/** The settings with the installed headers added. Folders among the inputs count only if there are no others. */
export async function withInstalledHeaders(files: FileSystem, build: string, settings: Settings): Promise<Settings> {
  const record = readBuildRecord(files, build);
  if (!record) throw new InputError(`${build}: is not a build folder of CMake, Meson or Automake`);
  const inputs = (settings.inputs ?? []).flatMap((input) => pathsOf(files, input));
  const folders = inputs.filter((path) => files.kindOf(path) === 'folder');
  const named = inputs.filter((path) => !folders.includes(path));
  const { headers, binaries } = await sortInputs(files, named);
  if (binaries.length === 0) throw new InputError('--installed-by needs the library too, as in: build/libfoo.a');

  const subject = { files, binaries, folders, settings };
  const found = await installedHeaders(subject, record);
  if (found.length + headers.length === 0) found.push(...(await searchedHeaders(subject)));
  if (found.length + headers.length === 0)
    throw new InputError(`${listOf(binaries)}: the build installs no header for it; name its public headers`);
  return { ...settings, inputs: [...found, ...named] };
}

/** Without those of the build's other libraries. */
async function installedHeaders(subject: Subject, record: BuildRecord): Promise<string[]> {
  const { files, binaries, folders } = subject;
  const headers = unique(record.installed.filter((path) => files.kindOf(path) === 'file' && isHeaderAt(files, path)));
  const scope = await scopeOf(subject, headers, binaries);
  const proven = filesOf(scope, isDefinedInPart);
  // A header that could not be read may be the library's, and the audit must say why it was not.
  if (proven.size === 0 && !scope.some(({ role }) => role === 'unread')) return [];

  const ownNames = new Set(binaries.map(productNameOf));
  const others = installedLibraries(files, record).filter((path) => !ownNames.has(productNameOf(path)));
  if (others.length === 0) return headers;
  // A header of which no library defines anything is a fault, unless one that is not built yet may do so.
  const absent = filesOf(scope, ({ role }) => role === 'absent');
  const theirs = others.every((path) => files.kindOf(path) === 'file')
    ? filesOf(await scopeOf(subject, [...absent], others), isDefinedInPart)
    : absent;
  const isSearched = (path: string): boolean =>
    folders.length === 0 || folders.some((folder) => pathBelow(files.realPath(folder), files.realPath(path)));
  return headers.filter((path) => proven.has(path) || (isSearched(path) && !theirs.has(path)));
}

/** A folder of headers counts whole. Beside sources and in a build lie private headers too, and other targets' beneath. */
async function searchedHeaders(subject: Subject): Promise<string[]> {
  const { files, binaries, folders } = subject;
  const chosen: string[] = [];
  for (const folder of folders) {
    const paths = productFilesUnder(files, [folder]);
    const headers = paths.filter((path) => isHeaderAt(files, path));
    if (!paths.some((path) => C_FAMILY_SOURCE.test(path)) && !files.list(folder).includes('CMakeFiles')) {
      if (headers.length > 0) chosen.push(folder);
      continue;
    }
    const scope = await scopeOf(subject, headers, binaries);
    const exporting = filesOf(scope, ({ exports }) => exports > 0);
    const hidden = filesOf(scope, isDefinedInPart);
    const isAtTop = (path: string): boolean => resolve(dirname(path)) === resolve(folder);
    chosen.push(...headers.filter((path) => exporting.has(path) || (isAtTop(path) && !hidden.has(path))));
  }
  return chosen;
}

async function scopeOf({ files, settings }: Subject, headers: string[], binaries: string[]): Promise<HeaderScope[]> {
  if (headers.length === 0) return [];
  return scopeOfHeaders(files, headers, loadBinaries(files, binaries, { arch: settings.arch }), settings);
}

function isDefinedInPart({ role, declarations, exports }: HeaderScope): boolean {
  return exports > 0 || (role === 'own' && declarations > 0);
}

function filesOf(scope: readonly HeaderScope[], passes: (header: HeaderScope) => boolean): Set<string> {
  return new Set(scope.filter(passes).map(({ file }) => file));
}
