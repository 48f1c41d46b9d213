import { expect, test } from 'vitest';
import { preprocessHeaders } from '../../../../src/headers/preprocess-headers.js';
import { hostTarget, parseTriple } from '../../../../src/headers/targets/triple.js';
import { disk } from '../../../../src/io/disk.js';
import type { HeaderOptions } from '../../../../src/model/declaration.js';
import { workspace } from '../../../support/workspace.js';
import { firstDifference, splitOutput, textsOf } from './compiler-output.js';

function compare(compiler: string, paths: string[], options: HeaderOptions) {
  const target = options.target ? parseTriple(options.target) : hostTarget();
  const { files, units, problems } = preprocessHeaders(disk, paths, options, target);
  expect(problems).toEqual([]);
  expect(units).toHaveLength(1);

  const project = workspace({ all: paths.map((path) => `#include "${path}"`) });
  const flags = [
    `-x ${units[0].language} -std=${units[0].standard}`,
    ...(options.defines ?? []).map((it) => `-D${it}`),
  ];
  const theirs = splitOutput(
    project.run(`${compiler} -w -E ${flags.join(' ')} all`),
    files.map(({ path }) => path),
  );
  return { unit: units[0], theirs };
}

test.each([
  ['zlib.h', []],
  ['zlib.h', ['_FILE_OFFSET_BITS=64', '_LARGEFILE64_SOURCE']],
  ['sqlite3.h', []],
  ['png.h', []],
  ['lzma.h', []],
  ['uv.h', []],
  ['pcre2.h', ['PCRE2_CODE_UNIT_WIDTH=8']],
  ['fftw3.h', []],
  ['git2.h', []],
  ['openssl/x509v3.h', []],
  ['tinyxml2.h', []],
  ['pugixml.hpp', []],
])('%s %s equals gcc -E, by the built-in profile', (name, defines) => {
  const { unit, theirs } = compare('gcc', [`/usr/include/${name}`], { defines });
  expect(theirs.own.length).toBeGreaterThan(1000);
  expect(firstDifference(textsOf(unit.tokens), theirs.own)).toBeUndefined();
});

const C_LIBRARY =
  'assert.h complex.h ctype.h errno.h inttypes.h limits.h math.h pthread.h signal.h stdatomic.h stdio.h stdlib.h string.h sys/socket.h sys/stat.h tgmath.h unistd.h wchar.h';

test.each([
  ['gcc', 'c', 'gnu17', C_LIBRARY],
  ['gcc', 'c', 'c99', C_LIBRARY],
  ['clang', 'c', 'gnu17', C_LIBRARY],
  ['gcc', 'c++', 'gnu++17', 'bits/stdc++.h'],
  ['gcc', 'c++', 'c++20', 'string vector map memory functional ranges'],
  ['x86_64-w64-mingw32-gcc', 'c', 'gnu17', 'stdio.h windows.h'],
] as const)('the system headers equal %s -E as %s (%s)', (compiler, language, standard, names) => {
  const project = workspace({ 'k.h': names.split(' ').map((name) => `#include <${name}>`) });
  const target = compiler.includes('mingw') ? 'x86_64-w64-mingw32' : undefined;
  const { unit, theirs } = compare(compiler, [project.path('k.h')], { compiler, language, standard, target });
  expect(theirs.foreign.length).toBeGreaterThan(10_000);
  expect(firstDifference(textsOf(unit.foreignTokens()), theirs.foreign)).toBeUndefined();
});

test("without --cc, the host's libstdc++ is found and its string ABI can be switched", () => {
  const project = workspace({
    'k.hpp': ['#include <string>', '_GLIBCXX_RELEASE _GLIBCXX_USE_CXX11_ABI __GLIBC_MINOR__'],
  });
  for (const defines of [[], ['_GLIBCXX_USE_CXX11_ABI=0']]) {
    const { unit, theirs } = compare('gcc', [project.path('k.hpp')], { defines });
    expect(textsOf(unit.tokens)).toEqual(theirs.own);
  }
});

test("without --cc, MinGW's headers are found for a MinGW target", () => {
  const project = workspace({
    'k.h': ['#include <windows.h>', 'WINBASEAPI int WINAPI k_open(void); __MINGW64_VERSION_MAJOR'],
  });
  const { unit, theirs } = compare('x86_64-w64-mingw32-gcc', [project.path('k.h')], { target: 'x86_64-w64-mingw32' });
  expect(textsOf(unit.tokens)).toEqual(theirs.own);
});

test.each([
  ['no-such-compiler', /^--cc no-such-compiler: no such program$/],
  ['true', /^--cc true: did not list its macros/],
  ['gcc --no-such-flag', /^--cc gcc --no-such-flag: .*error: .*no-such-flag/],
])('--cc %s is refused', (compiler, message) => {
  const project = workspace({ 'k.h': '' });
  expect(() => preprocessHeaders(disk, [project.path('k.h')], { compiler }, hostTarget())).toThrow(message);
});
