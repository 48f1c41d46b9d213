// Each line fails for one cause, and links once its advice is followed.
import { expect, test } from 'vitest';
import { scene } from './scene.js';

const CALLS_K = 'int k(void); int main(void) { return k(); }';

test('-l finds an older copy first', () => {
  const { replay, advice, write, report } = scene(
    { 'main.c': CALLS_K, 'old.c': 'int old(void) { return 0; }', 'new.c': 'int k(void) { return 0; }' },
    'cc -fPIC -c *.c; mkdir a b; cc -shared old.o -o a/libk.so; cc -shared new.o -o b/libk.so',
  );
  expect(replay('cc main.o -La -Lb -lk')).toEqual(['error unresolved-reference k']);
  expect(advice('cc main.o -La -Lb -lk')).toContain('Write b/libk.so in place of -lk');
  expect(replay('cc main.o -La -Lb b/libk.so')).toEqual([]);
  expect(advice('cc main.o -La -Lb')).toContain('Add b/libk.so at the end');
  write('main.h', 'int main(void);');
  const { findings } = report('check', 'main.h', 'main.o', '--dep=-La', '--dep=-Lb', '--dep=-lk', '--no-undefined');
  expect(findings.map(({ help }) => help)).toEqual([expect.stringContaining('Write b/libk.so in place of -lk')]);
});

test('a library file that -l cannot name', () => {
  const { symaudit, replay } = scene(
    { 'main.c': CALLS_K, 'k.c': 'int k(void) { return 0; }' },
    'cc -c *.c; ar rcs shapes.a k.o; ar rcs libk.a k.o',
  );
  for (const [flags, fix] of [
    ['-L. -lshapes', '-l:shapes.a'],
    ['-lshapes', '-L. -l:shapes.a'],
    ['-L. -llibk', '-lk'],
    ['-L. -llibk.a', '-lk'],
  ]) {
    expect(/write ([^,\n]*)/.exec(symaudit('link', '--', `cc main.o ${flags}`).stderr)![1]).toBe(fix);
    expect(replay(`cc main.o -L. ${fix}`)).toEqual([]);
  }
});

test('a wrapper without --wrap, and --wrap without a wrapper', () => {
  const { replay, advice } = scene(
    {
      'main.c': CALLS_K,
      'k.c': 'int k(void) { return 0; }',
      'spy.c': 'int __real_k(void); int __wrap_k(void) { return __real_k(); }',
    },
    'cc -c *.c',
  );
  expect(advice('cc main.o k.o spy.o')).toContain('Link with -Wl,--wrap=k.');
  expect(advice('cc main.o k.o -Wl,--wrap=k')).toContain('take --wrap=k off the line');
  expect(replay('cc main.o k.o spy.o -Wl,--wrap=k')).toEqual([]);
});

test('a header that declares a shared library hidden', () => {
  const { replay, advice, findings } = scene(
    {
      'k.h': ['#ifdef K_STATIC', '__attribute__((visibility("hidden")))', '#endif', 'int k(void);'],
      'main.c': '#include "k.h"\nint main(void) { return k(); }',
      'k.c': 'int k(void) { return 0; }',
    },
    'cc -fPIC -DK_STATIC -c *.c; cc -c main.c -o plain.o; cc -shared k.o -o libk.so; ar rcs libk.a k.o',
  );
  expect(replay('cc main.o libk.so')).toEqual(['error unresolved-reference k']);
  expect(advice('cc main.o libk.so')).toContain('Its user declares it hidden');
  for (const line of ['cc plain.o libk.so', 'cc main.o libk.a']) expect(replay(line)).toEqual([]);
  expect(findings('check', 'k.h', 'libk.so', '-DK_STATIC')).toEqual([expect.stringMatching(/not-exported k$/)]);
  expect(findings('check', 'k.h', 'libk.a', '-DK_STATIC')).toEqual([]);
});

test('an archive that was built for coverage', () => {
  const { replay, advice, findings } = scene(
    { 'main.c': CALLS_K, 'k.h': 'int k(void);', 'k.c': 'int k(void) { return 0; }' },
    'cc -c main.c; cc --coverage -c k.c; ar rcs libk.a k.o',
  );
  expect(advice('cc main.o libk.a')).toMatch(/compiled with --coverage[^]*Add --coverage at the end/);
  expect(replay('cc main.o libk.a --coverage')).toEqual([]);
  const audit = (...flags: string[]) => findings('check', 'k.h', 'libk.a', ...flags);
  expect(audit()).toEqual(['note unresolved-reference __gcov_exit']);
  expect(audit('--no-undefined')).toEqual(['error unresolved-reference __gcov_exit']);
  expect(audit('--no-undefined', '--dep=--coverage')).toEqual([]);
});

test('two objects with one name link when told to take the first', () => {
  const { linkReport, succeeds } = scene(
    { 'main.c': CALLS_K, 'a.c': 'int k(void) { return 0; }', 'b.c': 'int k(void) { return 1; }' },
    'cc -c *.c',
  );
  const [flag] = /-Wl,[\w-]+/.exec(linkReport('cc main.o a.o b.o').findings[0].help)!;
  expect(succeeds(`cc main.o a.o b.o ${flag}; ./a.out`)).toBe(true);
});

test('only lld follows the libraries that a linked object asks for', () => {
  const { replay, advice, symaudit, succeeds } = scene(
    {
      'main.c': `#pragma comment(lib, "k")\n${CALLS_K}`,
      'k.c': 'int k(void) { return 0; }',
      'spare.c': '#pragma comment(lib, "gone")\nint spare;',
    },
    'clang -c *.c; mkdir lib; ar rcs lib/libk.a k.o spare.o',
  );
  expect(replay('cc -fuse-ld=lld main.o -Llib').filter((each) => each.startsWith('error'))).toEqual([]);
  for (const flag of ['-fuse-ld=bfd', '-fuse-ld=lld -Wl,--no-dependent-libraries'])
    expect(replay(`cc ${flag} main.o -Llib`)).toEqual(['error unresolved-reference k']);
  expect(advice('cc main.o -Llib')).toContain('only lld follows');
  expect(succeeds('cc -fuse-ld=lld main.o k.o')).toBe(false);
  expect(symaudit('link', '--', 'cc -fuse-ld=lld main.o k.o').stderr).toContain('main.o: asks for the library k');
});

test('the unused functions are those that --gc-sections drops once each has a section', () => {
  const { linkReport, run } = scene(
    {
      'main.c': CALLS_K,
      'k.c': [
        'int helper(void) { return 0; } int callback(void) { return 1; } int (*table[])(void) = { callback };',
        'int only_for_spare(void) { return 2; } int spare(void) { return only_for_spare(); }',
        'int k(void) { return helper() + table[0](); }',
      ],
    },
    'cc -c *.c; ar rcs libk.a k.o; cc -ffunction-sections -c k.c; ar rcs libsplit.a k.o',
  );
  run('cc main.o libsplit.a -Wl,--gc-sections');
  const sizes = (file: string) =>
    new Map([...run(`nm -S -t d ${file}`).matchAll(/ (\d+) T (\w+)/g)].map(([, size, name]) => [name, Number(size)]));
  const kept = sizes('a.out');
  const dropped = [...sizes('k.o')].filter(([name]) => !kept.has(name)).sort((a, b) => b[1] - a[1]);
  const bytes = dropped.reduce((sum, [, size]) => sum + size, 0);
  expect(dropped).toHaveLength(2);

  for (const [library, fate, saved] of [
    ['libk.a', 'keeps it', 'none'],
    ['libsplit.a', 'drops it', `about ${bytes} bytes`],
  ]) {
    const [, , unused, savings] = linkReport(`cc main.o ${library}`, '--members', '--verbose').listings;
    expect(unused.rows.sort()).toEqual(dropped.map(([name, size]) => [library, 'k.o', size, fate, name]).sort());
    expect(savings.rows[0][0]).toContain(`would save ${saved} of`);
  }
});
