import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';
import { EXAMPLES, TARGETS } from '../../types/constants/examples.js';

test.each(Object.keys(TARGETS).map((target, index) => [target, index] as const))(
  'clang gives the example constants the same values on %s',
  (target, index) => {
    const assertions = EXAMPLES.map(([text, ...values]) => {
      const value = values[index] ?? values[0];
      return `_Static_assert((unsigned long long)(${text}) == ${value}ull && ((${text}) < 0) == ${Number(value < 0n)}, "");`;
    });
    expect(workspace({ 'k.c': assertions }).run(`clang --target=${target} -w -fsyntax-only k.c`)).toBe('');
  },
);
