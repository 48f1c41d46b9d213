import type { ts } from '@ts-morph/common';
import type { Frame } from './frames.js';
import type { Call, References } from './references.js';
import type { Value } from './values.js';

/** What the evaluator offers to the code that follows names and conditions, since those hold expressions in turn. */
export interface Evaluation {
  readonly references: References;
  valuesOf(node: ts.Node, frame?: Frame): Value[];
  argumentsOf(call: Call, frame?: Frame): (index: number) => Value[];
  elementsIn(elements: readonly ts.Expression[], frame?: Frame): Value[][];
  keysOf(node: ts.Node, frame?: Frame): Value[];
  moduleOf(specifier: string, node: ts.Node): Value[];
}
