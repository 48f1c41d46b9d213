import { fileNameOf } from '../model/phrases.js';

/** libk.a, libk.so.1, libk.1.dylib and k.dll all give `k`; a file that is no library gives nothing. */
export function libraryNameOf(path: string): string | undefined {
  return /^(?:lib)?(.+?)(?:\.(?:dll\.a|a|lib|dll|tbd)|\.so(?:\.\d+)*|(?:\.\d+)*\.dylib)$/.exec(fileNameOf(path))?.[1];
}
