/** What a header's text shows in all its branches, whichever the preprocessor took. */
import { addTo, groupBy, memoize } from '../model/collections.js';
import type { Condition, HeaderFile, HeaderSet } from '../model/declaration.js';
import { fileNameOf } from '../model/phrases.js';
import { codeOf, definesIn, withoutComments } from '../model/source-text.js';

type Files = readonly HeaderFile[];

/** A name before its parameters, its bound or its semicolon. `PARAMS((int))` may wrap the parameters. */
const DECLARED_NAME = /\b\w+\b(?=\s{0,80}(?:[(;[]|[A-Z_]{1,80}\s{0,80}\(\())/g;
const STATIC_FUNCTION = /^static\s[\w\s*]{1,200}?\b(\w+)\s?\(/gm;

/** How far a macro is followed through the macros that it uses. */
export const MOST_MACROS_DEEP = 4;

/** The names that seem to be declared, in any branch. */
export const namesInText = memoize(
  (files: Files) => new Set(files.flatMap(({ text }) => codeOf(text).match(DECLARED_NAME) ?? [])),
);

/** The names that seem to be declared in branches that are off, each with the first such branch. */
export const namesInSkippedBranches = memoize((files: Files) => {
  const names = new Map<string, Condition>();
  for (const { text, skipped } of files) {
    for (const { start, end, condition } of skipped) {
      for (const name of codeOf(text.slice(start, end)).match(DECLARED_NAME) ?? [])
        if (!names.has(name)) names.set(name, condition);
    }
  }
  return names;
});

/** The stretches of a header between its branches that are off. */
export function activeTextOf({ text, skipped }: HeaderFile): string[] {
  const gaps = [...skipped].sort((a, b) => a.start - b.start);
  return [0, ...gaps.map(({ end }) => end)].map((start, index) => text.slice(start, gaps[index]?.start));
}

/** The functions that seem to be defined as static, outside the branches that are off. */
export const staticFunctionsOf = memoize((files: Files) => {
  const matches = files.flatMap(activeTextOf).flatMap((text) => [...text.matchAll(STATIC_FUNCTION)]);
  return new Set(matches.map(([, name]) => name!));
});

/** Every definition of each macro in a header, as what follows its name. */
export const macroDefinitionsIn = memoize(({ text }: HeaderFile) => {
  const definitions = new Map<string, string[]>();
  for (const { name, rest } of definesIn(text)) addTo(definitions, name, withoutComments(rest.replaceAll('\\\n', ' ')));
  return definitions;
});

/** All the definitions of a macro in the header that defines it, in branches that are off too. */
export function definitionsOfMacro(name: string, { files, findMacro }: HeaderSet): string[] {
  const active = findMacro(name);
  const home = active?.place && filesByPath(files).get(active.place.file);
  return active ? ((home && macroDefinitionsIn(home).get(name)) ?? [active.body]) : [];
}

export const filesByPath = memoize((files: Files) => new Map(files.map((file) => [file.path, file])));

const filesByName = memoize((files: Files) => groupBy(files, ({ path }) => fileNameOf(path)));

/** The library's headers that a text includes, told by their file names, and where it does so. */
export function includesIn(text: string, files: Files): { file: HeaderFile; offset: number }[] {
  return [...text.matchAll(/#[ \t]*include[ \t]*[<"]([^>"\n]+)/g)].flatMap(({ 1: name, index: offset }) =>
    (filesByName(files).get(fileNameOf(name!)) ?? []).map((file) => ({ file, offset })),
  );
}

const includeGraphOf = memoize((files: Files) => ({
  included: new Map(files.map(({ path, text }) => [path, includesIn(text, files).map(({ file }) => file.path)])),
  reached: new Map<string, Set<string>>(),
}));

/** Whether a header is `other`, or includes it directly or not. */
export function leadsTo(path: string, other: string, files: Files): boolean {
  if (path === other) return true;
  const { included, reached } = includeGraphOf(files);
  if (!reached.has(path)) {
    const all = new Set([path]);
    for (const each of all) included.get(each)?.forEach((next) => all.add(next));
    reached.set(path, all);
  }
  return reached.get(path)!.has(other);
}

export const cHeadersOf = memoize(
  (files: Files) => new Set(files.flatMap(({ path, language }) => (language === 'c' ? path : []))),
);
