/** Where linkers and loaders look for libraries. */
import { dirname, join } from 'node:path';
import { findFile } from '../binaries/find-library.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import { fileNameOf } from '../model/phrases.js';
import type { Target } from '../model/target.js';

/** The file that a shared library would load for one of its `needed` or `reexported` names. */
export function locateNeeded(
  files: FileSystem,
  { path, runPaths }: Library,
  name: string,
  otherFolders: readonly string[],
): string | undefined {
  const origin = dirname(files.realPath(path));
  const expand = (text: string): string =>
    text.replace(/\$ORIGIN|\$\{ORIGIN\}|@loader_path|@executable_path/g, () => origin);
  const folders = [...runPaths.flatMap((each) => each.split(':')).map(expand), ...otherFolders];
  const inRunPaths = name.startsWith('@rpath/')
    ? folders.map((folder) => join(folder, name.slice('@rpath/'.length)))
    : [];
  const direct = [...inRunPaths, expand(name)].find((each) => each.includes('/') && files.kindOf(each) === 'file');
  return direct ?? findFile(files, [fileNameOf(name)], folders);
}

/** The folders on this host that a compiler driver for the target would search, in its order. */
export function defaultLibraryDirs(files: FileSystem, target: Target): string[] {
  const triples = triplesOf(target);
  const compilerFolders = ['/usr/lib/gcc', '/usr/lib64/gcc', '/usr/lib/gcc-cross'].flatMap((root) =>
    triples.flatMap((triple) => newestVersionIn(files, `${root}/${triple}`)),
  );
  const multiarch = triples.flatMap((triple) => [
    `/usr/local/lib/${triple}`,
    `/usr/lib/${triple}`,
    `/lib/${triple}`,
    `/usr/${triple}/lib`,
  ]);
  return [...compilerFolders, ...multiarch, ...nativeFolders(target)].filter(
    (folder) => files.kindOf(folder) === 'folder',
  );
}

const NODE_ARCHS: Record<string, string> = {
  x64: 'x86_64',
  ia32: 'i386',
  arm64: 'aarch64',
  ppc64: 'powerpc64',
  loong64: 'loongarch64',
};

/** Folders with no triple in their name hold the host's own libraries. */
function nativeFolders({ os, arch, bits }: Target): string[] {
  if (os === 'macos' && process.platform === 'darwin') {
    return ['/Library/Developer/CommandLineTools/SDKs/MacOSX.sdk/usr/lib', '/usr/lib', '/usr/local/lib'];
  }
  if (os !== process.platform) return [];
  const hostArch = NODE_ARCHS[process.arch] ?? process.arch;
  if (arch !== hostArch) return arch === 'i386' && hostArch === 'x86_64' ? ['/usr/lib32', '/lib32'] : [];
  return [...(bits === 64 ? ['/usr/local/lib64', '/usr/lib64', '/lib64'] : []), '/usr/local/lib', '/usr/lib', '/lib'];
}

function triplesOf({ arch, os, abi, endian, format }: Target): string[] {
  const cpus = arch === 'i386' ? ['i386', 'i686'] : [arch];
  if (format === 'wasm') return [`${arch}-wasi`];
  if (os === 'windows') return abi === 'gnu' ? cpus.map((cpu) => `${cpu}-w64-mingw32`) : [];
  if (os !== 'linux') return [];
  if (arch === 'arm') return ['arm-linux-gnueabihf', 'arm-linux-gnueabi'];
  if (arch === 'powerpc64' && endian === 'little') return ['powerpc64le-linux-gnu'];
  if (arch.startsWith('mips'))
    return [`${arch}${endian === 'little' ? 'el' : ''}-linux-gnu${arch === 'mips64' ? 'abi64' : ''}`];
  const systems = ['linux-gnu', 'pc-linux-gnu', 'redhat-linux', 'suse-linux', 'alpine-linux-musl'];
  return cpus.flatMap((cpu) => systems.map((system) => `${cpu}-${system}`));
}

function newestVersionIn(files: FileSystem, folder: string): string[] {
  if (files.kindOf(folder) !== 'folder') return [];
  const versions = files.list(folder).filter((name) => /^\d/.test(name));
  return versions
    .sort((a, b) => parseFloat(b) - parseFloat(a))
    .slice(0, 1)
    .map((version) => `${folder}/${version}`);
}
