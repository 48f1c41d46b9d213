import { expect, test } from 'vitest';
import { workspace } from '../support/workspace.js';

test('--types has the types of an optional header, but not those of a rival definition', () => {
  const { report } = workspace({
    'k/k.h': [
      'typedef long k_id; struct k_lock { int held; };',
      '#ifdef K_BETA',
      '#include "beta.h"',
      '#include "lock-beta.h"',
      '#endif',
      'int k_open(void);',
    ],
    'k/beta.h': 'struct k_beta { k_id id; }; k_id k_try(void);',
    'k/lock-beta.h': 'struct k_lock { char held[64]; };',
  });
  const { types, declarations } = report('decls', 'k', '--types', '--target', 'x86_64-linux-gnu');
  expect(types.map(({ name, size }) => `${name} ${size}`).sort()).toEqual(['k_beta 8', 'k_lock 4']);
  expect(declarations.map(({ name }) => name)).toEqual(['k_open']);
});
