import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import { readArchive } from './archive/read.js';
import { identify } from './identify.js';
import { lookalikeOf } from './lookalikes.js';
import { libraryOf, STRIPPED } from './object-file.js';
import type { ReadOptions } from './options.js';
import { OBJECT_READERS } from './readers.js';
import { withRegion } from './region.js';

export type { ReadOptions };

/** Reads a binary of any format: one Library for each slice, and for each file that a stand-in names. */
export function loadBinary(files: FileSystem, path: string, options: ReadOptions = {}): Library[] {
  return withRegion(files, path, (region) => {
    const format = identify(region);
    if (format === 'archive') return [readArchive(files, path, region, options)];
    const read = format && OBJECT_READERS[format];
    if (!read) throw region.refusal(`not a library or an object file: it ${lookalikeOf(region)}`);
    const file = read(region, options);
    if (file.isStripped && !options.nmTable) throw region.refusal(STRIPPED);
    return [libraryOf(file, path)];
  });
}
