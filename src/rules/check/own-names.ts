/** Tells a name of the library's own from one that some dependency may define. */
import { groupBy } from '../../model/collections.js';
import type { Evidence } from './evidence.js';

/** The share of a library's declared names that must have a prefix for it to be the library's. */
const OWN_SHARE = 0.25;

/** Verbs and generic words start the names of many libraries. */
const GENERIC =
  /^(?:get|set|is|has|new|free|init|create|make|read|write|open|close|add|do|to|str|mem|lib|std|os|sys)_?$/i;

/** Returns the prefix or namespace, if a qualified source name has one of the library's. */
export function ownPrefixFinder({ resolutions, cpp }: Evidence): (name: string) => string | undefined {
  const names = [
    ...resolutions.filter(({ state }) => state === 'defined').map(({ declaration }) => declaration.name),
    ...[...cpp.matches].filter(([, definitions]) => definitions.length > 0).map(([declaration]) => declaration.name),
  ];
  const own = new Set<string | undefined>();
  for (const [prefix, { length }] of groupBy(names, prefixOf)) {
    if (prefix && length >= names.length * OWN_SHARE && !GENERIC.test(prefix) && prefix !== 'std::') own.add(prefix);
  }
  return (name) => (own.has(prefixOf(name)) ? prefixOf(name) : undefined);
}

/** `k::` of k::open, `k_` of k_open, `xml` of xmlReadFile. */
function prefixOf(name: string): string | undefined {
  return /^(?:\w+::|_*[A-Za-z0-9]+_|[a-z][a-z0-9]+(?=[A-Z]))/.exec(name)?.[0];
}
