import { expect, test } from 'vitest';
import { commonSymbol } from '../../src/rules/common-symbol.js';
import { checkWith, lib, MACOS, WIN64 } from '../support/check-records.js';

const { names, words } = checkWith(commonSymbol);

test('a common symbol in a static library is a warning', async () => {
  expect(await words('', lib('libk.a', ['=k', 'k']))).toEqual([
    'warning: k is a common symbol in libk.a(0.o)',
    'A common symbol silently merges with any variable of its name, and some linkers will not pull a member for one.',
    'help: Define it once, with an initializer, or build with -fno-common.',
    'group: variables in libk.a are common symbols',
    'at: libk.a(0.o)',
  ]);
  expect(await names('', [lib('libk.a', ['k', 'k', '=__gnu_lto_slim']), lib('libj.so', '=j')])).toEqual([]);
});

test('the reason and the advice suit the platform', async () => {
  expect((await words('', lib('libk.a', '=_k'), { triple: MACOS }))[1]).toMatch(/^Apple's ranlib/);
  expect((await words('', lib('k.o', '=_k'), { triple: MACOS }))[1]).toMatch(/^A common symbol/);
  expect((await words('', lib('libk.a', '=k'), { triple: WIN64 }))[2]).toBe(
    'help: Define it once, with an initializer.',
  );
});
