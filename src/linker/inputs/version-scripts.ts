/** The flags that keep an ELF output's definitions out of its dynamic symbols. */
import { findFile } from '../../binaries/find-library.js';
import { type ListMatcher, listMatcher } from '../../exports/list-matcher.js';
import { parseVersionScript } from '../../exports/read/version-script.js';
import { readText } from '../../io/text.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic } from '../../model/library.js';
import type { Definition, VersionScript } from '../../model/link.js';
import { fileNameOf, libraryLabel, listOf } from '../../model/phrases.js';
import type { LinkLine } from '../line/link-line.js';

/** A linker reads several scripts as one, and looks for them in the folders of `-L` too. */
export function readVersionScripts(files: FileSystem, { versionScriptPaths, libraryDirs }: LinkLine): VersionScript {
  const scripts = versionScriptPaths.flatMap((name) => {
    const path = (files.kindOf(name) === 'absent' && findFile(files, [name], libraryDirs)) || name;
    const text = readText(files, path);
    // lld takes an empty script.
    return text.trim() === '' ? [] : parseVersionScript(path, text);
  });
  return {
    format: 'version-script',
    paths: versionScriptPaths,
    entries: scripts.flatMap(({ entries }) => entries),
    versions: scripts.flatMap(({ versions }) => versions),
  };
}

const matchers = new WeakMap<VersionScript, ListMatcher>();

/** The flag or script that makes a definition of the output local, as a message names it. */
export function whatLocalizes({ symbol, library }: Definition, line: LinkLine): string | undefined {
  if (isDynamic(library) || library.target.format !== 'elf') return undefined;
  const file = libraryLabel(library);
  const isExcluded = line.excludedLibraries.some((name) => name === 'ALL' || name === file || `${name}.a` === file);
  if (library.kind === 'archive' && isExcluded) return '--exclude-libs';
  const script = line.versionScript;
  if (!script?.entries.length) return undefined;
  if (!matchers.has(script)) matchers.set(script, listMatcher(script, library.target));
  return matchers.get(script)!.exports(symbol.name) ? undefined : listOf(script.paths.map(fileNameOf));
}
