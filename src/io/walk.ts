import { join } from 'node:path';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';

/** The regular files under a folder, in sorted order. Hidden entries and broken links are passed over. */
export function* filesUnder(files: FileSystem, folder: string, visited = new Set<string>()): Generator<string> {
  const realFolder = files.realPath(folder);
  if (visited.has(realFolder)) return;
  visited.add(realFolder);
  for (const name of files.list(folder)) {
    if (name.startsWith('.')) continue;
    const path = join(folder, name);
    const kind = kindUnlessLooping(files, path);
    if (kind === 'folder') yield* filesUnder(files, path, visited);
    else if (kind === 'file') yield path;
  }
}

function kindUnlessLooping(files: FileSystem, path: string): ReturnType<FileSystem['kindOf']> {
  try {
    return files.kindOf(path);
  } catch (error) {
    if (error instanceof InputError && (error.cause as NodeJS.ErrnoException | undefined)?.code === 'ELOOP')
      return 'absent';
    throw error;
  }
}
