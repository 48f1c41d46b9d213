/** Reads the scripts that CMake generates for `cmake --install`. Their form is fixed, and all their paths are spelt out. */
import { posix } from 'node:path';
import { readIfPresent } from '../../../io/text.js';
import { filesUnder } from '../../../io/walk.js';
import { withSlashes } from '../../../io/paths.js';
import type { FileSystem } from '../../../model/file-system.js';
import { isOutsideProduct } from '../project-tree.js';
import { readCMakeCommands } from './cmake-commands.js';
import { exportedMacrosIn } from './cmake-package.js';
import { type BuildRecord, DATA_DESTINATION, type Locator, locatorFor } from './record.js';

const SCRIPT_NAME = 'cmake_install.cmake';
const INSTALL_CALL = /^[ \t]*file\(INSTALL ((?:"(?:[^"\\\n]|\\.)*"|[^"()])*)\)/gm;
const INCLUDE_CALL = /^[ \t]*include\("(.*\/cmake_install\.cmake)"\)/gm;

export function readCMakeRecord(files: FileSystem, folder: string): BuildRecord | undefined {
  const cache = readIfPresent(files, posix.join(folder, 'CMakeCache.txt'));
  const [build, source] = ['CMAKE_CACHEFILE_DIR', 'CMAKE_HOME_DIRECTORY'].map(
    (name) => new RegExp(`^${name}:INTERNAL=(.+)`, 'm').exec(cache)?.[1],
  );
  if (build === undefined || source === undefined) return undefined;
  const locate = locatorFor(files, folder, { build, source });

  const installed: string[] = [];
  const scripts = new Set([posix.join(folder, SCRIPT_NAME)]);
  // A set's loop also visits what is added during it.
  for (const script of scripts) {
    const text = readIfPresent(files, script);
    for (const [, call] of text.matchAll(INSTALL_CALL)) installed.push(...installedBy(files, call!, locate));
    for (const [, path] of text.matchAll(INCLUDE_CALL))
      if (!isOutsideProduct(posix.relative(build, path!))) scripts.add(locate(path!));
  }
  return {
    installed,
    commands: readCMakeCommands(files, folder, locate),
    exportedMacros: exportedMacrosIn(files, installed),
  };
}

/** `DESTINATION dir TYPE type [RENAME name] FILES path... [FILES_MATCHING] [REGEX regex [EXCLUDE]]...` */
function installedBy(files: FileSystem, call: string, locate: Locator): string[] {
  const words: string[] = call.match(/"(?:[^"\\]|\\.)*"|\S+/g) ?? [];
  const unquote = (word = ''): string => word.replace(/^"|"$/g, '').replace(/\\(.)/g, '$1');
  const valueOf = (keyword: string): string => unquote(words[words.indexOf(keyword) + 1]);
  const type = valueOf('TYPE');
  if (!/^(FILE|DIRECTORY|\w+_LIBRARY)$/.test(type) || DATA_DESTINATION.test(valueOf('DESTINATION'))) return [];

  const rest = words.slice(words.indexOf('FILES') + 1);
  const end = rest.findIndex((word) => !word.startsWith('"'));
  const paths = rest.slice(0, end < 0 ? undefined : end).map((word) => locate(unquote(word)));
  if (type !== 'DIRECTORY') return paths;

  const rules = rest.flatMap((word, at) =>
    word === 'REGEX' ? { pattern: regexOf(unquote(rest[at + 1])), excludes: rest[at + 2] === 'EXCLUDE' } : [],
  );
  const isInstalled = (root: string, path: string): boolean => {
    // Rules are held against absolute paths, and an excluded folder is not entered.
    const steps = posix.relative(root, path).split('/');
    const base = withSlashes(files.realPath(root));
    const way = steps.map((_, depth) => posix.join(base, ...steps.slice(0, depth + 1)));
    if (rules.some(({ pattern, excludes }) => excludes && way.some((step) => pattern?.test(step)))) return false;
    return !rest.includes('FILES_MATCHING') || rules.some(({ pattern }) => pattern?.test(way.at(-1)!));
  };
  return paths
    .filter((root) => files.kindOf(root) === 'folder')
    .flatMap((root) => [...filesUnder(files, root)].map(withSlashes).filter((path) => isInstalled(root, path)));
}

function regexOf(text: string): RegExp | undefined {
  try {
    // CMake writes them in lower case where file names ignore case.
    return new RegExp(text, process.platform === 'linux' ? '' : 'i');
  } catch {
    return undefined;
  }
}
