// Links that succeed and go wrong. Each program's exit code shows the fault, and shows it gone once the advice is followed.
import { expect, test } from 'vitest';
import { scene } from './scene.js';

const after = (text: string, marker: string) => text.slice(text.lastIndexOf(marker) + marker.length);

test('a weak default keeps the override in its archive, even in the same one', () => {
  const { replay, linkReport, succeeds } = scene(
    {
      'main.c': 'int boot(void); int main(void) { return boot(); }',
      'boot.c': '__attribute__((weak)) int on_irq(void) { return 1; } int boot(void) { return on_irq(); }',
      'irq.c': 'int on_irq(void) { return 0; }',
    },
    'cc -c *.c; ar rcs libhal.a boot.o irq.o',
  );
  expect(replay('cc main.o libhal.a')).toEqual(['warning symbol-collision on_irq']);
  expect(succeeds('./a.out')).toBe(false);
  const whole = after(linkReport('cc main.o libhal.a').findings[0].help, ': ');
  for (const line of [`cc main.o ${whole}`, 'cc main.o irq.o libhal.a']) {
    expect(replay(line)).toEqual([]);
    expect(succeeds('./a.out')).toBe(true);
  }
});

test.each([
  ['bfd', 'libhook.a'],
  ['bfd', './libhook.so'],
  ['lld', './libhook.so'],
])('with %s, a weak reference takes nothing from %s', (linker, library) => {
  const { replay, linkReport, succeeds } = scene(
    {
      'main.c': '__attribute__((weak)) int hook(void); int main(void) { return hook ? hook() : 1; }',
      'hook.c': 'int hook(void) { return 0; }',
    },
    'cc -fPIC -c *.c; ar rcs libhook.a hook.o; cc -shared hook.o -o libhook.so',
  );
  const line = `cc -fuse-ld=${linker} -Wl,--as-needed main.o ${library}`;
  expect(replay(line)).toEqual(['warning weak-reference hook']);
  expect(succeeds('./a.out')).toBe(false);
  expect(replay(`${line} ${/-Wl,.*/.exec(linkReport(line).findings[0].help)![0]}`)).toEqual([]);
  expect(succeeds('./a.out')).toBe(true);
});

test('an inline function serves the users of another class of that name', () => {
  const { replay, findings, succeeds, run } = scene(
    {
      'main.cpp': 'int a(), b(); int main() { return a() + b() != 3; }',
      'a.cpp': 'struct Node { int id() { return 1; } }; int a() { return Node().id(); }',
      'b.cpp': 'struct Node { int id(); }; int Node::id() { return 2; } int b() { return Node().id(); }',
    },
    'c++ -c *.cpp; ar rcs liba.a a.o; ar rcs libb.a b.o',
  );
  expect(replay('c++ main.o liba.a libb.a')).toEqual(['warning odr-violation Node']);
  expect(succeeds('./a.out')).toBe(false);
  expect(findings('clash', 'liba.a', 'libb.a')).toEqual(['warning odr-violation Node']);
  run("sed -i 's/^struct.*} };/namespace mine { & } using mine::Node;/' a.cpp; c++ -c a.cpp; ar rcs liba.a a.o");
  expect(replay('c++ main.o liba.a libb.a')).toEqual([]);
  expect(succeeds('./a.out')).toBe(true);
});

test('a soname that names no file links, and does not load', () => {
  const { replay, linkReport, succeeds, run } = scene(
    { 'main.c': 'int k(void); int main(void) { return k(); }', 'k.c': 'int k(void) { return 0; }' },
    'cc -fPIC -c *.c; mkdir lib run; cc -shared k.o -Wl,-soname,libk.so.3 -o lib/libk.so',
  );
  const line = "cc main.o -Llib -lk -Wl,-rpath,lib,-rpath,'$ORIGIN' -o run/app";
  expect(replay(line)).toEqual(['warning soname-not-found libk.so.3']);
  expect(run('run/app 2>&1 || true')).toContain('cannot open shared object file');
  for (const fix of [after(linkReport(line).findings[0].help, ': '), 'rm lib/*.3; cp lib/libk.so run/libk.so.3']) {
    run(fix);
    expect(replay(line)).toEqual([]);
    expect(succeeds('run/app')).toBe(true);
  }
});

test("a static link with glibc's own weak symbols is quiet", () => {
  const { replay } = scene(
    {
      'main.cpp': '#include <iostream>\n#include <thread>\nint main() { std::thread([] { std::cout << 1; }).join(); }',
    },
    'c++ -c main.cpp',
  );
  expect(replay('c++ -static main.o -lstdc++ -lpthread -lm -lc')).toEqual([]);
});

test('--as-needed drops a library with a constructor, unless another library loads it', () => {
  const { replay, linkReport, succeeds } = scene(
    {
      'main.c': 'int main(void) { return 1; }',
      'quit.c': 'void _exit(int); __attribute__((constructor)) static void quit(void) { _exit(0); }',
      'plain.c': 'int plain(void) { return 0; }',
    },
    `cc -fPIC -c *.c; cc -shared quit.o -o libquit.so; cc -shared plain.o -o libplain.so
     cc -shared plain.o -Wl,--no-as-needed,-rpath,. -L. -lquit -o libouter.so`,
  );
  const start = 'cc main.o -L. -Wl,-rpath,.,--as-needed';
  for (const linker of ['bfd', 'lld']) {
    expect(replay(`${start} -fuse-ld=${linker} -lquit -lplain`)).toEqual(['warning dropped-initializer libquit.so']);
    expect(succeeds('./a.out')).toBe(false);
  }
  const fix = after(linkReport(`${start} -lquit`).findings[0].help, ': ');
  for (const rest of [fix, '-lquit -Wl,--no-as-needed -louter']) {
    expect(replay(`${start} ${rest}`)).toEqual([]);
    expect(succeeds('./a.out')).toBe(true);
  }
});
