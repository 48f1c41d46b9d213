/** Declarations that the preprocessor shows to be no part of the interface. */
import { memoize } from '../../model/collections.js';
import type { Declaration, HeaderFile, HeaderSet } from '../../model/declaration.js';
import type { Match } from '../../model/match.js';
import { lineLabel } from '../../model/phrases.js';
import { textFrom } from '../../model/source-lines.js';
import { withoutComments, wordsIn } from '../../model/source-text.js';
import { leadsTo, macroDefinitionsIn, MOST_MACROS_DEEP } from '../header-text.js';
import { inlineUsesOf } from '../inline-callers.js';
import type { Matching } from '../matching.js';
import type { Grounds } from './reason.js';

const MOST_LINES = 6;
/** Macros that multiply each other's text stop being followed at this length. */
const MOST_CHARACTERS = 4000;
/** One round alone can multiply the text, if it uses a long macro many times. */
const MOST_CHARACTERS_ADDED = 16_000;

/** `c ? 1 : -1`, `c ? 1 : 0`, `1 - 2 * !c`, `2 * (a < b) - 1`, `1 / (c)`, and a bit-field's width inside `sizeof`. */
const MAY_BE_INVALID = /[?:]\s*\(?\s*(?:-|0\b)|^[^?]*(?:!|[=<>]=|&&|\|\||\s[<>]\s|\b1\s*\/)[^?]*$/;
const DEFAULT_ASSOCIATION = /\bdefault\s*:[\s(&]*(\w+)/g;

/** Before static_assert, a header declared an array whose size is invalid unless a condition holds. */
export function assertion({ declaration, cause }: Match, { headers }: Matching): Grounds | undefined {
  if (cause || !hasConditionForSize(declaration, headers)) return undefined;
  return {
    subject: 'arrays that serve as assertions',
    reason: 'The size of its array is a condition, so it seems to be an assertion, which needs no definition.',
    help: 'Use static_assert or a typedef, which declare no symbol.',
    isFinal: true,
  };
}

function hasConditionForSize({ place }: Declaration, headers: HeaderSet): boolean {
  const written = withoutComments(textFrom(place, MOST_LINES, headers.files).slice(0, MOST_CHARACTERS)).split(
    /[;#]/,
    1,
  )[0]!;
  // The call of a macro that brings its own semicolon ends with its parentheses.
  const isCall = headers.findMacro(/^\w*/.exec(written)![0]) !== undefined;
  const text = withMacroBodies(isCall ? written.split(/\)\s*\n(?=\w)/, 1)[0]! : written, headers);
  return [...text.matchAll(/\[([^\][]+)\]/g)].some(([, size]) => MAY_BE_INVALID.test(size!));
}

/** The macro counts if those who include the header get it, and it never calls the function. */
export function servedByMacro({ declaration: { name, place } }: Match, { headers }: Matching): Grounds | undefined {
  const macro = headers.findMacro(name);
  if (!macro?.place || !leadsTo(place.file, macro.place.file, headers.files)) return undefined;
  if (wordsIn(withMacroBodies(macro.body, headers, name)).includes(name)) return undefined;
  return {
    subject: 'functions that a macro serves',
    reason: `A macro of that name (${lineLabel(macro.place)}) serves calls, so only a use that avoids it fails to link.`,
    help: 'Define it if users may take its address or bind to it from another language, or remove the prototype.',
  };
}

/** A `_Generic` rejects the types that it does not list by sending them to a function that does not exist. */
export function genericDefault({ declaration, cause }: Match, { headers }: Matching): Grounds | undefined {
  if (cause || declaration.kind !== 'function' || !onlyDefaultsIn(headers.files).has(declaration.name))
    return undefined;
  if (inlineUsesOf(declaration, headers).some(({ user }) => !headers.findMacro(user.name))) return undefined;
  return {
    subject: 'functions that serve only as the default of a _Generic',
    reason: 'Macros name it only as the default of a _Generic, so it seems to be there to forbid other types.',
    help: 'Define it only if the types that the _Generic does not list are meant to work.',
    // The macro with the _Generic would count as inline code that calls it.
    isFinal: true,
  };
}

/** The names that follow the `default:` of a `_Generic` in some macro, and that no macro has anywhere else. */
const onlyDefaultsIn = memoize((files: readonly HeaderFile[]): Set<string> => {
  const defaults = new Set<string>();
  if (!files.some(({ text }) => text.includes('_Generic'))) return defaults;
  const others = new Set<string>();
  for (const body of files.flatMap((file) => [...macroDefinitionsIn(file).values()].flat())) {
    const isSelection = /\b_Generic\b/.test(body) && !/\bswitch\b/.test(body);
    if (isSelection) for (const [, name] of body.matchAll(DEFAULT_ASSOCIATION)) defaults.add(name!);
    for (const word of wordsIn(isSelection ? body.replace(DEFAULT_ASSOCIATION, '') : body)) others.add(word);
  }
  return new Set([...defaults].filter((name) => !others.has(name)));
});

/** Each macro's name gives way to its body. Arguments stay where they are, which is enough to see what the text holds. */
function withMacroBodies(written: string, { findMacro }: HeaderSet, except?: string): string {
  let text = written;
  let room = MOST_CHARACTERS_ADDED;
  const expand = (word: string): string => {
    const body = word === except || room < 0 ? undefined : findMacro(word)?.body;
    return body !== undefined && (room -= body.length) >= 0 ? body : word;
  };
  for (let depth = 0; depth < MOST_MACROS_DEEP && text.length < MOST_CHARACTERS; depth++)
    text = text.replace(/\b[A-Za-z_]\w*/g, expand);
  return text;
}
