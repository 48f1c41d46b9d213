/** Which C headers give C++ callers their names with C linkage. */
import type { HeaderFile, HeaderSet } from '../model/declaration.js';
import { codeOf } from '../model/source-text.js';
import { includesIn, macroDefinitionsOf } from './header-text.js';

/** With the guards that other libraries' headers supply: __BEGIN_DECLS, G_BEGIN_DECLS, EXTERN_C. */
const GUARD = /extern\s*"C"|BEGIN_(?:C_)?DECLS|EXTERN_C|STDAPI/;
const MOST_MACROS_DEEP = 4;

/** Those that open a guard, by themselves, a macro or an include, and those that are included after one opens. */
export function guardedHeaders(files: readonly HeaderFile[], findMacro?: HeaderSet['findMacro']): Set<HeaderFile> {
  const opener = guardPattern(files);
  const openers = new Set(files.filter(({ text }) => leavesGuardOpen(text)));
  const guardedFrom = new Map<HeaderFile, number>();
  for (const file of files) {
    const own = file.text.search(opener);
    const included = includesIn(file.text, files).find((include) => openers.has(include.file));
    const offset = own >= 0 ? own : (included?.offset ?? (findMacro && foreignGuardIn(file, files, findMacro)));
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
    const added = [...macroDefinitionsOf(files)]
      .filter(([name, bodies]) => bodies.some((body) => pattern.test(body)) && !pattern.test(name))
      .map(([name]) => `\\b${name}\\b`);
    if (added.length === 0) break;
    pattern = new RegExp([pattern.source, ...added].join('|'));
  }
  return pattern;
}

/** A header such as begin_code.h, whose partner closes the brace. */
function leavesGuardOpen(text: string): boolean {
  const code = /extern\s*"C"\s*\{[^]*/.exec(text.includes('"C"') ? codeOf(text) : '')?.[0] ?? '';
  return code.split('{').length > code.split('}').length;
}

/** Another library's guard may have any name. It has a line to itself, and is empty here only because this is C. */
function foreignGuardIn(
  { text }: HeaderFile,
  files: readonly HeaderFile[],
  findMacro: HeaderSet['findMacro'],
): number | undefined {
  for (const { 1: word, index } of text.matchAll(/^[ \t]*(\w+)[ \t]*$/gm)) {
    const macro = macroDefinitionsOf(files).has(word!) ? undefined : findMacro(word!);
    if (macro?.body.trim() === '' && macro.conditions.some((each) => each.text.includes('cplusplus'))) return index;
  }
  return undefined;
}
