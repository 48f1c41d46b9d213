/** What becomes of the line's ELF shared libraries when the output is loaded. */
import { dirname } from 'node:path';
import { unique } from '../../model/collections.js';
import { isDynamic, type Library } from '../../model/library.js';
import type { Replay, Resolution } from '../../model/link.js';
import { libraryLabel } from '../../model/phrases.js';
import { locateNeeded } from '../library-search.js';
import type { LinkContext } from './context.js';
import { LoadedLibraries, loaderFolders, sonameOf } from './loaded-libraries.js';

export function findRunTimeFaults(
  context: LinkContext,
  resolution: Resolution,
): Pick<Replay, 'droppedLibraries' | 'unloadableLibraries'> {
  const isElfShared = ({ kind, target }: Library): boolean => kind === 'shared' && target.format === 'elf';
  const named = unique(context.inputs.flatMap(({ library, isImplicit }) => (isImplicit ? [] : library))).filter(
    isElfShared,
  );
  if (named.length === 0) return { droppedLibraries: [], unloadableLibraries: [] };

  const needed = neededLibrariesOf(context, resolution);
  const linked = resolution.linked.filter(({ library }) => needed.has(library));
  const isAllNeeded = named.every((library) => needed.has(library));
  const indirect = isAllNeeded ? [] : new LoadedLibraries(context, { linked }).indirect;
  const loaded = new Set([...linked, ...indirect].map(({ library }) => sonameOf(library)));
  return {
    droppedLibraries: named.filter((library) => !loaded.has(sonameOf(library))),
    unloadableLibraries: named.filter((library) => needed.has(library) && !hasFileForSoname(library, context)),
  };
}

/** The output's DT_NEEDED. GNU ld decides as it reads the line; the others keep what an object uses in the end. */
function neededLibrariesOf(
  { inputs }: LinkContext,
  { linker, linked, definitions, references }: Resolution,
): Set<Library> {
  if (linker === 'bfd') return new Set(linked.map(({ library }) => library).filter(isDynamic));
  const needed = new Set(
    inputs.flatMap(({ library, isAsNeeded }) => (isDynamic(library) && !isAsNeeded ? library : [])),
  );
  for (const [name, uses] of references) {
    const library = definitions.get(name)?.library;
    if (library && isDynamic(library) && uses.some(({ isWeak, from }) => !isWeak && from && !isDynamic(from.library)))
      needed.add(library);
  }
  return needed;
}

function hasFileForSoname(library: Library, context: LinkContext): boolean {
  const { path, soname } = library;
  const { files, platform } = context.cache;
  if (soname === undefined || soname === libraryLabel(library)) return true;
  const origin = dirname(context.line.outputPath ?? '.');
  const folders = [
    dirname(path),
    dirname(files.realPath(path)),
    ...loaderFolders(context).map((folder) => folder.replace(/\$ORIGIN|\$\{ORIGIN\}/g, () => origin)),
    ...platform.searchDirs,
  ];
  return locateNeeded(files, { ...library, runPaths: [] }, soname, folders) !== undefined;
}
