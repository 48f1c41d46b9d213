// A portable header may happen to be included only for another platform. The library then still defines what it declares.
import type { LinkageEvidence } from '../../model/header-scope.js';
import { codeOf } from '../../model/source-text.js';
import type { Source } from '../preprocess/source.js';
import { rawTokensOf } from './header-shape.js';
import type { IncludeGraph } from './include-graph.js';
import { type OutlineItem, outlineOf } from './outline.js';

const MOST_FUNCTIONS_ASKED = 20;

/**
 * Whether the library defines more of a header's functions than it lacks. Those that another header may declare do not
 * count for it, since each platform's header tends to declare the same ones.
 */
export function isBuiltIntoLibrary(source: Source, graph: IncludeGraph, linkage: LinkageEvidence): boolean {
  const items = [...outlineOf(rawTokensOf(source))];
  const functions = functionsAmong(items).slice(0, MOST_FUNCTIONS_ASKED);
  const defined = functions.filter(({ owner, name }) =>
    owner === undefined ? linkage.linkageOf(name) : linkage.definesIn(owner, name),
  );
  const lacking = functions.length - defined.length;
  if (defined.length <= lacking) return false;

  const classes = new Set(items.flatMap(({ kind, name }) => (kind === 'type' ? name.text : [])));
  const others = graph.sources().filter((other) => other !== source);
  const isElsewhere = (word: string, pattern: string): boolean =>
    others.some(({ text }) => text.includes(word) && new RegExp(pattern).test(codeOf(text)));
  const shared = new Set(
    [...classes].filter((name) =>
      isElsewhere(name, `\\b(class|struct)\\b[^;{]{0,200}\\b${name}\\s*(final\\s*)?(:(?!:)|\\{)`),
    ),
  );
  const exclusive = defined.filter(({ owner = '', name }) =>
    classes.has(owner) ? !shared.has(owner) : !isElsewhere(name, `\\b${name}\\b`),
  );
  return exclusive.length > lacking;
}

/** Those without a body, one for each name. `owner` is the innermost class or namespace. */
function functionsAmong(items: readonly OutlineItem[]): { owner: string | undefined; name: string }[] {
  const bodies = new Set(items.flatMap(({ kind, name }) => (kind === 'body' ? name.text : [])));
  const prototypes = items.filter(
    ({ kind, name }) => kind === 'prototype' && /^\w+$/.test(name.text) && !bodies.has(name.text),
  );
  const distinct = new Map(prototypes.map((item) => [item.scope + item.name.text, item]));
  return Array.from(distinct.values(), ({ scope, name }) => ({ owner: scope.split('::').at(-2), name: name.text }));
}
