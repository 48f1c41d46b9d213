/** Leaves out of a build's matches what is not the library's to define. */
import { groupBy, lazy } from '../../model/collections.js';
import { type Declaration, type HeaderSet, needsSymbol } from '../../model/declaration.js';
import { type HeaderScope, isAudited } from '../../model/header-scope.js';
import { cHeadersOf } from '../header-text.js';
import type { Matching } from '../matching.js';
import { isPresent } from './tally.js';

export function narrowToScope<Matched extends Matching>(matched: Matched, scope: HeaderScope[]): Matched {
  const setAside = new Set(scope.filter((header) => !isAudited(header)).map(({ file }) => file));
  const absentHalves = absentCppHalves(matched);
  const isKept = (declaration: Declaration): boolean =>
    !setAside.has(declaration.place.file) && !absentHalves.has(declaration);
  const isInScope = ({ place }: Pick<Declaration, 'place'>): boolean => !setAside.has(place.file);

  const { files, declarations, problems, cpp, foreignNames } = matched.headers;
  const halves = new Set([...absentHalves.values()]);
  const headers: HeaderSet = {
    ...matched.headers,
    scope,
    files: files
      .filter(({ path, dormancy }) => dormancy !== undefined || !setAside.has(path))
      .map((file) => (halves.has(file.path) ? { ...file, hasAbsentCppHalf: true } : file)),
  };
  if (setAside.size + absentHalves.size === 0) return { ...matched, headers };

  headers.problems = problems.filter((problem) => problem.unread || isInScope(problem));
  headers.foreignNames = lazy(
    () => new Map([...(foreignNames?.() ?? []), ...namesOfDependencies(declarations, scope)]),
  );
  headers.declarations = declarations.filter(isKept);
  headers.cpp = cpp && {
    ...cpp,
    classes: cpp.classes.filter((owner) => isInScope(owner) && owner.members.every(isKept)),
  };
  return { ...matched, headers, matches: new Map([...matched.matches].filter(([declaration]) => isKept(declaration))) };
}

/** As in `HeaderSet.foreignNames`. */
function namesOfDependencies(
  declarations: readonly Declaration[],
  scope: readonly HeaderScope[],
): [string, Set<string>][] {
  const byFile = groupBy(declarations, ({ place }) => place.file);
  const outermostName = ({ name }: Declaration): string => name.replace(/::.*/s, '::');
  return scope
    .filter(({ role }) => role === 'dependency')
    .map(({ file }) => [file, new Set(byFile.get(file)?.map(outermostName))]);
}

/**
 * What C headers declare for C++ alone, each with its header, if the library has none of it. It is then another
 * library's, as the stream operators of a C library often are.
 */
function absentCppHalves({ headers, matches }: Matching): Map<Declaration, string> {
  const halves = new Map<Declaration, string>();
  if (!headers.cpp) return halves;
  const cHeaders = cHeadersOf(headers.files);
  for (const [declaration, match] of matches) {
    if (!declaration.cpp || !needsSymbol(declaration)) continue;
    const half = declaration.conditions.find(({ text, file }) => text.includes('cplusplus') && cHeaders.has(file));
    if (half && isPresent(match)) return new Map();
    if (half && match.isFault) halves.set(declaration, half.file);
  }
  return halves;
}
