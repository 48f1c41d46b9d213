/** Which member functions are virtual, and which of their bases' functions they override. */
import { groupBy, memoize } from '../../model/collections.js';
import type { FunctionSignature, Type } from '../../model/type.js';
import { compareTypes } from '../compare.js';
import { VOID } from '../parts.js';
import type { Method } from './body.js';
import type { CompleteRecord } from './record.js';

export interface Virtual {
  method: Method;
  owner: CompleteRecord;
  /** In all its bases, direct or not. */
  overridden: Virtual[];
  /** Whether it overrides another, or which, depends on a type that is not known. */
  isDoubtful: boolean;
  /** A destructor that is virtual because that of a base is. */
  isImplicit?: boolean;
}

const ancestorsOf = memoize((record: CompleteRecord): CompleteRecord[] => [
  ...new Set(record.bases.flatMap((base) => [base.record, ...ancestorsOf(base.record)])),
]);

const virtualsByName = memoize((record: CompleteRecord) => groupBy(virtualsOf(record), ({ method }) => keyOf(method)));

/** In order of declaration. */
export const virtualsOf = memoize((owner: CompleteRecord): Virtual[] => {
  const { methods } = owner.body;
  const implicit: Method = { name: '~', special: 'destructor' };
  const all = methods.some(({ special }) => special === 'destructor') ? methods : [...methods, implicit];
  return all.flatMap((method) => {
    if (method !== implicit && (!method.signature || method.special?.endsWith('constructor'))) return [];
    const namesakes = ancestorsOf(owner).flatMap((ancestor) => virtualsByName(ancestor).get(keyOf(method)) ?? []);
    const likenesses = namesakes.map((other) =>
      method.special === 'destructor'
        ? 'same'
        : compareTypes(asType(method.signature!), asType(other.method.signature!)),
    );
    const overridden = namesakes.filter((_, index) => likenesses[index] === 'same' || likenesses[index] === 'alike');
    const isDoubtful = overridden.length === 0 && (method.saysOverride === true || likenesses.includes('unknown'));
    const isVirtual = method.saysVirtual || overridden.length > 0 || isDoubtful;
    return isVirtual ? [{ method, owner, overridden, isDoubtful, isImplicit: method === implicit }] : [];
  });
});

function keyOf({ name, special }: Method): string {
  return special === 'destructor' ? '~' : name;
}

/** An override may return another type. */
function asType(signature: FunctionSignature): Type {
  return { kind: 'function', signature: { ...signature, returns: VOID } };
}
