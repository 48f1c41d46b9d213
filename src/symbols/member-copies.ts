import { memoize } from '../model/collections.js';
import type { Member } from '../model/library.js';

const tableOf = memoize(({ symbols }: Member): string =>
  symbols.map(({ name, letter, size, value }) => `${name} ${letter} ${size} ${value}`).join('\n'),
);

/** Whether two members are one object added twice, as far as their names, sizes and symbol tables show. */
export function areCopies(one: Member, other: Member): boolean {
  return (
    one.name !== undefined && one.name === other.name && one.size === other.size && tableOf(one) === tableOf(other)
  );
}
