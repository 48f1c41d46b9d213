// Binaries without headers, held against what the real loader does with them.
import { expect, test } from 'vitest';
import { scene } from './scene.js';

const loads = (command: string) => `LD_BIND_NOW=1 ${command} || exit 1`;

test('a plugin finds only the names that its host exports', () => {
  const { findings, report, succeeds, symaudit } = scene(
    {
      'host.h': 'int host_api(void);',
      'host.c':
        '#include <dlfcn.h>\nint host_api(void) { return 0; } int main(void) { return !dlopen("./plugin.so", RTLD_NOW); }',
      'plugin.c': 'int host_api(void); int start(void) { return host_api(); }',
    },
    'cc -shared -fPIC plugin.c -o plugin.so; cc host.c -o shut; cc host.c -rdynamic -o open; cc -c host.c',
  );
  expect([succeeds('./shut'), succeeds('./open')]).toEqual([false, true]);
  expect(symaudit('plugin.so').stderr).toMatch(/no headers to audit.*--no-undefined/);
  const sound = report('check', 'plugin.so', '--no-undefined', '--dep', 'open');
  expect([sound.findings, sound.listings[0].rows[0]]).toEqual([[], ['open']]);
  expect(report('check', 'plugin.so', '--no-undefined', '--dep', 'shut').findings).toMatchObject([
    { severity: 'error', name: 'host_api', help: expect.stringContaining('-rdynamic') },
  ]);
  expect(findings('check', 'host.h', 'shut')).toEqual(['error not-exported host_api']);
  expect(findings('clash', 'shut', 'host.o')).toEqual([]);
  expect(findings('clash', 'open', 'host.o')).toContain('error symbol-collision host_api');
});

test('a program needs each name in the version that it was linked with', () => {
  const releases = {
    built: 'K_1 { global: k_a; }; K_2 { global: k_b; } K_1;',
    older: 'K_1 { global: k_a; local: *; };',
    without: 'K_1 { global: k_a; local: *; }; K_2 { };',
    moved: 'K_1 { global: k_a; k_b; }; K_2 { };',
    newer: 'K_1 { global: k_a; }; K_2 { } K_1; K_3 { } K_2;',
  };
  const { findings, succeeds } = scene(
    {
      'main.c': 'int k_a(void), k_b(void); int main(void) { return k_a() + k_b(); }',
      'k.c': 'int k_a(void) { return 0; } int k_b(void) { return 0; }',
      'newer.c': 'int k_a(void) { return 0; } int old(void) { return 0; } __asm__(".symver old, k_b@K_2");',
      ...Object.fromEntries(Object.entries(releases).map(([name, script]) => [`${name}/k.map`, script])),
    },
    `for r in */; do s=k.c; [ $r != newer/ ] || s=newer.c
       cc -shared -fPIC $s -Wl,-soname,libk.so.1,--version-script=$r/k.map -o $r/libk.so.1; done
     cc main.c built/libk.so.1 -o app`,
  );
  const verdicts = Object.keys(releases).map((release) => {
    const found = findings('check', 'app', '--dep', `${release}/libk.so.1`);
    expect(found.length === 0, release).toBe(succeeds(loads(`LD_LIBRARY_PATH=${release} ./app`)));
    return found.join();
  });
  const error = 'error unresolved-reference k_b';
  expect(verdicts).toEqual(['', error, error, error, '']);
});

test('a C++ plugin that was linked as C lacks its runtime', () => {
  const { findings } = scene(
    { 'plugin.cpp': 'int *make() { return new int; }' },
    'c++ -fPIC -c plugin.cpp; cc -shared plugin.o -o as-c.so; c++ -shared plugin.o -o as-cpp.so',
  );
  expect(findings('check', 'as-c.so', '--no-undefined')).toEqual(['error unresolved-reference operator new']);
  expect(findings('check', 'as-cpp.so', '--no-undefined')).toEqual([]);
});

test("a Python module may use the interpreter's names and libm, and no others", () => {
  const { findings } = scene(
    {
      'fast.c': [
        'void *PyModuleDef_Init(void *); double cos(double), seed; int helper(void);',
        'void *PyInit_fast(void) { return cos(seed) > 0 && HELPER ? PyModuleDef_Init(0) : 0; }',
      ],
    },
    "mkdir bad; cc -shared -fPIC fast.c -DHELPER=1 -o fast.so; cc -shared -fPIC fast.c '-DHELPER=helper()' -o bad/fast.so",
  );
  expect(findings('check', 'fast.so')).toEqual([]);
  expect(findings('check', 'bad/fast.so')).toEqual(['error unresolved-reference helper']);
});
