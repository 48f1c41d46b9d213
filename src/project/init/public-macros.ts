/** Tells the macros that a library's users get from those that only its own sources are compiled with. */
import { readIfPresent } from '../../io/text.js';
import { groupBy, unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import { wordsIn } from '../../model/source-text.js';
import { macroNameOf } from '../settings.js';
import { linkNameOf, productNameOf } from './libraries.js';
import type { BuildRecord } from './records/record.js';

export interface CompiledLibrary {
  path: string;
  /** All that its sources are compiled with. */
  defines: readonly string[];
}

/**
 * `publicWords` are those of the project's build files that may be public definitions. One config serves the static and
 * the shared build of a library, so it gets only the macros that both have.
 */
export function publicMacrosOf(
  files: FileSystem,
  record: BuildRecord,
  libraries: readonly CompiledLibrary[],
  publicWords: ReadonlySet<string>,
): string[] {
  const macrosOf = ({ path, defines }: CompiledLibrary): string[] => {
    const exported = record.exportedMacros?.(path);
    // What the library was compiled with shows how a condition in the build files came out.
    const isConditional = (macro: string): boolean => /\$<|>$/.test(macro);
    const words = exported ? new Set(exported.filter(isConditional).flatMap(wordsIn)) : publicWords;
    return [
      ...(exported ?? []).filter((macro) => !isConditional(macro)),
      ...defines.filter((macro) => words.has(macroNameOf(macro)) || words.has(`-D${macroNameOf(macro)}`)),
      ...pkgConfigMacros(files, record, path),
    ];
  };
  const variants = groupBy(libraries, ({ path }) => productNameOf(path));
  const common = [...variants.values()].flatMap((group) =>
    group.map(macrosOf).reduce((one, other) => one.filter((macro) => other.includes(macro))),
  );
  return unique(common);
}

/** Those in the `Cflags` of an installed .pc file whose `Libs` start with the library. */
function pkgConfigMacros(files: FileSystem, { installed }: BuildRecord, library: string): string[] {
  return installed
    .filter((path) => path.endsWith('.pc'))
    .map((path) => readIfPresent(files, path))
    .filter((text) => /^Libs:.*?(?<![^\s:])-l(\S+)/m.exec(text)?.[1] === linkNameOf(library))
    .flatMap((text) => /^Cflags:(.*)/im.exec(text)?.[1]!.match(/(?<=(?:^|\s)-D)[^\s$"'\\]+(?!\S)/g) ?? []);
}
