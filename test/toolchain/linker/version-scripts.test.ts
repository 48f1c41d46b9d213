import { expect, test } from 'vitest';
import { scene } from './scene.js';

test.each(['bfd', 'lld'])('with %s, an entry without a definition fails only on request', (linker) => {
  const { replay, advice } = scene(
    {
      'k.c': 'int k_open(void) { return 0; }',
      'more.c': 'int k_more(void) { return 0; }',
      'k.map': 'K_1 { global: k_open; k_more; local: *; };',
    },
    'cc -fPIC -c *.c; ar rcs libmore.a more.o',
  );
  const line = `cc -fuse-ld=${linker} -shared k.o -Wl,--version-script=k.map`;
  const strict = `${line} -Wl,--no-undefined-version`;
  expect(replay(line)).toEqual(['warning export-list k_more']);
  expect(replay(strict)).toEqual(['error export-list k_more']);
  expect(replay(`${strict} more.o`)).toEqual([]);
  expect(replay(`${strict} libmore.a`)).toEqual([`${linker === 'lld' ? 'warning' : 'error'} export-list k_more`]);
  expect(replay(`${strict} ${/-Wl,--whole.*/.exec(advice(`${strict} libmore.a`))![0]}`)).toEqual([]);
});

test.each(['bfd', 'lld'])('with %s, .symver in a shared library needs its node', (linker) => {
  const { replay, linkReport, write } = scene(
    {
      'k.c': 'int k_old(void) { return 0; } __asm__(".symver k_old, k_open@K_1"); int main(void) {}',
      'k.map': 'K_2 { global: *; };',
    },
    'cc -fPIC -c k.c',
  );
  const line = `cc -fuse-ld=${linker} -shared k.o -Wl,--version-script=k.map`;
  expect(replay(`cc -fuse-ld=${linker} k.o`)).toEqual([]);
  expect(replay(`cc -fuse-ld=${linker} -shared k.o`)).toEqual(['error export-list K_1']);
  expect(replay(line)).toEqual(['error export-list K_1']);
  write('k.map', [linkReport(line).findings[0].help.split(': ')[1], 'K_2 { global: *; };']);
  expect(replay(line)).toEqual([]);
});

test('a name that the program keeps to itself is lost to a shared library', () => {
  const { replay } = scene(
    {
      'main.c': 'int hi(void); int main(void) { return hi(); }',
      'hi.c': 'int lo(void); int hi(void) { return lo(); }',
      'lo.c': 'int lo(void) { return 0; }',
      'none.map': '{ local: *; };',
      'lo.map': '{ global: lo; local: *; };',
    },
    'cc -fPIC -c *.c; ar rcs liblo.a lo.o; cc -shared hi.o -o libhi.so',
  );
  const verdict = (flag: string) => replay(`cc main.o libhi.so liblo.a -Wl,${flag}`);
  for (const flag of ['--exclude-libs=ALL', '--exclude-libs,libx.a:liblo.a', '--version-script=none.map'])
    expect(verdict(flag)).toEqual(['error unresolved-reference lo']);
  for (const flag of ['--exclude-libs=libx.a', '--version-script=lo.map']) expect(verdict(flag)).toEqual([]);
});

test('only a name that the script makes local may be reached without the GOT', () => {
  const { replay } = scene(
    {
      'k.c': 'int k_count; int k_next(void) { return ++k_count; }',
      'all.map': '{ global: k_*; local: *; };',
      'code.map': '{ global: k_next; local: *; };',
    },
    'cc -fPIE -c k.c',
  );
  expect(replay('cc -shared k.o -Wl,--version-script=all.map')).toEqual(['error not-pic k.o']);
  expect(replay('cc -shared k.o -Wl,--version-script=code.map')).toEqual([]);
});
