import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT, workspace } from '../../support/workspace.js';

test('the C++ sample has one of each main fault', () => {
  const inputs = ['include', 'libledger.so'].map((name) => join(PROJECT_ROOT, 'samples/cpp', name));
  expect(workspace().findings('check', ...inputs)).toEqual([
    'error missing-definition ledger::Account::deposit',
    'error signature-mismatch ledger::format',
    'error not-exported ledger::transfer',
    'error linkage-mismatch ledger_version',
    'error not-exported ledger::Journal',
  ]);
});
