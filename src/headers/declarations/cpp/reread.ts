/** Reads a declaration again with the types of other libraries, at no more cost than it takes. */
import { lazy } from '../../../model/collections.js';
import type { Declaration } from '../../../model/declaration.js';
import type { Type } from '../../../model/type.js';
import { isUnresolved, someType, typesOf } from '../../../types/parts.js';
import type { ForeignPart } from '../../unit.js';
import type { Collector } from './collector.js';

/** `settled` holds the token indexes of the names whose declarations need no second reading. */
export type Read = (foreign: ForeignPart, settled: ReadonlySet<number>) => Collector;

/** The result gives nothing for a declaration of another unit. */
export function rereader(first: Collector, read: Read): (declaration: Declaration) => Declaration | undefined {
  const indexes = lazy(() => new Map([...first.byIndex].reverse().map(([index, each]) => [each, index])));
  const settled = lazy(() => new Set([...first.byIndex].flatMap(([index, each]) => (isSettled(each) ? index : []))));
  // The standard library is most of the text, and its common types are built in.
  const withoutStandard = lazy(() => read('without-c++-library', settled()));
  const withAll = lazy(() => read('all', settled()));

  return (declaration) => {
    const index = indexes().get(declaration);
    if (index === undefined || settled().has(index)) return undefined;
    const second = lacksStandardType(declaration) ? declaration : withoutStandard().byIndex.get(index);
    return second && lacksStandardType(second) ? withAll().byIndex.get(index) : second;
  };
}

/** A member function that needs no symbol. Any other function may turn out to be the definition of one that does. */
function isSettled({ cpp, form }: Declaration): boolean {
  return !!cpp?.access && !!cpp.signature && form === 'self-contained';
}

/** The members of standard templates stay unknown in any case, since they come from specializations. */
function lacksStandardType({ cpp }: Declaration): boolean {
  const isLacking = (type: Type): boolean =>
    type.kind === 'named' &&
    isUnresolved(type) &&
    type.path[0]?.name === 'std' &&
    !type.path.slice(0, -1).some(({ templateArguments }) => templateArguments);
  return !!cpp && typesOf(cpp).some((type) => someType(type, isLacking));
}
