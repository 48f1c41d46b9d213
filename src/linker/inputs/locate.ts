/** Finds the file behind one input of a link line. */
import { dirname, join, normalize } from 'node:path';
import { findFile, findLibrary } from '../../binaries/find-library.js';
import type { FileSystem } from '../../model/file-system.js';
import { libraryNameOf, looseLibraryNameOf } from '../../model/library-name.js';
import { fileNameOf, listOf } from '../../model/phrases.js';
import { nearestSpelling } from '../../model/spelling.js';
import type { LineInput, LinkLine } from '../line/link-line.js';
import { deletedByRustc } from '../line/rustc.js';
import { systemLibraryNamed } from '../system-symbols.js';
import type { LibraryCache } from './library-cache.js';

export function locate(cache: LibraryCache, { kind, name, isStatic }: LineInput): string | undefined {
  const { files, platform } = cache;
  if (kind === 'framework') {
    return findFile(files, [`${name}.framework/${name}.tbd`, `${name}.framework/${name}`], platform.frameworkDirs);
  }
  if (kind !== 'library') {
    if (files.kindOf(name) !== 'absent') return name;
    return kind === 'searched-file' ? findFile(files, [name], platform.searchDirs) : undefined;
  }
  // A linker passes over a library for another architecture, and goes on to the next folder.
  for (const folder of platform.searchDirs) {
    const path = findLibrary(files, name, [folder], platform.target, { staticOnly: isStatic });
    if (path !== undefined && cache.load(path).every((library) => cache.suits(library))) return path;
  }
  return undefined;
}

/** An SDK has a text stub where the system has the library of that install name. */
export function locateInSdk(files: FileSystem, { sysroot }: LinkLine, installName: string): string | undefined {
  return sysroot === undefined ? undefined : findFile(files, [`${installName.replace(/\.dylib$/, '')}.tbd`], [sysroot]);
}

/** Whether `-l` finds the library, but not for this processor. One of the system's may yet be in the toolchain's folders. */
export function isOnlyForOtherTarget({ files, platform }: LibraryCache, { kind, name, isStatic }: LineInput): boolean {
  if (kind !== 'library' || systemLibraryNamed(name) !== undefined) return false;
  return findLibrary(files, name, platform.searchDirs, platform.target, { staticOnly: isStatic }) !== undefined;
}

export function whyNotFound(cache: LibraryCache, { kind, name, isStatic }: LineInput): string {
  const { files, platform } = cache;
  if (kind === 'framework')
    return `-framework ${name}: the linker would not find it in ${listOf(platform.frameworkDirs, 4, 'or')}; name its folder with -F`;
  if (kind !== 'library') return deletedByRustc(name) ?? `${name}: no such file or folder`;
  const { searchDirs, systemDirs, target } = platform;
  const refusal = `-l${name}: the linker would not find it`;

  const unsuitable = findLibrary(files, name, searchDirs, target, { staticOnly: isStatic });
  const foreign = unsuitable === undefined ? undefined : cache.load(unsuitable).find((each) => !cache.suits(each));
  if (foreign) return `${refusal}: ${foreign.path} ${cache.whyUnsuitable(foreign)}`;
  const shared = findLibrary(files, name, searchDirs, target);
  if (shared) return `${refusal}: a static link needs lib${name}.a, and there is only ${shared}`;
  const here = findLibrary(files, name, ['.'], target);
  if (here) return `${refusal}: ${here} is in the working folder, so add -L.`;
  const misnamed = findFile(files, [name, `${name}.so`, `${name}.a`, `${name}.lib`].filter(libraryNameOf), [
    ...searchDirs,
    '.',
  ]);
  if (misnamed) return `${refusal}: ${explainMisnamed(name, misnamed, searchDirs)}`;

  const present = searchDirs
    .filter((folder) => files.kindOf(folder) === 'folder')
    .flatMap((folder) => files.list(folder));
  const runtimeOnly = present.find((file) => file.startsWith(`lib${name}.so.`));
  if (runtimeOnly)
    return `${refusal}: there is ${runtimeOnly} but no lib${name}.so, which its development package adds`;
  const names = present.flatMap((file) => libraryNameOf(file) ?? []).filter((each) => each !== name);
  const nearest = names.find((each) => each === looseLibraryNameOf(name)) ?? nearestSpelling(name, names);
  const searched = [...searchDirs.filter((folder) => !systemDirs.includes(folder)), "the system's folders"];
  return `${refusal} in ${listOf(searched, 4, 'or')}${nearest === undefined ? '' : `; did you mean -l${nearest}?`}`;
}

/** `-lname` adds `lib` and an extension by itself, so it finds neither `name.a` nor, as `-llibname`, `libname.a`. */
function explainMisnamed(name: string, path: string, searchDirs: readonly string[]): string {
  const file = fileNameOf(path);
  const isSearched = searchDirs.some((folder) => dirname(join(folder, file)) === normalize(dirname(path)));
  const flag = /^lib.+\.(?:a|so)$/.test(file) ? `-l${libraryNameOf(file)}` : `-l:${file}`;
  const renaming = /^(?!lib).+\.(?:a|so)$/.test(file) && file !== name ? `, or rename it lib${file}` : '';
  return `it looks for lib${name}.so or lib${name}.a, and the file is ${path}; write ${isSearched ? '' : '-L. '}${flag}${renaming}`;
}
