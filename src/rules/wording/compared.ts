/** The sentences that say what `diff` did and did not compare. */
import { capitalize, countOf, listOf, sentences } from '../../model/phrases.js';
import type { LibraryDiff } from '../../model/release.js';

export function comparedSentence(
  { next, types: { sources, prototypes, layouts } }: LibraryDiff,
  isNamed = false,
): string {
  const parts = sentences(
    'symbols',
    prototypes > 0 && countOf(prototypes, 'prototype'),
    layouts.length > 0 && countOf(layouts.length, 'layout'),
  );
  if (parts.length === 1) return 'Only symbols were compared.';
  return `Compared${isNamed ? ` in ${next.file}` : ''}: ${listOf(parts)}, by the ${listOf(sources)}.`;
}

export function notComparedSentence({ types: { sources, hasLayouts } }: LibraryDiff): string {
  const parts = sentences(
    sources.length === 0 && 'C prototypes',
    !hasLayouts && 'struct layout',
    hasLayouts ? 'macro values' : 'enum and macro values',
    'inline code',
    'behaviour',
  );
  return `${capitalize(listOf(parts, parts.length))} are not compared.`;
}
