import { dirname, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Wrapper } from '../../model/library.js';
import { parseVersionInfo } from '../../model/release.js';
import type { NamedFile } from './named-file.js';

const ASSIGNMENT = /^(\w+)=(?:'([^']*)'|"([^"]*)"|(\S*))/gm;

/** The shared build that a .la file names, and then the static one. Packagers often leave one of them out. */
export function filesOfLibtoolArchive(files: FileSystem, path: string, text: string): NamedFile[] {
  const values = new Map(
    [...text.matchAll(ASSIGNMENT)].map(([, key, single, double, bare]) => [key, single ?? double ?? bare]),
  );
  const words = (key: string): string[] => values.get(key)?.match(/\S+/g) ?? [];

  // .libs holds the libraries until they are installed. A staged install has them beside it, and not yet in libdir.
  const folder =
    dirname(files.realPath(path)) === files.realPath(dirname(path)) ? dirname(path) : dirname(files.realPath(path));
  const folders = values.get('installed') === 'no' ? [join(folder, '.libs'), folder] : [folder, ...words('libdir')];
  const builds = [[...words('library_names').reverse(), ...words('dlname')], words('old_library')];
  const found = folders
    .map((each) =>
      builds.flatMap(
        (names) => names.map((name) => join(each, name)).find((file) => files.kindOf(file) !== 'absent') ?? [],
      ),
    )
    .find((paths) => paths.length > 0);
  if (!found) {
    const [name] = builds.flat();
    throw new InputError(
      `${path}: the libtool file names ${name ? `${name}, which is not in ${folders[0]}` : 'no library'}`,
    );
  }

  const wrapper: Wrapper = {
    path,
    kind: 'libtool',
    dependencyFlags: [...words('inherited_linker_flags'), ...words('dependency_libs')],
    versionInfo: parseVersionInfo(['current', 'revision', 'age'].map((key) => words(key)[0]).join(':')),
  };
  return found.map((file) => ({ path: file, wrapper }));
}
