/** Builds definitions for x86-64 in few words. Fields follow each other at their natural alignment. */
import { parseTriple } from '../../../src/headers/targets/triple.js';
import type { RecordDefinition, Type, TypeDefinition } from '../../../src/model/type.js';
import { assessChanges } from '../../../src/types/changes/assess.js';
import { type ComparerOptions, TypeComparer } from '../../../src/types/changes/comparer.js';
import { TypeUsage } from '../../../src/types/changes/usage.js';
import { compare } from '../../../src/types/compare.js';
import { extentOf } from '../../../src/types/layout/extent.js';
import { type Given, pathOf, typeOf } from '../support.js';

export const target = parseTriple('x86_64-linux-gnu');

export function typeWith(name: string, definition: () => TypeDefinition): Type {
  return { kind: 'named', tag: 'struct', path: pathOf(name), definition };
}

export function record(name: string, given: Record<string, Given>, more: Partial<RecordDefinition> = {}): Type {
  let [end, align] = [0, 1];
  const fields = Object.entries(given).map(([field, each]) => {
    const extent = extentOf(typeOf(each), target)!;
    const offset = more.kind === 'union' ? 0 : Math.ceil(end / extent.align) * extent.align;
    [end, align] = [Math.max(end, offset + extent.size), Math.max(align, extent.align)];
    return { name: field, type: typeOf(each), bitOffset: 8 * offset };
  });
  const size = Math.ceil(end / align) * align;
  const definition: RecordDefinition = { kind: 'struct', name, size, align, fields, bases: [], virtuals: [], ...more };
  return typeWith(name, () => definition);
}

/** Compares two types of the function `k_use`. */
export function compareFunction(left: Type, right: Type, options: Partial<ComparerOptions> = {}) {
  const comparer = new TypeComparer({ target, ...options });
  const { likeness } = compare(left, right, comparer.mode('c'));
  return { likeness, changes: assessChanges(comparer.finish(), new TypeUsage([{ name: 'k_use', type: left }])) };
}
