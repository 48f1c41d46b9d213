import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { splitIntoBuilds } from '../../src/symbols/build.js';
import { libraries } from '../support/link-records.js';

test.each([
  [{ 'liba.a': 'f', 'libb.a': 'g' }, ['liba.a libb.a']],
  [{ 'liba.a': 'f', 'liba.so.1': 'g' }, ['liba.a', 'liba.so.1']],
  [{ 'liba5.1.a': 'f', 'liba5.3.so': 'g' }, ['liba5.1.a liba5.3.so']],
  [{ 'liba.a': 'f g', 'liba_debug.a': 'f g' }, ['liba.a', 'liba_debug.a']],
  [{ 'liba.a': 'f g h', 'libb.a': 'f g i' }, ['liba.a libb.a']],
  [{ 'liba.a': 'f g h i j', 'libb.so': 'f g' }, ['liba.a', 'libb.so']],
  [{ 'liba.a': 'f', 'liba.so': 'f', 'libb.a': 'g' }, ['liba.a libb.a', 'liba.so libb.a']],
  [{ 'liba.a': 'f', 'liba.so': 'f', 'libb.so': 'g', 'libb.a': 'g' }, ['liba.a libb.a', 'liba.so libb.so']],
])('%j makes the builds %j', (given, builds) => {
  expect(splitIntoBuilds(libraries(given)).map((build) => build.map(({ path }) => path).join(' '))).toEqual(builds);
});

test("Apple's systems are separate builds, and a file that names none is in each", () => {
  const [device, simulator, unmarked] = libraries({ 'liba.a': 'f', 'libb.a': 'g', 'c.o': 'h' });
  device.target = parseTriple('arm64-apple-ios');
  simulator.target = parseTriple('arm64-apple-ios-simulator');
  Object.assign(unmarked, { target: parseTriple('arm64-apple-macos'), isPlatformAssumed: true });
  expect(splitIntoBuilds([device, simulator, unmarked])).toEqual([
    [device, unmarked],
    [simulator, unmarked],
  ]);
  expect(splitIntoBuilds([unmarked, device])).toEqual([[unmarked, device]]);
});
