import { expect, test } from 'vitest';
import { BUILT, debugOf } from './support.js';

const stripped = { 'lib/linked.so': BUILT['linked.so'] };

test.each([
  ['beside it', 'lib/linked.debug', []],
  ['in .debug', 'lib/.debug/linked.debug', []],
  ['under /usr/lib/debug', 'usr/lib/debug/lib/linked.debug', []],
  ['in a named folder', 'symbols/linked.debug', ['symbols']],
  ['in an unpacked package', 'package/usr/lib/debug/lib/linked.debug', ['package']],
])('a debug link is followed to a file %s', async (_, path, debugDirs) => {
  const debug = await debugOf('lib/linked.so', { ...stripped, [path]: BUILT['linked.debug'] }, { debugDirs });
  expect(debug.definitionOf('k_other')?.place).toEqual({ file: 'k.c', line: 5 });
});

test('a library that was unpacked too is found by the end of its path', async () => {
  const files = {
    'tmp/usr/lib/linked.so': BUILT['linked.so'],
    'tmp/usr/lib/debug/usr/lib/linked.debug': BUILT['linked.debug'],
  };
  expect((await debugOf('tmp/usr/lib/linked.so', files, { debugDirs: ['tmp'] })).isDescribed).toBe(true);
});

test('a debug file may have the name of a library', async () => {
  const files = { ...stripped, 'lib/linked.debug': BUILT['linked.so'] };
  expect((await debugOf('lib/linked.so', files)).problems()).toEqual([]);
  const found = await debugOf('lib/linked.so', { ...files, 'usr/lib/debug/lib/linked.debug': BUILT['linked.debug'] });
  expect(found.isDescribed).toBe(true);
});

test('a debug file that is not installed is no problem', async () => {
  const debug = await debugOf('lib/linked.so', { ...stripped, 'symbols/linked.debug': BUILT['linked.debug'] });
  expect([debug.isDescribed, debug.problems()]).toEqual([false, []]);
});

test('one whose checksum does not fit is not used, and a later one that fits is', async () => {
  const files = { ...stripped, 'lib/linked.debug': Buffer.concat([BUILT['linked.debug'], Buffer.from([0])]) };
  const stale = await debugOf('lib/linked.so', files);
  expect([stale.isDescribed, stale.problems()]).toEqual([false, ['absent: lib/linked.debug is from another build']]);
  const found = await debugOf('lib/linked.so', { ...files, 'lib/.debug/linked.debug': BUILT['linked.debug'] });
  expect([found.isDescribed, found.problems()]).toEqual([true, []]);
});

test.each([
  ['split.o', 'split.dwo', 'split.dwo'],
  ['packed.so', 'packed.so.dwp', 'packed.dwo'],
  ['dwz.so', 'dwz.debug', 'dwz.debug'],
])('%s needs %s, which may have been moved with it', async (binary, part, named) => {
  const alone = { [`lib/${binary}`]: BUILT[binary] };
  const lacking = await debugOf(`lib/${binary}`, alone);
  lacking.definitionOf('k_count');
  expect(lacking.problems()).toEqual([`absent: ${named} was not found, or is from another build`]);

  for (const folder of ['lib', 'symbols']) {
    const moved = await debugOf(
      `lib/${binary}`,
      { ...alone, [`${folder}/${part}`]: BUILT[part] },
      { debugDirs: [folder] },
    );
    expect([moved.definitionOf('k_count')?.name, moved.problems()]).toEqual(['k_count', []]);
  }
});

test('a supplement with another ID is not used', async () => {
  const debug = await debugOf('dwz.so', { 'dwz.so': BUILT['dwz.so'], 'dwz.debug': BUILT['zlib.so'] });
  debug.definitionOf('k_count');
  expect(debug.problems()).toEqual(['absent: dwz.debug was not found, or is from another build']);
});

test('debugInfo: false reads none, and a folder that is not there is refused', async () => {
  const debug = await debugOf('dwarf5.o', BUILT, { debugInfo: false });
  expect([debug.isDescribed, debug.definitionOf('k_count')]).toEqual([false, undefined]);
  await expect(debugOf('dwarf5.o', BUILT, { debugDirs: ['nowhere'] })).rejects.toThrow('nowhere: no such folder');
});
