// Some headers must follow others, which shows only after they have been preprocessed.
import type { Source } from '../preprocess/source.js';
import type { IncludeGraph } from './include-graph.js';
import type { UnitBuilder } from './unit-builder.js';

/** `later` was included first, but must come after `earlier`. */
type OrderConstraint = [later: Source, earlier: Source];

const MACRO_NAME = /^_*[A-Z][A-Z\d_]/;

/** A better order for these headers, or nothing if the unit shows no need of one. */
export function betterOrder(unit: UnitBuilder, order: Source[], graph: IncludeGraph): Source[] | undefined {
  const isCpp = unit.setup.toolchain.dialect.isCpp;
  const roots = new Set(order);
  const needs = new Map<Source, Set<Source>>();
  for (const [later, earlier] of [...lateMacros(unit, graph), ...(isCpp ? doubledNamespaces(unit) : [])]) {
    if (earlier !== later && roots.has(earlier)) needs.set(later, (needs.get(later) ?? new Set()).add(earlier));
  }
  if (needs.size === 0) return undefined;
  return [...new Set(order.flatMap((source) => [...(needs.get(source) ?? []), source]))];
}

/** A header that includes none of its siblings may still use their macros: `K_API int k_open(void);`. */
function lateMacros({ preprocessor, steps }: UnitBuilder, graph: IncludeGraph): OrderConstraint[] {
  const { tokens, macros, entered } = preprocessor;
  const providers = new Map<Source, number>();
  steps.forEach(({ enteredCount }, stepIndex) => {
    for (const source of entered.slice(steps[stepIndex - 1]?.enteredCount ?? 0, enteredCount))
      providers.set(source, stepIndex);
  });
  const needs: OrderConstraint[] = [];
  steps.slice(0, -1).forEach(({ source, start, end }, stepIndex) => {
    if (graph.includedBy(source).size > 0) return;
    for (let index = start; index < end; index++) {
      const { kind, text } = tokens[index]!;
      const definer = kind === 'identifier' ? macros.get(text)?.site.source : undefined;
      const provider = definer?.isOwn ? providers.get(definer)! : -1;
      if (provider > stepIndex && MACRO_NAME.test(text)) needs.push([source, steps[provider]!.source]);
    }
  });
  return needs;
}

/** An include inside `namespace k {` relies on a guard if the included header opens `namespace k` too. */
function doubledNamespaces({ preprocessor: { tokens }, steps }: UnitBuilder): OrderConstraint[] {
  const needs: OrderConstraint[] = [];
  for (const { source, start, end } of steps) {
    const open: number[] = [];
    for (let index = start; index < end; index++) {
      const { text, site } = tokens[index]!;
      if (text === '}') open.pop();
      if (text !== '{') continue;
      const outer = open.at(-1);
      open.push(index);
      if (outer === undefined || tokens[outer]!.site.source === site.source) continue;
      const isSame = tokens[index - 1]!.text === tokens[outer - 1]?.text;
      if (isSame && tokens[index - 2]?.text === 'namespace') needs.push([source, site.source]);
    }
  }
  return needs;
}
