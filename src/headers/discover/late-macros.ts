import type { Source } from '../preprocess/source.js';
import type { IncludeGraph } from './include-graph.js';
import type { UnitBuilder } from './unit-builder.js';

const MACRO_NAME = /^[A-Z_][A-Z\d_]*(_[a-z]\w*)?$|^[A-Z]{2}/;

/**
 * A header that includes none of its siblings may still use their macros: `K_API int k_open(void);`.
 * Gives an order that puts the header with the macro first, or nothing if the order was right.
 */
export function orderForLateMacros(unit: UnitBuilder, order: Source[], graph: IncludeGraph): Source[] | undefined {
  const { tokens, macros, entered } = unit.preprocessor;
  const positions = new Map(entered.map((source, position) => [source, position]));
  const needs = new Map<Source, Set<Source>>();
  for (const { source, start, end, enteredCount } of unit.steps.slice(0, -1)) {
    if (graph.includedBy(source).size > 0) continue;
    for (let index = start; index < end; index++) {
      const { kind, text } = tokens[index]!;
      const definer = kind === 'identifier' ? macros.get(text)?.site.source : undefined;
      const position = definer?.isOwn ? positions.get(definer)! : -1;
      if (position < enteredCount || !MACRO_NAME.test(text)) continue;
      const provider = unit.steps.find((step) => step.enteredCount > position)!.source;
      needs.set(source, (needs.get(source) ?? new Set()).add(provider));
    }
  }
  if (needs.size === 0) return undefined;
  return [...new Set(order.flatMap((source) => [...(needs.get(source) ?? []), source]))];
}
