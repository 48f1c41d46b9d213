import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const MAC = '--target=arm64-apple-macos11';
const MAC_LINK = `clang ${MAC} -fuse-ld=lld -nostdlib -Wl,-fatal_warnings`;

describe('C', () => {
  const sources = {
    'k.h': [
      '#if defined _MSC_VER && !defined BUILDING',
      '#define K_DATA __declspec(dllimport)',
      '#else',
      '#define K_DATA',
      '#endif',
      '#ifndef _WIN32',
      '#define __stdcall',
      '#endif',
      'int k_run(void); int __stdcall k_wait(int); K_DATA extern int k_level;',
      'static inline int k_twice(int v) { return v * 2; }',
    ],
    'k.c': [
      '#define BUILDING',
      '#include "k.h"',
      'int k_level = 1; int scratch(void) { return 0; }',
      'int k_run(void) { return scratch(); } int __stdcall k_wait(int v) { return v; }',
    ],
    'main.c': ['#include "k.h"', 'int main(void) { return k_run() + k_wait(k_twice(k_level)) - 2; }'],
    'leak.c': 'int scratch(void); int main(void) { return scratch(); }',
  };
  const msvc = (arch: string) => ({
    flags: ['--as', 'def', '--target', `${arch}-pc-windows-msvc`],
    library: `clang --target=${arch}-pc-windows-msvc -c k.c -o k.obj; lld-link /WX /dll /noentry /def:list /out:k.dll k.obj`,
    client: (file) =>
      `clang --target=${arch}-pc-windows-msvc -c ${file} -o m.obj; lld-link /entry:main /subsystem:console m.obj k.lib`,
    binaries: ['k.dll', 'k.lib'],
  });
  const gnu = (linker: string) => ({
    flags: ['--as', 'version-script', '--version-node', 'K_1.0'],
    library: `cc -fuse-ld=${linker} -shared -fPIC k.c -Wl,--version-script=list,--no-undefined-version -o libk.so`,
    client: (file) => `cc ${file} ./libk.so; ./a.out`,
    binaries: ['libk.so'],
  });

  test.each(
    Object.entries({
      'GNU ld': gnu('bfd'),
      lld: gnu('lld'),
      'lld-link for x86-64': msvc('x86_64'),
      'lld-link for i386': msvc('i686'),
      MinGW: {
        flags: ['--as', 'def', '--dll-name', 'k.dll'],
        library: 'cp list k.def; x86_64-w64-mingw32-gcc -shared k.c k.def -o k.dll -Wl,--out-implib,libk.dll.a',
        client: (file) => `x86_64-w64-mingw32-gcc ${file} libk.dll.a`,
        binaries: ['k.dll', 'libk.dll.a'],
      },
      'ld64.lld': {
        flags: ['--as', 'symbols-list'],
        library: `${MAC_LINK} -dynamiclib k.c -Wl,-exported_symbols_list,list -o libk.dylib`,
        client: (file) => `${MAC_LINK} ${file} libk.dylib -Wl,-U,dyld_stub_binder`,
        binaries: ['libk.dylib'],
      },
    }),
  )('%s takes the list, a client links, and check is clean', (_, { flags, library, client, binaries }) => {
    const w = workspace(sources);
    expect(w.symaudit('exports', 'k.h', ...flags, '--output', 'list').stderr).toBe(
      'symaudit: wrote 3 symbols to list\n',
    );
    w.run(library);
    w.run(client('main.c'));
    expect(w.succeeds(client('leak.c'))).toBe(false);
    for (const binary of binaries) expect(w.findings('check', 'k.h', binary, 'list')).toEqual([]);
  });

  test('with the library, what it lacks or hides is left out and told', () => {
    const w = workspace({
      'k.h': 'int k_run(void); int k_absent(void); int k_hidden(void);',
      'k.c': 'int k_run(void) { return 0; } __attribute__((visibility("hidden"))) int k_hidden(void) { return 0; }',
    });
    w.run('cc -c k.c');
    const { stdout, stderr } = w.symaudit('exports', 'k.h', 'k.o', '--as', 'version-script');
    expect(stdout.match(/k_\w+/g)).toEqual(['k_run']);
    expect(stderr.match(/k_\w+ is declared.*(?= \[)/g)).toEqual([
      'k_absent is declared, but not listed: no global definition in k.o',
      'k_hidden is declared, but not listed: compiled as hidden, which no list can undo',
    ]);
  });

  test.each(['bfd', 'lld'])('the symbol versions of a library are kept, with %s', (linker) => {
    const w = workspace({
      'k.h': 'int k_a(void); int k_b(void);',
      'k.c': [
        'int k_a(void) { return 0; } int k_b(void) { return 0; } int leak;',
        'int b1(void) { return 1; } __asm__(".symver b1,k_b@K_1.9");',
        'int c1(void) { return 1; } __asm__(".symver c1,k_c@K_1.10");',
      ],
      'old.map': 'K_1.9 { k_a; leak; }; K_1.10 { global: k_b; k_c; local: *; } K_1.9;',
    });
    const link = (name) =>
      w.run(`cc -fuse-ld=${linker} -shared -fPIC k.c -Wl,--version-script=${name}.map -o ${name}.so`);
    link('old');
    w.symaudit('exports', 'k.h', 'old.so', '--as', 'version-script', '-o', 'new.map');
    link('new');
    const symbols = (name) => w.run(`llvm-nm -jD --defined-only ${name}.so`).split('\n');
    expect(symbols('old')).toContain('k_b@K_1.9');
    expect(symbols('new')).toEqual(symbols('old').filter((symbol) => !symbol.startsWith('leak')));
  });
});

describe('C++', () => {
  const sources = {
    'k.hpp': `
      #if defined _MSC_VER && !defined BUILDING
      #define K_DATA __declspec(dllimport)
      #else
      #define K_DATA
      #endif
      namespace k {
      struct Left { virtual void left(); };
      struct Right { virtual int right(); };
      class Both : public Left, public Right {
      public:
        Both();
        int right() override;
        K_DATA static int count;
      };
      template <class T> struct Box { T get(); };
      extern template struct Box<int>;
      inline int &counter() { static int n; return n; }
      void bump(int);
      void bump(char);
      }
      extern "C" int k_plain();`,
    'k.cpp': `
      #define BUILDING
      #include "k.hpp"
      namespace k {
      struct Secret { virtual void hide(); };
      void Secret::hide() {}
      template <class T> T own(T v) { return v; }
      void Left::left() {}
      int Right::right() { return 1; }
      Both::Both() {}
      int Both::right() { return own(0); }
      int Both::count;
      template <class T> T Box<T>::get() { return 0; }
      template struct Box<int>;
      void bump(int) { counter()++; }
      void bump(char) {}
      void bump(long) {}
      }
      int k_plain() { return 0; }`,
    'main.cpp': `
      #include "k.hpp"
      struct Mine : k::Both { void left() override {} };
      int main() {
        Mine mine;
        k::Right &right = mine;
        k::bump(1);
        return right.right() + k::Both::count + k::Box<int>().get() + k_plain() + k::counter() - 1;
      }`,
  };
  const exportsOf = (w, object: string, format: string) => {
    expect(w.symaudit('exports', 'k.hpp', object, '--as', format, '-o', 'list').stderr).toMatch(/^symaudit: wrote/);
    expect(w.read('list')).not.toMatch(/Secret|own|bump\(long/);
  };

  test('GNU ld: a derived class, an extern template and the static of an inline function all work', () => {
    const w = workspace(sources);
    w.run('c++ -fPIC -c k.cpp');
    exportsOf(w, 'k.o', 'version-script');
    w.run(
      'c++ -shared k.o -Wl,--version-script=list,--no-undefined-version -o libk.so; c++ main.cpp ./libk.so; ./a.out',
    );
    expect(w.findings('check', 'k.hpp', 'libk.so', 'list')).toEqual([]);
  });

  test('lld-link', () => {
    const w = workspace(sources);
    w.run('for file in k main; do clang++ --target=x86_64-pc-windows-msvc -fno-rtti -c $file.cpp -o $file.obj; done');
    exportsOf(w, 'k.obj', 'def');
    w.run(
      'lld-link /WX /dll /noentry /def:list /out:k.dll k.obj; lld-link /entry:main /subsystem:console main.obj k.lib',
    );
    expect(w.findings('check', 'k.hpp', 'k.dll', 'list')).toEqual([]);
  });

  test('ld64.lld', () => {
    const w = workspace(sources);
    w.run(`clang++ ${MAC} -std=c++17 -c k.cpp main.cpp`);
    exportsOf(w, 'k.o', 'symbols-list');
    const runtime = ['17__class', '20__si_class', '21__vmi_class'].map(
      (name) => `-Wl,-U,__ZTVN10__cxxabiv1${name}_type_infoE`,
    );
    const link = `${MAC_LINK} ${runtime.join(' ')} -Wl,-U,dyld_stub_binder`;
    w.run(`${link} -dynamiclib k.o -Wl,-exported_symbols_list,list -o libk.dylib; ${link} main.o libk.dylib`);
    expect(w.findings('check', 'k.hpp', 'libk.dylib', 'list')).toEqual([]);
  });
});

test('a name that a sister library imports stays on the list, and the sister still links', () => {
  const project = workspace({
    'k.h': 'int k_core(void);',
    'core.c': 'int k_core(void) { return 0; } int k_pool(void) { return 0; } int k_spare(void) { return 0; }',
    'net.c': 'int k_pool(void); int k_net(void) { return k_pool(); }',
  });
  const linkSister = 'cc -shared -fPIC net.c -L. -lcore -Wl,--no-undefined -o libnet.so';
  project.run(`cc -shared -fPIC core.c -o libcore.so; ${linkSister}`);
  project.symaudit('exports', 'k.h', 'libcore.so', 'libnet.so', '--as', 'version-script', '-o', 'k.map');
  expect(project.read('k.map').match(/k_\w+/g)).toEqual(['k_core', 'k_pool']);
  expect(project.succeeds(`cc -shared -fPIC core.c -Wl,--version-script=k.map -o libcore.so; ${linkSister}`)).toBe(
    true,
  );
});
