/** Chooses the settings for the project in the working folder, whether or not it is built yet. */
import { posix } from 'node:path';
import { groupBy, unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf, parseLibraryFileName } from '../../model/library-name.js';
import { COMPILE_COMMANDS_NAME } from '../compile-commands.js';
import type { Settings } from '../config.js';
import { type BuildFacts, type BuildSystem, readBuildFiles } from './build-files.js';
import { isUnder, type Layout, readLayout } from './layout.js';
import { choosePublicHeaders } from './public-headers.js';

export interface Proposal {
  settings: Settings;
  /** What to run first, if no library is built yet. */
  buildCommand?: string;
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

export function proposeSettings(files: FileSystem, isHeader: (path: string) => boolean): Proposal {
  const layout = readLayout(files);
  const used = (Object.keys(BUILDS) as BuildSystem[]).find(
    (system) => layout.buildFolder && files.kindOf(posix.join(layout.buildFolder, BUILDS[system].mark)) !== 'absent',
  );
  const facts = readBuildFiles(files, layout.paths, used);
  const buildFolder = layout.buildFolder ?? (facts?.system === 'CMake' || facts?.system === 'Meson' ? 'build' : '.');

  const built = builtLibraries(layout, facts);
  const names =
    built.length > 0 ? built.map((path) => libraryNameOf(path)!) : preferInstalled(facts?.libraries ?? [], facts);
  const present = layout.paths.filter(isHeader);
  const headers = choosePublicHeaders(
    headersAfterBuild(layout, buildFolder, present),
    facts?.installed ?? new Set(),
    names,
  );
  if (headers.length === 0) throw new InputError(`found no header in or under this folder; ${NAME_THEM}`);
  if (built.length === 0 && !facts)
    throw new InputError(`found no library, and no file that builds one; build it, or ${NAME_THEM}`);

  const hasCommands =
    layout.paths.includes(posix.join(buildFolder, COMPILE_COMMANDS_NAME)) || facts?.writesCompileCommands;
  const settings: Settings = {
    inputs: [...headers, ...(built.length > 0 ? built : librariesToCome(names, buildFolder, facts!.system))],
    ...(hasCommands
      ? { compileCommands: posix.join(buildFolder, COMPILE_COMMANDS_NAME) }
      : { includeDirs: generatedIncludeDirs(present, buildFolder, built.length > 0) }),
    sources: ['src', 'source', 'lib'].filter((folder) =>
      layout.paths.some((path) => isUnder(folder, path) && /\.c(c|pp|xx)?$/.test(path)),
    ),
  };
  return { settings, buildCommand: built.length > 0 ? undefined : BUILDS[facts!.system].command(buildFolder) };
}

/** Of each library, one file for each way to link it: libk.so rather than libk.so.1, and no staged copy. */
function builtLibraries({ paths, buildFolder = '.' }: Layout, facts: BuildFacts | undefined): string[] {
  const all = paths.filter((path) => libraryNameOf(path) !== undefined);
  const inBuildFolder = all.filter((path) => isUnder(buildFolder, path));
  const candidates = inBuildFolder.length > 0 ? inBuildFolder : all;
  const names = new Set(preferInstalled(unique(candidates.map((path) => libraryNameOf(path)!)), facts));
  const kinds = groupBy(
    candidates.filter((path) => names.has(libraryNameOf(path)!)),
    (path) => `${libraryNameOf(path)} ${parseLibraryFileName(path)?.extension}`,
  );
  return [...kinds.values()].map((copies) => copies.reduce((best, path) => (path.length < best.length ? path : best)));
}

/** Libraries that are not installed are helpers that no user links. */
function preferInstalled(names: string[], facts: BuildFacts | undefined): string[] {
  const words = new Set(
    [...(facts?.installed ?? [])].map((word) => libraryNameOf(word.replace(/\.la$/, '.a')) ?? word),
  );
  const installed = names.filter((name) => words.has(name));
  return installed.length > 0 ? installed : names;
}

/** One glob for all, since the build files may name libraries that are made only on other platforms. */
function librariesToCome(names: readonly string[], buildFolder: string, system: BuildSystem): string[] {
  const name = names.length > 1 ? `{${names.join(',')}}` : (names[0] ?? '*');
  const file = process.platform === 'win32' ? `{lib,}${name}.{a,lib}` : `lib${name}.{a,so,dylib}`;
  return [posix.join(buildFolder, '**', system === 'Autotools' ? '{.libs,.}' : '', file)];
}

/** With what the build will make from templates such as k.h.in, and without the copies kept for other platforms. */
function headersAfterBuild({ paths }: Layout, buildFolder: string, present: readonly string[]): string[] {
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
function generatedIncludeDirs(headers: readonly string[], buildFolder: string, isBuilt: boolean): string[] {
  if (buildFolder === '.') return [];
  if (!isBuilt) return ['.', 'include', 'src'].map((folder) => posix.join(buildFolder, folder));
  const generated = headers.filter((path) => isUnder(buildFolder, path));
  return unique(
    generated.flatMap((path) => [posix.dirname(path), /^.*\/include(?=\/)/.exec(path)?.[0] ?? buildFolder]),
  );
}
