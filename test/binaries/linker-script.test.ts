import { expect, test } from 'vitest';
import { parseLinkerScript } from '../../src/binaries/linker-script.js';

test('operators split expressions, and are part of file names', () => {
  const text = 'a=1; PROVIDE(b = 2); /* c = 3; */ SEARCH_DIR(=/opt) GROUP(x=1.a, AS_NEEDED(-lstdc++)) INCLUDE k.ld';
  expect(parseLinkerScript('k', text)).toEqual({
    assigned: ['a'],
    provided: ['b'],
    externs: [],
    searchDirs: ['/opt'],
    inputs: [
      { name: 'x=1.a', isGrouped: true, isAsNeeded: false },
      { name: '-lstdc++', isGrouped: true, isAsNeeded: true },
      { name: 'k.ld', isIncluded: true },
    ],
  });
});
