/** Which findings the ignores of a config, and the comments in headers, hide. */
import { pathMatcher } from '../io/globs.js';
import { groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import type { Ignore, IgnoreComment } from '../model/policy.js';
import { indexWildcards } from '../model/wildcards.js';

/** Gives every ignore that matches a finding, since each of them counts as used. */
export function ignoreMatcher(ignores: readonly Ignore[]): (finding: Finding) => Ignore[] {
  const patterns = ignores.flatMap((ignore) => ignore.names?.map((name) => ({ name, ignore })) ?? []);
  const matchingPatterns = indexWildcards(
    patterns.map(({ name }) => name),
    'plain',
  );
  const forAnyName = ignores.filter(({ names }) => !names);
  const headerMatchers = new Map(
    ignores.flatMap((ignore) =>
      ignore.headers ? [[ignore, pathMatcher(ignore.folder, ignore.headers)] as const] : [],
    ),
  );

  return ({ rule, name, symbol, signature, locations: [place] }) => {
    const spellings = [name, symbol, signature].filter((spelling) => spelling !== undefined);
    const named = spellings.flatMap(matchingPatterns).map((at) => patterns[at]!.ignore);
    return [...named, ...forAnyName].filter(
      (ignore) =>
        (ignore.rules?.includes(rule) ?? true) &&
        (!ignore.headers || (place !== undefined && headerMatchers.get(ignore)!(place.file))),
    );
  };
}

export function commentMatcher(comments: readonly IgnoreComment[]): (finding: Finding) => IgnoreComment[] {
  const byLine = new Map<string, IgnoreComment[]>();
  for (const together of groupBy(comments, ({ firstLine, location }) => `${firstLine} ${location.file}`).values()) {
    const { firstLine, lastLine, location } = together[0]!;
    for (let line = firstLine; line <= lastLine; line++) byLine.set(`${line} ${location.file}`, together);
  }
  const bySubject = groupBy(comments, ({ subject }) => subject);
  return ({ rule, name, locations: [place] }) => {
    // A finding such as duplicate-definition points into a binary, and is tied to its declaration only by name.
    const near = place?.line === undefined ? bySubject.get(name) : byLine.get(`${place.line} ${place.file}`);
    return (near ?? []).filter(({ rules }) => rules.includes(rule));
  };
}
