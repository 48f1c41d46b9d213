import { expect, test } from 'vitest';
import { forEachCompactRelocation } from '../../../src/binaries/elf/compact-relocations.js';
import { withRegion } from '../../../src/binaries/region.js';
import { filesFrom } from '../../../src/audit/inputs/memory.js';

/** Each relocation as its type, symbol, offset and addend. */
function decode(hex: string) {
  const files = filesFrom({ binaries: { table: Buffer.from(hex.replaceAll(' ', ''), 'hex') } });
  const found: unknown[] = [];
  withRegion(files, 'table', (region) =>
    forEachCompactRelocation(region.read(0, region.size, 'a relocation table'), (...fields) => found.push(fields)),
  );
  return found;
}

test('fields change only where the flags say, and may go down', () => {
  expect(decode('1c 2f 05 04 7c  a1 10 7f  0c 84 01')).toEqual([
    [4, 5, 5, 2 ** 32 - 4],
    [4, 4, 265, 2 ** 32 - 4],
    [4, 4, 266, 128],
  ]);
});

test('without addends there are two flags, and offsets are shifted', () => {
  expect(decode('12 07 01 02  0c')).toEqual([
    [2, 1, 4, undefined],
    [2, 1, 16, undefined],
  ]);
});

test('a count past the end of the table is refused', () => expect(() => decode('fc 7f 08')).toThrow(/^table: /));
