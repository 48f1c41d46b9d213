/** The part of an API that the user lists as being only in the static build. */
import { pathMatcher } from '../../io/globs.js';
import { wordsBefore } from '../../match/export-markers.js';
import type { MatchedBuild } from '../../match/provider.js';
import type { Declaration, HeaderSet } from '../../model/declaration.js';
import { isDynamic } from '../../model/library.js';
import { indexWildcards } from '../../model/wildcards.js';

/** A shared build need not have these declarations. One that it does have is still public, and is still judged. */
export function withoutStaticOnly(matched: MatchedBuild, patterns: readonly string[] = []): MatchedBuild {
  const { build, headers, matches } = matched;
  if (patterns.length === 0 || !build.libraries.every(isDynamic)) return matched;
  const isStaticOnly = staticOnlyMatcher(patterns, headers);
  const kept = new Map([...matches].filter(([each, { state }]) => state !== 'undefined' || !isStaticOnly(each)));
  const declarations = headers.declarations.filter((each) => kept.has(each));
  return { ...matched, headers: { ...headers, declarations }, matches: kept };
}

/** A pattern with a `.` or a `/` is for headers. Any other is for a name, or for a macro that marks or guards one. */
function staticOnlyMatcher(patterns: readonly string[], headers: HeaderSet): (declaration: Declaration) => boolean {
  const isPath = (pattern: string): boolean => /[./\\]/.test(pattern);
  const isInHeader = pathMatcher('.', patterns.filter(isPath));
  const patternsFor = indexWildcards(
    patterns.filter((pattern) => !isPath(pattern)),
    'plain',
  );
  return ({ name, place, conditions }) => {
    const macros = [...conditions.flatMap(({ text }) => macrosRequiredBy(text)), ...wordsBefore(place, headers)];
    return isInHeader(place.file) || patternsFor(name).length > 0 || macros.some((macro) => patterns.includes(macro));
  };
}

/** The macros that must be set for the branch to be taken. */
function macrosRequiredBy(condition: string): string[] {
  if (/^#(?:else|ifndef)\b/.test(condition)) return [];
  return condition.replace(/!\s*(?:defined\s*\(?\s*)?\w+/g, '').match(/\w+/g) ?? [];
}
