/** The header options that a configured build gives the users of its libraries. */
import { unique } from '../../model/collections.js';
import type { HeaderOptions } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import { foldersNeededBy } from '../../project/init/include-folders.js';
import type { Proposal } from '../../project/init/propose.js';
import { publicMacrosOf } from '../../project/init/public-macros.js';
import { commandsOf, commonFlags } from '../../project/library-flags.js';

export interface BuildOptions {
  options: HeaderOptions;
  /** The macros that only the libraries' own sources are compiled with. */
  privateMacros: string[];
}

/** `libraries` is empty before the first build. */
export function buildOptionsOf(files: FileSystem, proposal: Proposal, libraries: readonly Library[]): BuildOptions {
  const { record, publicWords, settings } = proposal;
  if (!record) return { options: { includeDirs: settings.includeDirs }, privateMacros: [] };
  const flagsOf = (library?: Library): ReturnType<typeof commonFlags> | undefined =>
    record.commands.length > 0 ? commonFlags(commandsOf(library, record.commands)) : undefined;
  const compiled = (
    libraries.length > 0
      ? libraries.map((library) => ({ path: library.path, ...flagsOf(library) }))
      : proposal.libraries.map((path) => ({ path, ...flagsOf() }))
  ).map((each) => ({ defines: [], includeDirs: [], systemIncludeDirs: [], ...each }));

  const defines = publicMacrosOf(files, record, compiled, publicWords);
  const options = {
    includeDirs: unique([...compiled.flatMap((each) => each.includeDirs), ...(settings.includeDirs ?? [])]),
    systemIncludeDirs: unique(compiled.flatMap((each) => each.systemIncludeDirs)),
    defines,
    // The C standard seldom changes what a header declares.
    standard: compiled.map(({ standard }) => standard).find((standard) => standard?.includes('++')),
  };
  const all = unique(compiled.flatMap((each) => each.defines));
  return { options, privateMacros: all.filter((macro) => !defines.includes(macro)) };
}

/** The same options without the folders that only the libraries' sources need. */
export function withNeededFolders(
  files: FileSystem,
  headers: readonly string[],
  options: HeaderOptions,
): HeaderOptions {
  const { includeDirs = [], systemIncludeDirs = [] } = options;
  const needed = foldersNeededBy(files, headers, [...includeDirs, ...systemIncludeDirs]);
  return {
    ...options,
    includeDirs: includeDirs.filter((folder) => needed.has(folder)),
    systemIncludeDirs: systemIncludeDirs.filter((folder) => needed.has(folder)),
  };
}
