import { basename, join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';

/** K.framework holds K or, in an SDK, K.tbd. The links at its top may be lost in a copy, so Versions comes first. */
export function binaryOfFramework(files: FileSystem, folder: string): string {
  const name = basename(folder, '.framework');
  const versions = join(folder, 'Versions');
  const versionNames = files.kindOf(versions) === 'folder' ? ['Current', ...files.list(versions).reverse()] : [];
  const found = [...versionNames.map((version) => join(versions, version)), folder]
    .flatMap((each) => [join(each, name), join(each, `${name}.tbd`)])
    .find((path) => files.kindOf(path) === 'file');
  if (!found) throw new InputError(`${folder}: the framework holds neither ${name} nor ${name}.tbd`);
  return found;
}
