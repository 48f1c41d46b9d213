import { basename, dirname, resolve } from 'node:path';
import { withSlashes } from '../../io/paths.js';
import { INCLUDE_DEPTH } from '../preprocess/limits.js';
import type { Source } from '../preprocess/source.js';
import type { IncludeGraph } from './include-graph.js';
import type { OwnHeaders } from './own-headers.js';

/** Such headers tend to set switches or rename things, which must not reach the headers that users start from. */
const INTERNAL_PATH = /(^|[/_.-])(priv(ate)?|internals?|impl|details?|compat|deprecated|legacy)([/_.-]|$)/i;

/** The order in which a user would include the headers: umbrellas before their parts, and otherwise as given. */
export function readingOrder(headers: OwnHeaders, graph: IncludeGraph): Source[] {
  const folderNames = new Set(headers.roots.map(({ path }) => basename(dirname(resolve(path))).toLowerCase()));
  const isNamedAfterFolder = ({ path }: Source): boolean =>
    folderNames.has(
      basename(path)
        .replace(/\.\w+$/, '')
        .toLowerCase(),
    );
  const isInternal = ({ path }: Source): boolean =>
    INTERNAL_PATH.test(withSlashes(path).split('/').slice(-2).join('/'));
  const rankOf = (source: Source): number => {
    if (isInternal(source)) return 3;
    if (headers.named.has(source)) return 0;
    return isNamedAfterFolder(source) ? 1 : 2;
  };
  const ranked = headers.roots
    .map((source) => ({
      source,
      rank: rankOf(source),
      size: headers.named.has(source) ? 0 : graph.includedBy(source).size,
    }))
    .sort((a, b) => a.rank - b.rank || b.size - a.size);

  const order: Source[] = [];
  const visited = new Set<Source>();
  const visit = (source: Source, depth: number): void => {
    if (visited.has(source)) return;
    visited.add(source);
    const parts = graph.includedBy(source);
    const isStartingPoint = depth >= INCLUDE_DEPTH.most || (isNamedAfterFolder(source) && parts.size > 0);
    for (const { from } of isStartingPoint ? [] : graph.includersOf(source)) {
      if (!parts.has(from) && (isInternal(source) || !isInternal(from))) visit(from, depth + 1);
    }
    order.push(source);
  };
  for (const { source } of ranked) visit(source, 0);
  const roots = new Set(headers.roots);
  return order.filter((source) => roots.has(source));
}
