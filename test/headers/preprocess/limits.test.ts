import { expect, test } from 'vitest';
import { preprocessHeaders } from '../../../src/headers/preprocess-headers.js';
import { hostTarget } from '../../../src/headers/targets/triple.js';
import { disk } from '../../../src/io/disk.js';
import { workspace } from '../../support/workspace.js';
import { header, preprocess } from './support.js';

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
const doubling = (count: number, first: string) => [
  `#define A0 ${first}`,
  ...times(count, (n) => `#define A${n + 1} A${n} A${n}`),
];

test.each([
  ['200 nested includes', ['#include "k.h"']],
  ['1,000,000 tokens in one macro expansion', [...doubling(60, 'x'), 'A60']],
  ['1,000,000 tokens in one macro expansion', ['#define D(x) x x', `${'D('.repeat(60)}x${')'.repeat(60)}`]],
  [
    '100,000 characters in a token made by # or ##',
    ['#define P(x) x##x', '#define D(x) P(x)', `${'D('.repeat(60)}x${')'.repeat(60)}`],
  ],
  ['256 levels of nesting', ['#define F(x) x', `${'F('.repeat(300)}x${')'.repeat(300)}`]],
  ['256 levels of nesting', [`#if ${'('.repeat(100_000)}`]],
  ['256 levels of nesting', [`#if ${'!'.repeat(100_000)}1`]],
  ['256 levels of nesting', times(300, () => '#if 1')],
  ['1,000,000 characters in one directive', [`#define A ${'x '.repeat(600_000)}`]],
])('the limit of %s is named (%#)', (limit, lines) => {
  expect(() => header(lines)).toThrow(new RegExp(`^k\\.h:\\d+: exceeds the limit of ${limit}$`));
});

test('includes that multiply are refused', () => {
  const files = Object.fromEntries(times(41, (n) => [`${n}.h`, n < 40 ? times(2, () => `#include "${n + 1}.h"`) : '']));
  expect(() => preprocess(files, ['0.h'])).toThrow('exceeds the limit of 100,000 includes in one unit');
});

test('a long chain of macros needs no stack', () => {
  expect(header([...times(20_000, (n) => `#define A${n} A${n + 1}`), 'A0']).text).toBe('A20000');
});

test('a line too intricate to scan is refused', () => {
  expect(() => header(['#if 0', '/""'.repeat(8_000_000), '#endif'])).toThrow('k.h: exceeds the limit of 64 MB');
});

test.skipIf(process.platform === 'win32')('an include that is a device or a FIFO is refused, if it is active', () => {
  const project = workspace({
    'device.h': '#include "/dev/zero"',
    'fifo.h': '#include "pipe"',
    'idle.h': '#if 0\n#include "pipe"\n#endif',
  });
  project.run('mkfifo pipe');
  const read = (name: string) => () => preprocessHeaders(disk, [project.path(name)], {}, hostTarget()).problems;
  expect(read('device.h')).toThrow('/dev/zero: is a device or a FIFO');
  expect(read('fifo.h')).toThrow('pipe: is a device or a FIFO');
  expect(read('idle.h')()).toEqual([]);
});
