import type { Type } from '../model/type.js';
import { unqualified } from '../types/parts.js';
import { UNKNOWN } from './base-types.js';
import { Attribute, Tag } from './codes.js';
import type { Entry } from './entry.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';
import { bareTypeOf } from './origins.js';

/** An entry has a subrange for each dimension. GCC's vectors are arrays with a flag. */
export function readArray(entry: Entry, element: Type): Type {
  const lengths = entry.children().flatMap((child) => (child.tag === Tag.SubrangeType ? [lengthOf(child)] : []));
  if (lengths.length > MAX_REFERENCE_DEPTH) return UNKNOWN;
  const array = lengths.reduceRight<Type>((inner, length) => ({ kind: 'array', element: inner, length }), element);
  return entry.flag(Attribute.GnuVector) ? vectorOf(entry, element, lengths[0]) : array;
}

function vectorOf(entry: Entry, element: Type, length = NaN): Type {
  const scalar = unqualified(element);
  const scalarSize = bareTypeOf(entry)?.number(Attribute.ByteSize) ?? NaN;
  const vectorSize = entry.number(Attribute.ByteSize) ?? scalarSize * length;
  if (scalar.kind !== 'builtin' || !vectorSize) return UNKNOWN;
  return { kind: 'builtin', name: `${scalar.name} __attribute__((vector_size(${vectorSize})))`, vectorSize };
}

/** Nothing for `[]`, and for a bound that is worked out at run time. */
function lengthOf(subrange: Entry): number | undefined {
  const last = subrange.number(Attribute.UpperBound);
  // Older GCC gives [0] a last index of -1, as an unsigned number.
  const length = subrange.number(Attribute.Count) ?? (last === undefined ? -1 : last === 2 ** 32 - 1 ? 0 : last + 1);
  return length < 0 ? undefined : length;
}
