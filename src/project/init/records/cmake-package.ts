/** Reads the files of `install(EXPORT)`, which say what a target hands to its users. */
import { posix } from 'node:path';
import { readIfPresent } from '../../../io/text.js';
import type { FileSystem } from '../../../model/file-system.js';
import { libraryNameOf, parseLibraryFileName } from '../../../model/library-name.js';
import type { BuildRecord } from './record.js';

const PROPERTIES = /^set_target_properties\((\S+) PROPERTIES\n((?: {2}\w.*\n)*)/gm;

export function exportedMacrosIn(files: FileSystem, installed: readonly string[]): BuildRecord['exportedMacros'] {
  const targets = new Map<string, Map<string, string[]>>();
  const targetOfFile = new Map<string, string>();
  for (const path of installed.filter((each) => each.includes('CMakeFiles/Export/'))) {
    for (const [, target, lines] of readIfPresent(files, path).matchAll(PROPERTIES)) {
      if (!targets.has(target!)) targets.set(target!, new Map());
      for (const [, name, value] of lines!.matchAll(/(\w+) "(.*)"/g)) {
        targets.get(target!)!.set(name!, value!.replace(/\\(.)/g, '$1').split(';'));
        if (/^IMPORTED_(LOCATION|IMPLIB)/.test(name!)) targetOfFile.set(keyOf(value!), target!);
      }
    }
  }
  return (library) => {
    const own = targetOfFile.get(keyOf(library));
    if (own === undefined) return undefined;
    const reached = new Set([own]);
    const listOf = (target: string, property: string): string[] => targets.get(target)?.get(property) ?? [];
    for (const target of reached) for (const linked of listOf(target, 'INTERFACE_LINK_LIBRARIES')) reached.add(linked);
    return [...reached].flatMap((target) => listOf(target, 'INTERFACE_COMPILE_DEFINITIONS'));
  };
}

/** The same for libk.so and libk.so.1.2. */
function keyOf(path: string): string {
  return `${libraryNameOf(path) ?? posix.basename(path)} ${parseLibraryFileName(path)?.extension}`;
}
