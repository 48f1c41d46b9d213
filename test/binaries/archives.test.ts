import { closeSync, openSync, writeSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { workspace } from '../support/workspace.js';
import { archiveOf, built, bytesOf, described, load, loadBytes, memberHeader, thinArchiveOf } from './support.js';

const OBJECT = bytesOf('elf64.o');
const NAMES = ['k_hidden', 'k_hook', 'k_level', 'k_limit', 'k_open'];
const read = (...entries: Parameters<typeof archiveOf>) => loadBytes('libk.a', archiveOf(...entries))[0];

test.each(['gnu.a', 'gnu64.a', 'bsd.a', 'universal.a', 'static.lib'])(
  '%s has its members and a current index',
  (name) => {
    const [{ members, faults, index }] = load(built(name));
    expect(members.map((member) => member.name).sort()).toEqual(['k.o', 'member-with-a-long-name.o']);
    expect([faults, index]).toEqual([[], { state: 'current', unlisted: [], phantom: [] }]);
  },
);

describe('the index', () => {
  test('may be absent', () => {
    const { index } = read(['k.o/', OBJECT]);
    expect([index!.state, index!.unlisted.sort()]).toEqual(['absent', NAMES]);
  });

  test('is not needed by an empty archive', () => {
    expect(read()).toMatchObject({ members: [], faults: [], index: { state: 'current' } });
  });

  test('is stale once a member has changed', () => {
    const archive = bytesOf('gnu.a');
    archive.write('k_shut', archive.lastIndexOf('k_open'));
    expect(loadBytes('libk.a', archive)[0].index).toEqual({
      state: 'stale',
      unlisted: ['k_shut'],
      phantom: ['k_open'],
    });
  });

  test("is Microsoft's second linker member, which lists a repeated name once", () => {
    const names = NAMES.map((name) => `_${name}\0`).join('');
    const index = Buffer.concat([Buffer.alloc(16), Buffer.from(NAMES.flatMap(() => [1, 0])), Buffer.from(names)]);
    const specials: Parameters<typeof archiveOf> = [
      ['/', '\0\0\0\0'],
      ['/', index],
      ['//', 'a-name-that-ends-with-nul.obj\0'],
    ];
    index.writeUInt32LE(2, 0);
    index.writeUInt32LE(archiveOf(...specials).length, 4);
    index.writeUInt32LE(NAMES.length, 12);
    const library = read(...specials, ['/0', bytesOf('coff.obj')], ['again.obj/', bytesOf('coff.obj')]);
    expect([library.members[0].name, library.index!.state]).toEqual(['a-name-that-ends-with-nul.obj', 'current']);
  });
});

describe('a member is set aside if it is', () => {
  const LTCG = Buffer.concat([Buffer.from([0, 0, 0xff, 0xff, 1, 0, 0x64, 0x86]), Buffer.alloc(40, 1)]);

  test.each([
    ['an archive', bytesOf('gnu.a'), 'nested-archive', 'is itself an archive', 7],
    [
      'for another machine',
      bytesOf('elf32be.o'),
      'foreign-architecture',
      'is for powerpc, but the archive is for x86_64',
      6,
    ],
    [
      'of another format',
      bytesOf('macho.o'),
      'foreign-architecture',
      'is for x86_64 Mach-O, but the archive is for x86_64 ELF',
      6,
    ],
    ['stripped', bytesOf('stripped.o'), 'not-an-object', 'is stripped', 0],
    ['text', 'Read me.\n', 'not-an-object', 'looks like text', 0],
    ['compiled with /GL', LTCG, 'unreadable', '/GL', 0],
  ])('%s', (_, content, cause, detail, nameCount) => {
    const { members, faults } = read(['odd/', content], ['a.o/', OBJECT], ['b.o/', OBJECT]);
    expect(members.map(({ name }) => name)).toEqual(['a.o', 'b.o']);
    expect(faults).toEqual([
      { member: 'odd', cause, detail: expect.stringContaining(detail), names: expect.any(Array) },
    ]);
    expect(faults[0].names).toHaveLength(nameCount);
  });
});

describe('a thin archive', () => {
  test('finds its members beside itself, and says which are gone', () => {
    const { path } = workspace({ 'lib/libk.a': thinArchiveOf('../k.o', 'gone.o'), 'k.o': OBJECT });
    expect(load(path('lib/libk.a'))[0]).toMatchObject({
      isThin: true,
      members: [{ name: '../k.o' }],
      faults: [{ member: 'gone.o', cause: 'missing-file' }],
    });
  });

  test('that names itself is not followed round', () => {
    const { path } = workspace({ 'libk.a': thinArchiveOf('libk.a') });
    expect(load(path('libk.a'))[0].faults).toMatchObject([{ cause: 'nested-archive' }]);
  });

  test.skipIf(process.platform === 'win32')('never reads a FIFO', () => {
    const { path, run } = workspace({ 'libk.a': thinArchiveOf('pipe.o') });
    run('mkfifo pipe.o');
    expect(() => load(path('libk.a'))).toThrow('pipe.o is a device or a FIFO');
  });
});

test('many members of many sizes are each read whole, though their memory is reused', () => {
  const padded = (index: number) => Buffer.concat([OBJECT, Buffer.alloc((index * 7919) % 50_000)]);
  const entries = Array.from({ length: 400 }, (_, index): [string, Buffer] => ['/0', padded(index)]);
  const { path } = workspace({ 'libk.a': archiveOf(['//', 'a-rather-long-member-name.o/\n'], ...entries) });
  const [library] = load(path('libk.a'));
  const [first] = library.members;
  expect(library.members.map(({ name, symbols }) => [name, symbols])).toEqual(
    entries.map(() => [first.name, first.symbols]),
  );
});

test.skipIf(process.platform === 'win32')('a member is found past 4 GB', () => {
  const { path } = workspace();
  const size = 5 * 2 ** 30;
  const file = openSync(path('libk.a'), 'w');
  writeSync(file, Buffer.concat([Buffer.from(`!<arch>\n${memberHeader('huge.o/', size)}`), OBJECT]));
  const tail = archiveOf(['last.o/', OBJECT]).subarray(8);
  writeSync(file, tail, 0, tail.length, 68 + size);
  closeSync(file);
  const [library] = load(path('libk.a'));
  expect(library.members.map(({ name }) => name)).toEqual(['huge.o', 'last.o']);
  expect(described(library).filter((line) => line === 'k_open function')).toHaveLength(2);
});
