import { expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const PAIR = { 'p.c': 'int next(void) { return 1; }', 'q.c': 'int next(void) { return 2; }' };

test("Debian's readline and libedit share 148 names, told in one screen", () => {
  const { run, report, symaudit } = workspace();
  const paths = ['readline', 'edit'].map((name) => run(`cc -print-file-name=lib${name}.a`).trim());
  const [ours, theirs] = paths.map((path) => new Set(run(`llvm-nm -gj --defined-only ${path} 2>&1`).match(/^\w+$/gm)));
  const shared = [...ours].filter((name) => theirs.has(name)).sort();
  expect(shared).toHaveLength(148);
  expect(report('clash', ...paths).findings.map(({ name }) => name)).toEqual(shared);
  expect(symaudit('clash', ...paths).stdout.split('\n').length).toBeLessThan(30);
});

test('shared libraries interpose unless versions or visibility keep them apart', () => {
  const { run, findings, succeeds } = workspace({
    'p.c': 'int next(void) { return 1; } int p(void) { return next(); }',
    'q.c': 'int next(void) { return 2; } int q(void) { return next(); }',
    'main.c': 'int p(void), q(void); int main(void) { return !(p() == 1 && q() == 2); }',
  });
  const variants = { '': 'error', '-Wl,--default-symver': 'warning', '-fvisibility=protected': 'warning' };
  for (const [flag, severity] of Object.entries(variants)) {
    run(`for l in p q; do cc -shared -fPIC ${flag} $l.c -o lib$l.so; done; cc main.c ./libp.so ./libq.so`);
    expect(succeeds('./a.out')).toBe(severity === 'warning');
    expect(findings('clash', 'libp.so', 'libq.so')).toEqual([`${severity} symbol-collision next`]);
  }
});

test('dylibs and DLLs keep their own copies, and their archives do not', () => {
  const { run, findings } = workspace(PAIR);
  run(`for l in p q; do
    clang --target=arm64-apple-macos11 -c $l.c; llvm-ar rcs lib$l.a $l.o
    ld64.lld -arch arm64 -platform_version macos 11.0 11.0 -dylib $l.o -o lib$l.dylib
    clang --target=i686-pc-windows-msvc -c $l.c -o $l.obj; lld-link /dll /noentry /export:next $l.obj
  done`);
  for (const name of ['lib?.dylib', '?.dll', '?.lib']) {
    expect(findings('clash', name.replace('?', 'p'), name.replace('?', 'q'))).toEqual([
      'warning symbol-collision next',
    ]);
  }
  expect(findings('clash', 'libp.a', 'libq.a')).toEqual(['error symbol-collision next']);
  expect(findings('clash', 'p.dll', 'p.lib')).toEqual([]);
});

test('a collision in both slices of universal files is one finding', () => {
  const { run, report } = workspace(PAIR);
  run(`for l in p q; do
    for a in arm64 x86_64; do clang --target=$a-apple-macos11 -c $l.c -o $l-$a.o; done
    llvm-libtool-darwin -static $l-*.o -o lib$l.a
  done`);
  expect(report('clash', 'libp.a', 'libq.a').findings.map(({ slices }) => slices.sort())).toEqual([
    ['arm64', 'x86_64'],
  ]);
});

test("a build folder's twins, links, objects, programs and inline copies are no rivals", () => {
  const shared = '#include <vector>\ninline int twice(int v) { static int calls; return ++calls + v; }\n';
  const { run, findings } = workspace({
    'p.cc': `${shared} int p() { return twice(std::vector<int>{1}[0]); }`,
    'q.cc': `${shared} int q() { return twice(std::vector<int>{2}[0]); }`,
    'main.cc': 'int p(); int main() { return p(); }',
  });
  run(`for l in p q; do
    c++ -fPIC -c $l.cc; ar rcs lib$l.a $l.o; c++ -shared $l.o -o lib$l.so.1; ln -s lib$l.so.1 lib$l.so
  done; c++ main.cc libp.a`);
  expect(findings('clash', '.')).toEqual([]);
});

test.each([
  ['C', 'cc', 'c', '-include fix/libq.a.h'],
  ['C++', 'c++', 'cc', ''],
])('the commands of --rename give each %s library its own copy', (language, compiler, extension, include) => {
  const { run, report, findings, succeeds } = workspace({
    [`p.${extension}`]: PAIR['p.c'],
    [`q.${extension}`]: PAIR['q.c'],
    [`caller.${extension}`]: 'int next(void); int call_q(void) { return next(); }',
    [`main.${extension}`]: 'int next(void), call_q(void); int main(void) { return !(next() == 1 && call_q() == 2); }',
  });
  run(`${compiler} -c *.${extension}; ar rcs libp.a p.o; ar rcs libq.a q.o; cp libq.a before.a`);
  expect(succeeds(`${compiler} main.o caller.o libp.a libq.a; ./a.out`)).toBe(false);

  const { listings } = report('clash', 'libp.a', 'libq.a', '--rename', 'libq.a', '--prefix', 'q_', '--out', 'fix');
  const commands = listings[0].rows.join('\n');
  expect(commands).toContain(include || 'No #define can redirect 1 C++ name');
  run(`${commands}\n${compiler} main.o caller.o libp.a fix/libq.a; ./a.out; cmp libq.a before.a`);
  expect(findings('clash', 'libp.a', 'fix/libq.a')).toEqual([]);
});

test('--rename says where it cannot work, and what to do instead', () => {
  const { run, symaudit } = workspace(PAIR);
  run('cc -fPIC -c *.c; ar rcs libp.a p.o; cc -shared q.o -o libq.so; ar rcsT libthin.a q.o');
  run('clang -flto -c q.c -o lto.o; llvm-ar rcs liblto.a lto.o');
  for (const [library, obstacle] of Object.entries({ 'libq.so': 'shared', 'liblto.a': 'LTO', 'libthin.a': 'thin' })) {
    const { status, stderr } = symaudit(
      'clash',
      'libp.a',
      library,
      '--rename',
      library,
      '--prefix',
      'q_',
      '--out',
      'fix',
    );
    expect(status).toBe(2);
    expect(stderr).toContain(obstacle);
    expect(stderr).toContain('rebuild it and its callers with -Dnext=q_next, or try --rename libp.a');
  }
});
