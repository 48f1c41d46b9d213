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
const START_LENGTH = 6;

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

/** Those of the names that a file holds as C strings. A header's names start in few ways, so their starts are sought. */
function stringsAmong(names: ReadonlySet<string>, files: FileSystem, path: string): string[] {
  const starts = unique([...names].map((name) => name.slice(0, START_LENGTH)));
  const found: string[] = [];
  const source = files.open(path);
  try {
    for (let position = 0; position < source.size; position += CHUNK_BYTES) {
      const read = source.read(position, CHUNK_BYTES + LONGEST_NAME);
      const bytes = Buffer.from(read.buffer, read.byteOffset, read.length);
      for (const start of starts)
        found.push(...unique(wordsStartingWith(start, bytes)).filter((word) => names.has(word)));
    }
  } finally {
    source.close();
  }
  return found;
}

/** Each as far as the NUL that ends it. */
function* wordsStartingWith(start: string, bytes: Buffer): Generator<string> {
  for (let at = bytes.indexOf(start); at >= 0; at = bytes.indexOf(start, at + 1)) {
    const length = bytes.subarray(at, at + LONGEST_NAME).indexOf(0);
    if (length > 0 && !/\w/.test(String.fromCharCode(bytes[at - 1] ?? 0)))
      yield bytes.toString('latin1', at, at + length);
  }
}
