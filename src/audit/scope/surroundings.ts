import { dirname, join } from 'node:path';
import type { Surroundings } from '../../match/scope/decide.js';
import type { Build } from '../../model/build.js';
import { unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderSearchPlace } from '../../model/header-scope.js';
import { bareNameOf } from '../../names/decoration.js';

/** The system's ways to find a symbol by its name, and those of the usual portability libraries. */
const SYMBOL_LOOKUP = /^(?:dlv?sym|GetProcAddress|(?:lt|uv)_dlsym|g_module_symbol|apr_dso_sym|SDL_LoadFunction)$/;
const CHUNK_BYTES = 1 << 24;
const LONGEST_NAME = 1024;

export function surroundingsOf(files: FileSystem, builds: readonly Build[], search?: HeaderSearchPlace): Surroundings {
  return {
    search,
    isInSystemFolder: (path) => files.kindOf(join(dirname(path), 'stdio.h')) === 'file',
    namesLookedUp(names) {
      const loaders = builds.flatMap(({ references, target }) =>
        [...references].flatMap(([symbol, users]) => (SYMBOL_LOOKUP.test(bareNameOf(symbol, target)) ? users : [])),
      );
      const paths = unique(loaders.map(({ library }) => library.path));
      return new Set(paths.flatMap((path) => stringsAmong(new Set(names), files, path)));
    },
  };
}

/** Those of the names that a file holds as C strings. */
function stringsAmong(names: ReadonlySet<string>, files: FileSystem, path: string): string[] {
  const found: string[] = [];
  const source = files.open(path);
  try {
    for (let position = 0; position < source.size; position += CHUNK_BYTES) {
      const bytes = source.read(position, CHUNK_BYTES + LONGEST_NAME);
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
      for (const [word] of text.matchAll(/\b\w{3,}(?=\0)/g)) if (names.has(word)) found.push(word);
    }
  } finally {
    source.close();
  }
  return found;
}
