import { expect, test } from 'vitest';
import { pairLibraries } from '../../src/release/pair-libraries.js';
import { library } from './support.js';

const fileOf = (file: string, symbols = ['k_a']) =>
  library(symbols, {
    file,
    path: file,
    ...(file.endsWith('.a') ? { linkage: 'static', soname: undefined } : { soname: file }),
  });

function pair(old: string[], next: string[]) {
  const { pairs, removed, added } = pairLibraries(
    old.map((file) => fileOf(file)),
    next.map((file) => fileOf(file)),
  );
  return [
    ...pairs.map(([a, b]) => `${a.file} ${b.file}`),
    ...removed.map(({ file }) => `-${file}`),
    ...added.map(({ file }) => `+${file}`),
  ];
}

test('libraries are paired by name, whatever their versions', () => {
  expect(pair(['libk.so.1', 'libj-1.0.so', 'libx.so'], ['libj-1.1.so', 'libk.so.2', 'liby.so'])).toEqual([
    'libk.so.1 libk.so.2',
    'libj-1.0.so libj-1.1.so',
    '-libx.so',
    '+liby.so',
  ]);
});

test('two single libraries are paired under any names', () => {
  expect(pair(['old.so'], ['new.so'])).toEqual(['old.so new.so']);
});

test('a static variant that only one side names is not a removal', () => {
  expect(pair(['libk.so.1', 'libk.a'], ['libk.so.1'])).toEqual(['libk.so.1 libk.so.1']);
});

test('what the shared variant hides is internal in the archive', () => {
  const release = [fileOf('libk.a', ['k_a', 'scratch']), fileOf('libk.so.1')];
  const [archive] = pairLibraries(release, release).pairs[0]!;
  expect(archive).toMatchObject({ soname: 'libk.so.1', symbols: [{ symbol: 'k_a' }, { isInternal: true }] });
  expect(archive.symbols[0]!.isInternal).toBeUndefined();
});
