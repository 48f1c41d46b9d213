/** libtool's versioning: how -version-info moves from one release to the next, and the names that follow from it. */
import { fileNameOf } from '../model/phrases.js';
import type { ReleasedLibrary, VersionInfo } from '../model/release.js';
import type { Step } from './differences.js';

export interface LibtoolNames {
  /** The soname, the last part of the install name, or the DLL's name. */
  soname: string;
  file: string;
}

export function nextVersion({ current, revision, age }: VersionInfo, step: Step): VersionInfo {
  if (step === 'patch') return { current, revision: revision + 1, age };
  return { current: current + 1, revision: 0, age: step === 'minor' ? age + 1 : 0 };
}

/** What libtool calls the shared build of this library. Nothing on the systems where it numbers files otherwise. */
export function libtoolNames(
  library: ReleasedLibrary,
  { current, revision, age }: VersionInfo,
): LibtoolNames | undefined {
  const { format, os } = library.target;
  const stem = fileNameOf(library.soname ?? library.file).replace(
    /\.so(?:\.[\d.]+)?$|(?:\.\d+)?\.dylib$|(?:-\d+)?\.dll$|(?:\.dll)?\.a$|\.(?:lib|tbd)$/i,
    '',
  );
  const major = current - age;
  const same = (name: string): LibtoolNames => ({ soname: name, file: name });
  if (format === 'mach-o') return same(`${stem}.${major}.dylib`);
  if (format === 'coff') return same(`${stem}-${major}.dll`);
  if (format !== 'elf' || os === 'android' || os === 'openbsd' || os === 'netbsd') return undefined;
  return { soname: `${stem}.so.${major}`, file: `${stem}.so.${major}.${age}.${revision}` };
}
