import { delimiter, join } from 'node:path';
import { unique } from '../../model/collections.js';
import type { Language } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Target } from '../../model/target.js';
import { hostTarget, targetNamed } from './triple.js';

export interface SystemFolder {
  path: string;
  /**
   * - `packages`: the C library there is for another processor, so only other libraries' headers may be used.
   * - `frameworks`: `<Name/file.h>` is at `Name.framework/Headers/file.h`.
   */
  holds: 'headers' | 'packages' | 'frameworks';
}

const APPLE_SDKS = [
  '/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk',
  '/Applications/Xcode.app/Contents/Developer/Platforms/MacOSX.platform/Developer/SDKs/MacOSX.sdk',
];

const TRIPLE = /^\w+-(\w+-)?(linux|mingw|wasi|none|elf|\w+bsd|solaris)/;

const headersIn = (path: string): SystemFolder => ({ path, holds: 'headers' });

/** Where this machine keeps headers for a target, in the order that its compiler would search. */
export function systemFolders(
  files: FileSystem,
  target: Target,
  language: Language,
  host = hostTarget(),
): SystemFolder[] {
  return candidates(files, target, language, host).filter(({ path }) => files.kindOf(path) === 'folder');
}

function candidates(files: FileSystem, target: Target, language: Language, host: Target): SystemFolder[] {
  if (target.abi === 'msvc') return (process.env.INCLUDE?.split(delimiter) ?? []).filter(Boolean).map(headersIn);
  if (target.abi === 'apple') return target.os === 'macos' && host.os === 'macos' ? appleFolders(files, language) : [];

  const isHostSystem = target.os === host.os;
  const multiarch = foldersFor(files, '/usr/include', target);
  const isInstalled =
    isHostSystem && (multiarch.length > 0 || (target.arch === host.arch && target.bits === host.bits));
  const sysroots = foldersFor(files, '/usr', target).map((root) => join(root, 'include'));
  const libraries = isInstalled ? ['/usr/local/include', ...multiarch, '/usr/include'] : [...sysroots, ...multiarch];
  const compilers = ['/usr/lib/gcc', '/usr/lib/gcc-cross', '/usr/lib64/gcc'].flatMap((parent) =>
    foldersFor(files, parent, target),
  );
  const compiler = compilers
    .flatMap((parent) => versionsIn(files, parent).map((version) => join(parent, version, 'include')))
    .find((path) => files.kindOf(path) === 'folder');
  const own = compiler === undefined ? [] : [compiler];

  const cpp = language === 'c++' ? cppFolders(files, [...own, ...libraries], multiarch, target) : [];
  const folders = unique([...cpp, ...own, ...libraries]).map(headersIn);
  return isHostSystem && !isInstalled ? [...folders, { path: '/usr/include', holds: 'packages' }] : folders;
}

/** libstdc++ keeps `bits/c++config.h` in a folder for the target, which distributions put in different places. */
function cppFolders(files: FileSystem, roots: string[], multiarch: string[], target: Target): string[] {
  for (const root of roots.filter((path) => !multiarch.includes(path) || target.format === 'wasm')) {
    const parent = join(root, 'c++');
    for (const version of [...versionsIn(files, parent), '', 'v1']) {
      const folder = join(parent, version);
      if (files.kindOf(join(folder, 'vector')) !== 'file') continue;
      const configured = [...multiarch.map((path) => join(path, 'c++', version)), ...foldersFor(files, folder, target)];
      return [folder, ...configured, join(folder, 'backward')];
    }
  }
  return [];
}

function appleFolders(files: FileSystem, language: Language): SystemFolder[] {
  const sdk = [process.env.SDKROOT, ...APPLE_SDKS].find((path) => path && files.kindOf(path) === 'folder');
  if (!sdk) return [];
  const paths = [
    ...(language === 'c++' ? [`${sdk}/usr/include/c++/v1`] : []),
    '/usr/local/include',
    `${sdk}/usr/include`,
  ];
  return [...paths.map(headersIn), { path: `${sdk}/System/Library/Frameworks`, holds: 'frameworks' }];
}

function namesIn(files: FileSystem, folder: string): string[] {
  return files.kindOf(folder) === 'folder' ? files.list(folder) : [];
}

/** The folders in `parent` that are named by a triple of this target. */
function foldersFor(files: FileSystem, parent: string, target: Target): string[] {
  const fits = (name: string): boolean => {
    const named = TRIPLE.test(name) ? targetNamed(name) : undefined;
    return !!named && (['arch', 'os', 'abi', 'bits', 'endian'] as const).every((key) => named[key] === target[key]);
  };
  return namesIn(files, parent)
    .filter(fits)
    .map((name) => join(parent, name));
}

/** Newest first. */
function versionsIn(files: FileSystem, folder: string): string[] {
  return namesIn(files, folder)
    .filter((name) => /^\d/.test(name))
    .sort((a, b) => parseFloat(b) - parseFloat(a));
}
