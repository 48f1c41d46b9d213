/** Which macros mark a declaration as exported. Many are empty for users, so all their definitions are consulted. */
import { cached, memoize, unique } from '../model/collections.js';
import type { HeaderSet, SourcePlace } from '../model/declaration.js';
import { lineReaderOf } from '../model/source-lines.js';
import { withoutComments, wordsIn } from '../model/source-text.js';
import { definitionsOfMacro, MOST_MACROS_DEEP } from './header-text.js';

const EXPORTS = /visibility(?:__)?\s*\(\s*"(?:default|protected)"|dllexport|__global\b/;
const CALLING_CONVENTION = /stdcall|cdecl|fastcall|\bWINAPI\b|CALL$|ENTRY$/;
const NAMED_FOR_EXPORT = /API|EXPORT|PUBLIC|EXTERN|DECLSPEC|VISIB|DLL/;
const NAMED_FOR_ANOTHER_USE =
  /CONST|INLINE|DEPREC|RETURN|UNUSED|DISCARD|WARN|PURE|MALLOC|NULL|THROW|EXCEPT|EXPLICIT|VIRTUAL|STATIC|FAR|BEGIN|END|HIDDEN|LOCAL|PRIVATE|INTERNAL/i;
/** A return type and a macro may each have a line of their own above the name. */
const MOST_LINES_ABOVE = 3;

/** The markers written before a name, those that surely export first. */
export function markersBefore(place: SourcePlace, headers: HeaderSet): string[] {
  const rankOf = markerRanker(headers);
  return wordsBefore(place, headers)
    .filter((word) => rankOf(word) > 0)
    .sort((a, b) => rankOf(b) - rankOf(a));
}

/** The words of a declaration that stand before its name, as they are written. */
export function wordsBefore(place: SourcePlace, headers: HeaderSet): string[] {
  const readLine = lineReaderOf(headers.files);
  let text = (readLine(place.file, place.line) ?? '').slice(0, place.column - 1);
  for (let above = 1; above <= MOST_LINES_ABOVE; above++) {
    const line = readLine(place.file, place.line - above);
    if (line === undefined || /^\s*#|\\$/.test(line)) break;
    text = `${line}\n${text}`;
  }
  // What is left of a comment that opens further up goes with the declaration before.
  const own = withoutComments(text)
    .split(/[;{}]|\*\//)
    .at(-1)!;
  return unique(own.match(/\b[A-Za-z_]\w*/g) ?? []);
}

/** 3 if some definition exports, 2 if it is named so, 1 if it stands for nothing but `extern`, and 0 for other words. */
const markerRanker = memoize((headers: HeaderSet) => {
  const definitionsOf = (name: string): string[] => definitionsOfMacro(name, headers);
  /** Those of the macro, and of the macros that it uses. */
  const expansionsOf = (name: string): string[] => {
    const names = new Set([name]);
    for (let depth = 0; depth < MOST_MACROS_DEEP; depth++)
      for (const body of [...names].flatMap(definitionsOf)) wordsIn(body).forEach((word) => names.add(word));
    return [...names].flatMap(definitionsOf);
  };
  const isOnlyExtern = (body: string): boolean =>
    wordsIn(body).every((word) => word === 'extern' || word === 'C' || headers.findMacro(word));
  return cached((name: string): number => {
    const bodies = expansionsOf(name);
    if (bodies.length === 0) return 0;
    if (bodies.some((body) => EXPORTS.test(body))) return 3;
    if ([name, ...bodies].some((text) => CALLING_CONVENTION.test(text))) return 0;
    if (NAMED_FOR_EXPORT.test(name)) return 2;
    return !NAMED_FOR_ANOTHER_USE.test(name) && bodies.every(isOnlyExtern) ? 1 : 0;
  });
});
