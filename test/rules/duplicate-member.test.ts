import { expect, test } from 'vitest';
import { duplicateMember } from '../../src/rules/duplicate-member.js';
import { checkWith, lib } from '../support/check-records.js';

const { names, words } = checkWith(duplicateMember);

function archive(members: string[], kind = 'archive' as const) {
  const library = lib(
    'libk.a',
    members.map((_, index) => `k${index}`),
    {},
    { kind },
  );
  library.members.forEach((member, index) => (member.name = members[index]));
  return library;
}

test('two members of one name are a warning', async () => {
  expect(await words('', archive(['a.dll.o', 'b.o', 'a.dll.o']))).toEqual([
    'warning: libk.a has 2 members named a.dll.o',
    'They link, but ar x keeps only the last, and ar r replaces only the first.',
    'help: Give the object files distinct names.',
    'group: member names are each used more than once in libk.a',
    'at: libk.a(a.dll.o)',
  ]);
});

test("a DLL's imports all have its name", async () => {
  expect(await names('', [archive(['K.DLL', 'K.DLL']), archive(['k.o', 'k.o'], 'import-library')])).toEqual([]);
});

test('members that are alike in size and symbols are one object, added twice', async () => {
  const library = lib('libk.a', ['k', 'k']);
  library.members[1].name = '0.o';
  expect((await words('', library))[0]).toBe('warning: libk.a has 2 copies of 0.o');
  library.members[1].size++;
  expect((await words('', library))[0]).toBe('warning: libk.a has 2 members named 0.o');
});
