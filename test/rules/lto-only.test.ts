import { expect, test } from 'vitest';
import { ltoOnly } from '../../src/rules/lto-only.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(ltoOnly);

function archive(...compilers) {
  const library = lib(
    'libk.a',
    compilers.map((_, index) => `k${index}`),
  );
  library.members.forEach((member, index) => (member.ltoOnly = compilers[index]));
  return library;
}

test('members with only compiler IR are one warning', async () => {
  expect(await names('', archive(undefined))).toEqual([]);
  expect(await words('', archive('llvm', 'llvm'))).toEqual([
    'warning: libk.a holds only LLVM bitcode and no machine code',
    'Only a linker with the same or a later LLVM can link it.',
    'help: Build what you release without -flto.',
    'group: files hold only LLVM bitcode and no machine code',
    'at: libk.a',
  ]);
  const some = await words('', archive(undefined, 'gcc'));
  expect([some[0], some.at(-1)]).toEqual([
    "warning: libk.a, in 1 of its members, holds only GCC's IR and no machine code",
    'at: libk.a(1.o)',
  ]);
});
