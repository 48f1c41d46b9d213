/** What a library's file name says about it. */
import { fileNameOf } from './phrases.js';

/** `libk.1.dylib` is `lib`, `k`, `.1` and `dylib`. */
export interface LibraryFileName {
  /** `lib`, or nothing. */
  prefix: string;
  /** As after `-l`. Digits that no platform takes for a version belong to it: `lua5.1` for liblua5.1.a. */
  name: string;
  /** As written between the name and the extension, where Mach-O and libtool's DLLs have it. */
  version: string;
  /** In lower case, and without the version that follows `so`. */
  extension: string;
}

const LIBRARY_FILE = /^(lib)?(.+?)\.(?:(dll\.a|a|lib|dll|dylib|tbd)|so(?:\.\d+)*)$/i;
/** Apple's own libraries have a letter for a version: libSystem.B.dylib. */
const MACH_O_VERSION = /(?<=.)(?:\.(?:\d+|[A-Z])){1,4}$/;
const VERSIONS: Record<string, RegExp> = { dylib: MACH_O_VERSION, tbd: MACH_O_VERSION, dll: /(?<=.)-\d+$/ };

/** Nothing if the file is not named like a library. */
export function parseLibraryFileName(path: string): LibraryFileName | undefined {
  const [, prefix = '', stem, written = 'so'] = LIBRARY_FILE.exec(fileNameOf(path)) ?? [];
  if (stem === undefined) return undefined;
  const extension = written.toLowerCase();
  const version = VERSIONS[extension]?.exec(stem)?.[0] ?? '';
  return { prefix, name: stem.slice(0, stem.length - version.length), version, extension };
}

/** libk.a, libk.so.1, libk.1.dylib, libk-1.dll and k.lib all give `k`; a file that is no library gives nothing. */
export function libraryNameOf(path: string): string | undefined {
  return parseLibraryFileName(path)?.name;
}

/** The same for a name whose extension may be absent or unknown, as in `-llibcmt` or `load('libk.*')`. */
export function looseLibraryNameOf(path: string): string {
  return libraryNameOf(path) ?? fileNameOf(path).replace(/^lib(?=.)|\.\D.*$/gis, '');
}

/**
 * Whether two files are named after one library, in any case. One may add a version to the other's name, as
 * libk-1.2.so does to libk.a; liblua5.1.a and liblua5.3.so have two names.
 */
export function haveSameLibraryName(path: string, otherPath: string): boolean {
  const [one, other] = [path, otherPath].map((each) => {
    const name = looseLibraryNameOf(each).toLowerCase();
    return { name, versioned: name + (parseLibraryFileName(each)?.version ?? '') };
  });
  return (
    one!.name === other!.name ||
    addsVersion(one!.versioned, other!.versioned) ||
    addsVersion(other!.versioned, one!.versioned)
  );
}

function addsVersion(longer: string, shorter: string): boolean {
  return longer.startsWith(shorter) && /^(?:[-.]\d+)*$/.test(longer.slice(shorter.length));
}
