/** Reads a declaration again with the types of other libraries, at no more cost than it takes. */
import { lazy } from '../../../model/collections.js';
import type { Declaration } from '../../../model/declaration.js';
import type { Type } from '../../../model/type.js';
import { isUnresolved, someType, typesOf } from '../../../types/parts.js';
import type { ForeignPart } from '../../unit.js';
import type { Collector } from './collector.js';

/** The result gives nothing for a declaration of another unit. */
export function rereader(
  first: Collector,
  read: (foreign: ForeignPart) => Collector,
): (declaration: Declaration) => Declaration | undefined {
  const indexes = lazy(() => {
    const byDeclaration = new Map<Declaration, number>();
    first.byIndex.forEach((each, index) => byDeclaration.has(each) || byDeclaration.set(each, index));
    return byDeclaration;
  });
  // The standard library is most of the text, and its common types are built in.
  const withoutStandard = lazy(() => read('without-c++-library'));
  const withAll = lazy(() => read('all'));

  return (declaration) => {
    const index = indexes().get(declaration);
    if (index === undefined) return undefined;
    const second = lacksStandardType(declaration) ? declaration : withoutStandard().byIndex.get(index);
    return second && lacksStandardType(second) ? withAll().byIndex.get(index) : second;
  };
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
