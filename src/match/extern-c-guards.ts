/** Which C headers give C++ callers their names with C linkage. */
import { memoize } from '../model/collections.js';
import type { HeaderFile, HeaderSet } from '../model/declaration.js';
import { codeOf } from '../model/source-text.js';
import { filesByPath, includesIn, macroDefinitionsIn, MOST_MACROS_DEEP } from './header-text.js';

/** With the guards that other libraries' headers supply: __BEGIN_DECLS, G_BEGIN_DECLS, EXTERN_C. */
const GUARD = /extern\s*"C"|BEGIN_(?:C_)?DECLS|EXTERN_C|STDAPI/;

/** Those that open a guard, by themselves, a macro or an include, and those that are included after one opens. */
export function guardedHeaders(files: readonly HeaderFile[], findMacro: HeaderSet['findMacro']): Set<HeaderFile> {
  const opener = guardPattern(files);
  const guardedFrom = new Map<HeaderFile, number>();
  for (const file of files) {
    const own = file.text.search(opener);
    const byInclude = (): number | undefined =>
      includesIn(file.text, files).find((include) => leavesGuardOpen(include.file))?.offset;
    const offset = own >= 0 ? own : (byInclude() ?? foreignGuardIn(file, files, findMacro));
    if (offset !== undefined) guardedFrom.set(file, offset);
  }
  for (const [{ text }, offset] of guardedFrom) {
    for (const { file } of includesIn(text.slice(offset), files)) if (!guardedFrom.has(file)) guardedFrom.set(file, 0);
  }
  return new Set(guardedFrom.keys());
}

/** Each round adds the macros that use a known guard: K_API where it is K_EXTERN, and that `extern "C"`. */
function guardPattern(files: readonly HeaderFile[]): RegExp {
  let pattern = GUARD;
  for (let round = 0; round < MOST_MACROS_DEEP; round++) {
    const added = files
      .filter(({ text }) => pattern.test(text))
      .flatMap((file) => [...macroDefinitionsIn(file)])
      .filter(([name, bodies]) => bodies.some((body) => pattern.test(body)) && !pattern.test(name))
      .map(([name]) => `\\b${name}\\b`);
    if (added.length === 0) break;
    pattern = new RegExp([pattern.source, ...new Set(added)].join('|'));
  }
  return pattern;
}

/** A header such as begin_code.h, whose partner closes the brace. */
const leavesGuardOpen = memoize(({ text }: HeaderFile): boolean => {
  const code = /extern\s*"C"\s*\{[^]*/.exec(text.includes('"C"') ? codeOf(text) : '')?.[0] ?? '';
  return code.split('{').length > code.split('}').length;
});

/** Another library's guard may have any name. It is a pair of macros that are empty in C, each on a line of its own. */
function foreignGuardIn(
  { text }: HeaderFile,
  files: readonly HeaderFile[],
  findMacro: HeaderSet['findMacro'],
): number | undefined {
  const loners = [...text.matchAll(/^[ \t]*(\w+)[ \t]*$/gm)].filter(([, word]) => {
    const macro = findMacro(word!);
    return macro?.place && !filesByPath(files).has(macro.place.file) && macro.body.trim() === '';
  });
  const [first, last] = [loners[0], loners.at(-1)];
  return first && first[1] !== last![1] ? first.index : undefined;
}
