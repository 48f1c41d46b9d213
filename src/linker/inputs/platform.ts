/** The target of a link, and what this host has for it. */
import { join } from 'node:path';
import { findFile, findLibrary } from '../../binaries/find-library.js';
import { isBinary } from '../../binaries/identify.js';
import { loadBinary } from '../../binaries/load.js';
import { unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library } from '../../model/library.js';
import type { Target } from '../../model/target.js';
import { defaultLibraryDirs } from '../library-search.js';
import type { LineInput, LinkLine } from '../line/link-line.js';
import { targetOfLine } from './line-target.js';

export interface Platform {
  target: Target;
  /** Apple's name for the architecture, to pick from universal files. */
  slice?: string;
  /** The folders that the toolchain searches by itself. */
  systemDirs: string[];
  /** All that `-l` searches, in order. */
  searchDirs: string[];
  /** All that `-framework` searches, in order. */
  frameworkDirs: string[];
  /** The target's C library is here, so that its start files and implicit libraries can be read. */
  hasRuntime: boolean;
  /** The built-in tables list every public name of the target's C library. */
  isRuntimeInTables: boolean;
  /** The driver passes `--as-needed` by itself. */
  defaultsToAsNeeded: boolean;
  defaultsToPie: boolean;
}

/** Triples whose C library is the one that a Linux distribution installs under /usr. */
const INSTALLED_TRIPLES = /linux-gnu|-(?:pc|redhat|suse|alpine)-linux|mingw|windows-gnu|darwin|macos|wasi/;

const FRAMEWORK_DIRS = ['/Library/Frameworks', '/System/Library/Frameworks'];

export function platformOf(files: FileSystem, line: LinkLine, host: Target, environment: NodeJS.ProcessEnv): Platform {
  const first = firstBinary(files, line, host);
  const target = targetOfLine(line, first?.target ?? host);
  const systemDirs = systemDirsOf(files, line, target);
  const fromEnvironment =
    target.abi === 'msvc' ? environment.LIB?.split(';') : line.driver && environment.LIBRARY_PATH?.split(':');
  // Apple's linker looks for an absolute folder in the SDK first.
  const preferringSdk = (folder: string): string => {
    const inSdk = target.abi === 'apple' && folder.startsWith('/') ? join(line.sysroot ?? '/', folder) : folder;
    return inSdk !== folder && files.kindOf(inSdk) === 'folder' ? inSdk : folder;
  };
  const ownDirs = line.libraryDirs.map((folder) =>
    preferringSdk(folder.replace(/^(?:=|\$SYSROOT)/, () => line.sysroot ?? '')),
  );
  const exists = (path: string): boolean => files.kindOf(path) === 'file';

  const cLibrary = readableRuntimeOf(line, target);
  const hasRuntime = cLibrary !== undefined && findLibrary(files, cLibrary, systemDirs, target) !== undefined;
  // These distributions build GCC with both defaults. Elsewhere neither is assumed, which can only miss a fault.
  const isHardened =
    hasRuntime && target.format === 'elf' && ['/etc/debian_version', '/etc/alpine-release'].some(exists);
  const isInstalledDriver = isHardened && line.driver !== undefined && line.sysroot === undefined;
  const mayBeClang = line.driver?.family === 'clang' || /intel|script/.test(line.driver?.wrapper ?? '');
  return {
    target,
    slice: line.arch ?? first?.slice,
    systemDirs,
    searchDirs: unique([...ownDirs, ...(fromEnvironment ?? []), ...systemDirs]).filter(Boolean),
    frameworkDirs: [...line.frameworkDirs, ...FRAMEWORK_DIRS].map(preferringSdk),
    hasRuntime,
    isRuntimeInTables: target.os === 'windows' || (line.triple?.includes('linux-gnu') ?? false),
    defaultsToAsNeeded: isInstalledDriver && !mayBeClang && line.driver?.sanitizers.size === 0,
    defaultsToPie: isInstalledDriver && !line.driver?.flags.has('-static'),
  };
}

/** The library whose presence shows that the target's runtime is on this host. Apple's is read from an SDK on the line. */
function readableRuntimeOf({ sysroot }: LinkLine, { format, abi, os }: Target): string | undefined {
  if (format === 'mach-o') return sysroot === undefined ? undefined : 'System';
  if (format === 'coff') return abi === 'gnu' ? 'mingw32' : undefined;
  // The start files and libraries of bare metal depend on the board, and on flags such as -mcpu and --specs.
  return format === 'elf' && os !== 'none' ? 'c' : undefined;
}

/** As a linker does, takes the target from the first input that has one. */
function firstBinary(files: FileSystem, line: LinkLine, host: Target): Library | undefined {
  const pathOf = ({ kind, name }: LineInput): string | undefined => {
    if (kind !== 'library') return kind !== 'script' && files.kindOf(name) === 'file' ? name : undefined;
    return (
      findFile(files, [`lib${name}.a`, `${name}.lib`], line.libraryDirs) ??
      findLibrary(files, name, line.libraryDirs, host)
    );
  };
  const filesFirst = [...line.inputs].sort((a, b) => Number(a.kind === 'library') - Number(b.kind === 'library'));
  for (const input of filesFirst) {
    const path = pathOf(input);
    if (path === undefined || !isBinary(files, path)) continue;
    const options = { arch: line.arch, searchDirs: line.libraryDirs, skipLocals: true, skipMergeable: true };
    const library = loadBinary(files, path, options).find(({ members }) => members.length > 0);
    if (library) return library;
  }
  return undefined;
}

function systemDirsOf(files: FileSystem, { sysroot, triple }: LinkLine, target: Target): string[] {
  const installed = defaultLibraryDirs(files, target);
  if (sysroot === undefined || sysroot === '/')
    return triple === undefined || INSTALLED_TRIPLES.test(triple) ? installed : [];

  const multiarch = `${triple ?? `${target.arch}-linux-gnu`}`.replace(/-(?:unknown|pc)-/, '-');
  const plain = target.bits === 64 ? ['/usr/lib64', '/lib64', '/usr/lib', '/lib'] : ['/usr/lib', '/lib'];
  const inSysroot = [`/usr/lib/${multiarch}`, `/lib/${multiarch}`, ...installed, ...plain].map((each) =>
    join(sysroot, each),
  );
  // Apple's driver adds the host's own folder for packages to those of the SDK.
  const local = target.abi === 'apple' ? installed.filter((folder) => folder === '/usr/local/lib') : [];
  return unique([...inSysroot, ...local]).filter((folder) => files.kindOf(folder) === 'folder');
}
