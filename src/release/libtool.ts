/** libtool's versioning: how -version-info moves from one release to the next, and the names that follow from it. */
import { parseLibraryFileName } from '../model/library-name.js';
import { fileNameOf } from '../model/phrases.js';
import type { ReleasedLibrary, VersionInfo, VersionStep } from '../model/release.js';

export interface LibtoolNames {
  /** The soname, the last part of the install name, or the DLL's name. */
  soname: string;
  file: string;
}

export function nextVersion({ current, revision, age }: VersionInfo, step: VersionStep): VersionInfo {
  if (step === 'patch') return { current, revision: revision + 1, age };
  return { current: current + 1, revision: 0, age: step === 'minor' ? age + 1 : 0 };
}

/** What libtool calls the shared build of this library. Nothing on the systems where it numbers files otherwise. */
export function libtoolNames(
  library: ReleasedLibrary,
  { current, revision, age }: VersionInfo,
): LibtoolNames | undefined {
  const { format, os } = library.target;
  const name = library.soname ?? library.file;
  const parts = parseLibraryFileName(name);
  const stem = parts ? parts.prefix + parts.name : fileNameOf(name);
  const major = current - age;
  const same = (file: string): LibtoolNames => ({ soname: file, file });
  if (format === 'mach-o') return same(`${stem}.${major}.dylib`);
  if (format === 'coff') return same(`${stem}-${major}.dll`);
  if (format !== 'elf' || os === 'android' || os === 'openbsd' || os === 'netbsd') return undefined;
  return { soname: `${stem}.so.${major}`, file: `${stem}.so.${major}.${age}.${revision}` };
}
