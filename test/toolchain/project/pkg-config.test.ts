import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const pc = (name: string, ...lines: string[]) => [
  'prefix=${pcfiledir}',
  `Name: ${name}`,
  'Description: d',
  'Version: 1',
  ...lines,
];
const K = ['Cflags: -I"${prefix}/include" -DK_MATH', 'Libs: -L"${prefix}/lib" -lk'];
const DEP = { 'dep.c': 'int dep_add(int v) { return v; }', 'dep.pc': pc('dep', 'Libs: -L${prefix}/lib -ldep') };

/** A prefix in which each NAME.c is installed as lib/libNAME.a. */
function prefix(files: Parameters<typeof workspace>[0]) {
  const space = workspace({
    'include/k.h': ['#ifdef K_MATH', 'double k_ln(double);', '#endif'],
    'k.c': 'double k_ln(double v) { return v; }',
    'k.pc': pc('k', ...K),
    'main.c': ['double k_ln(double);', 'int main(void) { return k_ln(1); }'],
    ...files,
  });
  space.env.PKG_CONFIG_PATH = space.root;
  space.run(
    'mkdir lib; for c in *.c; do [ $c = main.c ] || { cc -fPIC -c $c; ar rcs lib/lib${c%.c}.a ${c%.c}.o; }; done',
  );
  return { ...space, links: (option = '') => space.succeeds(`cc main.c $(pkg-config ${option} --libs k)`) };
}

test('Libs.private must name what the static library needs', () => {
  const { links, report, write } = prefix({ 'k.c': ['#include <math.h>', 'double k_ln(double v) { return log(v); }'] });
  expect(links('--static')).toBe(false);
  expect(report('check', '--pkg', 'k').findings).toMatchObject([
    {
      severity: 'error',
      rule: 'unresolved-reference',
      name: 'log',
      help: expect.stringContaining('Libs.private in k.pc'),
    },
  ]);
  write('k.pc', pc('k', ...K, 'Libs.private: -lm'));
  expect(links('--static')).toBe(true);
  expect(report('check', '--pkg', 'k')).toMatchObject({ findings: [], summary: { declarations: 1 } });
});

test('Requires.private serves the static library, but not a shared one that was linked without it', () => {
  const { links, findings, run } = prefix({
    ...DEP,
    'k.c': 'int dep_add(int); double k_ln(double v) { return dep_add(v); }',
    'k.pc': pc('k', ...K, 'Requires.private: dep'),
  });
  expect([links('--static'), findings('check', '--pkg', 'k')]).toEqual([true, []]);
  run('cc -shared k.o -o lib/libk.so');
  expect([links(), findings('check', '--pkg', 'k')]).toEqual([false, ['error unresolved-reference dep_add']]);
});

test("a dependency's header in the same folder proves no fault", () => {
  const { findings } = prefix({
    ...DEP,
    'include/dep.h': 'int dep_add(int);',
    'k.pc': pc('k', ...K, 'Requires.private: dep'),
  });
  expect(findings('check', '--pkg', 'k').filter((finding) => finding.startsWith('error'))).toEqual([]);
});

test('in a shared prefix, the headers that declare its exports are its own', () => {
  const { findings, report, write } = prefix({ 'other.c': 'int other;', 'include/other.h': 'int other_open(void);' });
  expect(report('check', '--pkg', 'k')).toMatchObject({ findings: [], summary: { declarations: 1 } });
  write('include/k.h', '#include <k/math.h>');
  write('include/k/math.h', ['double k_ln(double);', 'double k_exp(double);']);
  write('include/k/plugin.h', 'int k_plugin_open(void);');
  expect(findings('check', '--pkg', 'k')).toEqual(['error missing-definition k_exp', 'warning unread-input plugin.h']);
});

test("a dependency's folder in Cflags is not taken for the package's own", () => {
  const { findings, report } = prefix({
    ...DEP,
    'include/k/k.h': 'double k_ln(double);',
    'include/other/other.h': 'int other_open(void);',
    'k.pc': pc('k', 'Cflags: -I${prefix}/include -I${prefix}/include/other', K[1]),
  });
  expect(findings('check', '--pkg', 'k')).toEqual([]);
  expect(report('check', '--pkg', 'k').summary.declarations).toBe(1);
});

test('the C++ runtime is only an error to leave out where the headers are seen to be C', () => {
  const w = prefix({
    ...DEP,
    'k.pc': pc('k', K[1]),
    'include/k.h': '',
    'api.h': 'double k_ln(double);',
    'k.cpp': 'int *k_make() { return new int; }',
  });
  w.run('c++ -c k.cpp -o made.o; ar rs lib/libk.a made.o');
  const severityOf = (...paths: string[]) =>
    w.report('check', '--pkg', 'k', ...paths).findings.find(({ rule }) => rule === 'unresolved-reference')?.severity;
  expect([severityOf(), severityOf('api.h')]).toEqual(['warning', 'error']);
});

test('the C++ driver brings libm for the members that only C++ users pull in', () => {
  const w = prefix({
    'include/k.h': ['#ifdef __cplusplus', 'extern "C"', '#endif', 'double k_ln(double);'],
    'include/k.hpp': 'namespace k { double *grow(double); }',
    'grow.cpp': ['#include <cmath>', 'namespace k { double *grow(double v) { return new double(std::exp(v)); } }'],
  });
  const errors = () => w.findings('check', '--pkg', 'k').filter((finding) => finding.startsWith('error'));
  w.run('c++ -c grow.cpp; ar rs lib/libk.a grow.o');
  expect([w.links('--static'), errors()]).toEqual([true, []]);
  w.write('k.c', ['#include <math.h>', 'double k_ln(double v) { return log(v); }']);
  w.run('cc -c k.c; ar rs lib/libk.a k.o');
  expect([w.links('--static'), errors()]).toEqual([false, ['error unresolved-reference log']]);
});

test('a declared name must be in Libs, and not only in what those libraries load', () => {
  const w = prefix({
    ...DEP,
    'include/k.h': 'double k_ln(double); int dep_add(int);',
    'k.c': 'int dep_add(int); double k_ln(double v) { return dep_add(v); }',
    'main.c': 'int dep_add(int); double k_ln(double); int main(void) { return dep_add(k_ln(1)); }',
  });
  w.run('rm lib/*; cc -shared dep.o -o lib/libdep.so; cc -shared k.o -Llib -ldep -Wl,-rpath,$PWD/lib -o lib/libk.so');
  expect([w.links(), w.findings('check', '--pkg', 'k')]).toEqual([false, ['error missing-definition dep_add']]);
  expect(w.findings('check', 'include', 'lib/libk.so')).toEqual([]);
  w.write('k.pc', pc('k', ...K, 'Requires: dep'));
  expect([w.links(), w.findings('check', '--pkg', 'k')]).toEqual([true, []]);
});

test('a package whose headers are not found does not pass in silence', () => {
  const { findings } = prefix({ 'other.c': 'int other;', 'include/k.h': '' });
  expect(findings('check', '--pkg', 'k')).toEqual(['warning unread-input k']);
});

test('a package with no library stands for those that it requires', () => {
  const { report } = prefix({ 'suite.pc': pc('suite', 'Requires: k') });
  expect(report('check', '--pkg', 'suite')).toMatchObject({ findings: [], summary: { declarations: 1, symbols: 1 } });
});

test('a prefix may have a space in its path', () => {
  const { report, run, env, path } = prefix({});
  run(
    'mkdir "my prefix"; mv include lib k.pc "my prefix"; sed -i "s|^prefix=.*|prefix=$PWD/my prefix|" "my prefix/k.pc"',
  );
  env.PKG_CONFIG_PATH = path('my prefix');
  expect(report('check', '--pkg', 'k')).toMatchObject({ findings: [], summary: { declarations: 1 } });
});

test.each([
  ['absent-package', {}, 'no such package; add the folder of absent-package.pc to PKG_CONFIG_PATH'],
  ['k', { 'k.pc': pc('k', 'Libs: -lk-absent') }, 'k: its Libs has -lk-absent, which is not in the usual folders'],
  ['k', { 'k.pc': pc('k', 'Requires: gone') }, "'gone'"],
  ['k', { 'k.pc': pc('k') }, 'k: the package names no library to audit'],
  ['--version', {}, '"--version" is not the name of a package'],
])('--pkg %s is refused (%#)', (name, files, problem) => {
  expect(prefix(files).symaudit(`--pkg=${name}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(problem),
  });
});

test('PKG_CONFIG may have arguments, or be a path with a space', () => {
  const { env, run, report, root, path } = prefix({});
  env.PKG_CONFIG_PATH = '';
  env.PKG_CONFIG = `pkg-config '--with-path=${root}'`;
  expect(report('check', '--pkg', 'k').summary.declarations).toBe(1);
  run('ln -s "$(command -v pkg-config)" "my pkg-config"');
  Object.assign(env, { PKG_CONFIG_PATH: root, PKG_CONFIG: path('my pkg-config') });
  expect(report('check', '--pkg', 'k').summary.declarations).toBe(1);
});

test('Cflags.private applies to the static library alone', () => {
  const { run, findings, write } = prefix({
    'include/k.h': [
      'double k_ln(double);',
      '#ifdef K_STATIC',
      'int k_static(void);',
      '#else',
      'int k_shared(void);',
      '#endif',
    ],
    'k.c': 'double k_ln(double v) { return v; } int k_static(void) { return 0; }',
    'shared.txt': 'double k_ln(double v) { return v; } int k_shared(void) { return 0; }',
  });
  run('cc -shared -fPIC -x c shared.txt -o lib/libk.so');
  expect(findings('check', '--pkg', 'k')).toContain('error missing-definition k_shared');
  write('k.pc', pc('k', ...K, 'Cflags.private: -DK_STATIC'));
  expect(findings('check', '--pkg', 'k')).toEqual([]);
});
