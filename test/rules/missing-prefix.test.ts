import { expect, test } from 'vitest';
import { missingPrefix } from '../../src/rules/missing-prefix.js';
import { checkWith, lib, WIN64 } from '../support/check-records.js';

const { names, words } = checkWith(missingPrefix);
const prefixes = ['k_', 'K'];

test('a global name outside the prefixes is a warning', async () => {
  expect(await words('', lib('libk.so', 'k_a Kb _ZN1k1fEv helper'), { prefixes })).toEqual([
    'warning: helper is exported by libk.so, and does not start with k_ or K',
    'help: Rename it, or make it static or hidden.',
    'group: names are exported by libk.so, and do not start with k_ or K',
    'at: libk.so',
  ]);
  expect(await names('', lib('libk.so', 'helper'))).toEqual([]);
});

test('the advice depends on who may use the name', async () => {
  expect((await words('', lib('libk.a', 'helper'), { prefixes })).slice(0, 2)).toEqual([
    'warning: helper is global in libk.a, and does not start with k_ or K',
    'help: Rename it, or make it static.',
  ]);
  const declared = await words('int helper(void);', lib('libk.a', 'helper'), { prefixes });
  expect([declared[1], declared[3]]).toEqual([
    'help: Rename it; a macro can keep the old name working.',
    'at: k.h:1 libk.a(0.o)',
  ]);
});

test('names that no author chose are left alone, and a name with several symbols is one', async () => {
  const traits = { a: { isMergeable: true }, b: { binding: 'unique' } } as const;
  const chosenByOthers = lib('libk.so', 'a b _init _ZTV1S _Z1fIiEvv _ZSt4swapRiS_ _Zeq1SS_', traits);
  expect(await names('', [chosenByOthers, lib('app', 'c', {}, { kind: 'executable' })], { prefixes })).toEqual([]);
  expect(await names('', lib('libk.so', '_ZN1SC1Ev _ZN1SC2Ev _ZN1S1nE'), { prefixes })).toHaveLength(2);
  expect(await names('', lib('k.dll', 'f __imp_f'), { prefixes, triple: WIN64 })).toEqual(['warning f']);
});
