/** Finds the headers and libraries of the project in the working folder, whether or not it is built yet. */
import { posix } from 'node:path';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { C_FAMILY_SOURCE, COMPILE_COMMANDS_NAME } from '../compile-commands.js';
import type { Settings } from '../config.js';
import { type BuildSystem, readBuildFiles } from './build-files.js';
import { isUnder, type ProjectTree, readProjectTree } from './project-tree.js';
import { installedLibraries, librariesFound, librariesToCome, linkNameOf, preferInstalled } from './libraries.js';
import { guessPublicHeaders, type HeaderChoice } from './public-headers.js';
import { readBuildRecord } from './records/read-record.js';
import type { BuildRecord } from './records/record.js';

/** What the project's files say, before any library is read. */
export interface Proposal extends HeaderChoice {
  /** Before the first build, these and `headers` may be globs. */
  libraries: string[];
  /** The build lists `libraries` as installed. */
  areLibrariesInstalled: boolean;
  /** Every header of the project. */
  candidates: string[];
  record?: BuildRecord;
  /** The words of the build files that may be public definitions. */
  publicWords: ReadonlySet<string>;
  /** Where sources and generated headers are. */
  settings: Pick<Settings, 'compileCommands' | 'includeDirs' | 'sources'>;
  /** What to run first, if no library is built yet. */
  buildCommand?: string;
}

/** What only the readers of headers and binaries can tell. */
export interface FileKinds {
  isHeader(path: string): boolean;
  /** For a file that is named like a library, as a list of its symbols may be. */
  isText(path: string): boolean;
}

const BUILDS: Record<BuildSystem, { mark: string; command: (folder: string) => string }> = {
  CMake: { mark: 'CMakeCache.txt', command: (folder) => `cmake -B ${folder} && cmake --build ${folder}` },
  Meson: { mark: 'meson-info', command: (folder) => `meson setup ${folder} && meson compile -C ${folder}` },
  Autotools: {
    mark: 'config.status',
    command: (folder) => (folder === '.' ? './configure && make' : `make -C ${folder}`),
  },
  Make: { mark: 'Makefile', command: () => 'make' },
};
const HEADER_TEMPLATE = /(?<=\.h\w*)\.(in|cmake|cmakein|meson)$/;
const NAME_THEM = 'name the inputs, as in "symaudit init include/ build/libfoo.a"';

export function proposeInputs(files: FileSystem, { isHeader, isText }: FileKinds, givenBuild?: string): Proposal {
  const exists = (path: string): boolean => files.kindOf(path) !== 'absent';
  const tree = readProjectTree(files, givenBuild);
  const used = (Object.keys(BUILDS) as BuildSystem[]).find(
    (system) => tree.buildFolder && exists(posix.join(tree.buildFolder, BUILDS[system].mark)),
  );
  const facts = readBuildFiles(files, tree.paths, used);
  const buildFolder = tree.buildFolder ?? (facts?.system === 'CMake' || facts?.system === 'Meson' ? 'build' : '.');
  const record = readBuildRecord(files, buildFolder);

  const listed = record ? installedLibraries(files, record) : [];
  const built = listed.length > 0 ? listed.filter(exists) : librariesFound(files, tree, facts, isText);
  const isBuilt = built.length > 0;
  const known = isBuilt ? built : listed;
  const names =
    known.length > 0 ? known.map((path) => linkNameOf(path)!) : preferInstalled(facts?.libraries ?? [], facts);

  const candidates = tree.paths.filter(isHeader);
  const isUsable = (path: string): boolean => !isBuilt || exists(path);
  const installed = unique(record?.installed ?? []).filter((path) => isUsable(path) && isHeader(path));
  const possible = headersAfterBuild(tree, buildFolder, candidates).filter(isUsable);
  const choice: HeaderChoice =
    installed.length > 0
      ? { headers: installed, basis: 'installed' }
      : guessPublicHeaders(possible, facts?.installed ?? new Set(), names);
  if (choice.headers.length === 0) throw new InputError(`found no header in or under this folder; ${NAME_THEM}`);
  const system = used ?? facts?.system;
  if (!isBuilt && !system)
    throw new InputError(`found no library, and no file that builds one; build it, or ${NAME_THEM}`);

  const database = posix.join(buildFolder, COMPILE_COMMANDS_NAME);
  const hasDatabase = exists(database) || (!isBuilt && !record && facts?.writesCompileCommands);
  return {
    ...choice,
    libraries: known.length > 0 ? known : librariesToCome(names, buildFolder, system!),
    areLibrariesInstalled: listed.length > 0,
    candidates,
    record,
    publicWords: facts?.publicWords ?? new Set(),
    settings: {
      ...(hasDatabase && !record
        ? { compileCommands: database }
        : { includeDirs: generatedIncludeDirs(candidates, buildFolder, isBuilt || record !== undefined) }),
      sources: ['src', 'source', 'lib'].filter((folder) =>
        tree.paths.some((path) => isUnder(folder, path) && C_FAMILY_SOURCE.test(path)),
      ),
    },
    buildCommand: isBuilt ? undefined : BUILDS[system!].command(buildFolder),
  };
}

/** With what the build will make from templates such as k.h.in, and without the copies kept for other platforms. */
function headersAfterBuild({ paths }: ProjectTree, buildFolder: string, present: readonly string[]): string[] {
  const fromTemplates = new Set(
    paths.filter((path) => HEADER_TEMPLATE.test(path)).map((path) => path.replace(HEADER_TEMPLATE, '')),
  );
  const namesOf = (files: Iterable<string>): Set<string> => new Set([...files].map((path) => posix.basename(path)));
  const generatedNames = namesOf(fromTemplates);
  const kept = present.filter(
    (path) => !generatedNames.has(posix.basename(path)) || fromTemplates.has(path) || isUnder(buildFolder, path),
  );
  const keptNames = namesOf(kept);
  const toCome = [...fromTemplates]
    .filter((path) => !keptNames.has(posix.basename(path)))
    .map((path) => (buildFolder === '.' ? path : posix.join(buildFolder, '**', posix.basename(path))));
  return unique([...kept, ...toCome]);
}

/** Where headers that the build writes, such as k_export.h, are or will be. */
function generatedIncludeDirs(headers: readonly string[], buildFolder: string, isConfigured: boolean): string[] {
  if (buildFolder === '.') return [];
  if (!isConfigured) return ['.', 'include', 'src'].map((folder) => posix.join(buildFolder, folder));
  const generated = headers.filter((path) => isUnder(buildFolder, path));
  return unique(
    generated.flatMap((path) => [posix.dirname(path), /^.*\/include(?=\/)/.exec(path)?.[0] ?? buildFolder]),
  );
}
