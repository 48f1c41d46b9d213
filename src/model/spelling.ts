/** The candidate that `word` is most likely a misspelling of: at most `limit` edits away, whatever the case. */
export function nearestSpelling(
  word: string,
  candidates: Iterable<string>,
  limit = word.length < 8 ? 1 : 2,
): string | undefined {
  const lowerWord = word.toLowerCase();
  let nearest: string | undefined;
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const distance = editDistance(lowerWord, candidate.toLowerCase(), limit);
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest;
}

/** Insertions, deletions, changes and swaps of neighbours; anything over `limit` counts as `limit + 1`. */
function editDistance(a: string, b: string, limit: number, i = 0, j = 0): number {
  while (i < a.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.min(a.length - i + b.length - j, limit + 1);
  if (limit === 0) return 1;
  const isSwap = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      editDistance(a, b, limit - 1, i + 1, j + 1),
      editDistance(a, b, limit - 1, i + 1, j),
      editDistance(a, b, limit - 1, i, j + 1),
      isSwap ? editDistance(a, b, limit - 1, i + 2, j + 2) : limit,
    )
  );
}
