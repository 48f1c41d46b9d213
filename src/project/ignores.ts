/** Which findings the ignores of a config, and the comments in headers, hide. */
import { addTo, groupBy } from '../model/collections.js';
import type { Finding } from '../model/finding.js';
import type { Ignore, IgnoreComment } from '../model/policy.js';
import { pathMatcher } from './globs.js';

/** Gives every ignore that matches a finding, since each of them counts as used. */
export function ignoreMatcher(ignores: readonly Ignore[]): (finding: Finding) => Ignore[] {
  const byName = new Map<string, Ignore[]>();
  const others: Ignore[] = [];
  for (const ignore of ignores) {
    for (const name of ignore.names ?? []) addTo(byName, name, ignore);
    if (!ignore.names || ignore.names.some((name) => /[*?]/.test(name))) others.push(ignore);
  }
  const headerMatchers = new Map(
    ignores.flatMap((ignore) =>
      ignore.headers ? [[ignore, pathMatcher(ignore.folder, ignore.headers)] as const] : [],
    ),
  );

  return ({ rule, name, symbol, signature, locations: [place] }) => {
    const spellings = [name, symbol, signature].filter((spelling) => spelling !== undefined);
    const isNamed = ({ names }: Ignore): boolean =>
      !names || names.some((pattern) => spellings.some((spelling) => matchesWildcards(pattern, spelling)));
    return [...spellings.flatMap((spelling) => byName.get(spelling) ?? []), ...others.filter(isNamed)].filter(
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

/** Only `*` and `?` are special, because C++ names hold brackets of every kind. */
export function matchesWildcards(pattern: string, text: string): boolean {
  let [inPattern, inText, afterStar, retryAt] = [0, 0, -1, 0];
  while (inText < text.length) {
    if (pattern[inPattern] === '*') [afterStar, retryAt] = [++inPattern, inText];
    else if (pattern[inPattern] === '?' || pattern[inPattern] === text[inText])
      [inPattern, inText] = [inPattern + 1, inText + 1];
    else if (afterStar >= 0) [inPattern, inText] = [afterStar, ++retryAt];
    else return false;
  }
  return /^\**$/.test(pattern.slice(inPattern));
}
