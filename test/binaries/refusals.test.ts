import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { isBinary } from '../../src/binaries/identify.js';
import { loadBinary } from '../../src/binaries/load.js';
import { archiveOf, BINARIES, bytesOf, loadBytes, STUB_V4, thinArchiveOf } from './support.js';

const LFS_POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n';

describe('isBinary', () => {
  const judge = (name: string, content: Uint8Array | string) =>
    isBinary(filesFrom({ binaries: { [name]: content } }), name);

  test.each(BINARIES)('knows %s under any name', (name) => expect(judge('unnamed', bytesOf(name))).toBe(true));

  test.each([
    ['script', 'GROUP(libk.so.1)', true],
    ['stub', STUB_V4, true],
    ['pointer', LFS_POINTER, true],
    ['libk.so.1', '', true],
    ['pins.h', 'INPUT(pin_a)\nINPUT(pin_b)', false],
    ['notes', 'MZ is how a DOS program starts, as everybody knows.', false],
    ['source.tar.gz', gzipSync('x'), false],
  ])('%s', (name, content, expected) => expect(judge(name, content)).toBe(expected));
});

test.each([
  [LFS_POINTER, 'looks like a Git LFS pointer'],
  ['', 'is empty'],
  [gzipSync('x'), 'looks like gzip data'],
  ['<!DOCTYPE html><title>404</title>', 'looks like a web page'],
  ['libk.so.1.2', 'looks like a symlink that was checked out as text'],
  ['#include <stdio.h>\n', 'looks like C or C++ source'],
  [Buffer.from('cafebabe00000034', 'hex'), 'looks like a Java class file'],
  [Buffer.from([1, 2, 3]), 'starts with the bytes 01 02 03'],
])('an unknown format is told by its looks (%#)', (content, looks) => {
  expect(() => loadBytes('libk.a', content)).toThrow(`libk.a: not a library or an object file: it ${looks}`);
});

describe('damage', () => {
  test('names the file, the member and the offset', () => {
    const object = bytesOf('elf64.o');
    object[4] = 9;
    expect(() => loadBytes('libk.a', archiveOf(['k.o/', object]))).toThrow(
      'libk.a(k.o): damaged at offset 0x48: the ELF class is neither 32 nor 64 bits',
    );
  });

  test.each(BINARIES)('%s is refused if it is cut off', (name) => {
    const bytes = bytesOf(name);
    expect(() => loadBytes(name, bytes.subarray(0, bytes.length >> 1))).toThrow(/damaged at offset 0x/);
  });

  test('an archive that ends between two members is known by its index', () => {
    const archive = bytesOf('gnu.a');
    expect(() => loadBytes('libk.a', archive.subarray(0, archive.lastIndexOf('/0   ')))).toThrow('the file is cut off');
  });

  test('a stripped object is refused as such, and so is an archive of them', () => {
    expect(() => loadBytes('k.o', bytesOf('stripped.o'))).toThrow('k.o: is stripped');
    expect(() => loadBytes('libk.a', archiveOf(['k.o/', bytesOf('stripped.o')]))).toThrow('libk.a: is stripped');
  });
});

describe('limits', () => {
  /** A 64-bit ELF object whose symbols all have the first name of the string table. */
  function elfOf(symbolCount: number, nameLength: number) {
    const [symbols, names] = [256, 256 + symbolCount * 24];
    const bytes = Buffer.alloc(names + nameLength + 1).fill('n', names, names + nameLength);
    bytesOf('elf64.o').copy(bytes, 0, 0, 64);
    const fields = {
      40: 64,
      60: 3,
      132: 2,
      152: symbols,
      160: symbolCount * 24,
      168: 2,
      216: names,
      224: nameLength + 1,
    };
    for (const [at, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(at));
    return bytes;
  }

  test.each([
    ['symbols', () => elfOf(4_000_001, 1), 'more symbols than the limit of 4,000,000'],
    ['one name', () => elfOf(2, 2 ** 20 + 1), 'a name is longer than the limit of 1048576 bytes'],
    ['all names', () => elfOf(10_000, 100_000), 'more than the limit of 16 times its size'],
    ['slices', () => Buffer.from('cafebabf00000021', 'hex'), 'more slices than the limit of 32'],
    ['sections', () => `\0asm\x01\0\0\0${'\x01\0'.repeat(1002)}`, 'more sections than the limit of 1000'],
    ['a stub', () => `--- !tapi-tbd\ntargets: [${'a,'.repeat(400_000)}]`, 'more entries than the limit of 400,000'],
    ["a stub's nesting", () => `--- !tapi-tbd\ntargets: ${'['.repeat(100_000)}`, 'deeper than the limit of 64'],
  ])('on %s', (_, content, message) => expect(() => loadBytes('k', content())).toThrow(message));

  const loadFirst = (binaries: Record<string, Uint8Array | string>) =>
    loadBinary(filesFrom({ binaries }), Object.keys(binaries)[0]);
  const scripts = (count: number, repeats: number) => ({
    ...Object.fromEntries(
      Array.from({ length: count }, (_, index) => [`s${index}`, `INPUT(${`s${index + 1} `.repeat(repeats)})`]),
    ),
    [`s${count}`]: bytesOf('elf64.o'),
  });

  test('on the depth of scripts', () => {
    expect(loadFirst(scripts(16, 1))).toHaveLength(1);
    expect(() => loadFirst(scripts(17, 1))).toThrow('deeper than the limit of 16');
  });

  test('on scripts that multiply', () => {
    expect(() => loadFirst(scripts(12, 10))).toThrow('more files than the limit of 10,000');
  });

  test('on a thin archive that repeats itself', () => {
    const archive = thinArchiveOf(...Array(101).fill('k.o'));
    expect(() => loadFirst({ 'libk.a': archive, 'k.o': bytesOf('elf64.o') })).toThrow(
      'more often than the limit of 100 times',
    );
  });

  test('an export trie that leads back to its root', () => {
    const dylib = bytesOf('macho.dylib');
    dylib[dylib.indexOf('\0\x01_') + 6] = 0;
    expect(() => loadBytes('k.dylib', dylib)).toThrow('the export trie has a cycle');
  });
});
