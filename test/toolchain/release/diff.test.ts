import { describe, expect, test } from 'vitest';
import { workspace } from '../../support/workspace.js';

const ELF = 'cc -shared -fPIC -Wl,-soname,libk.so.1';
const ELF_CPP = 'c++ -shared -fPIC -Wl,-soname,libk.so.1';
const MAC = '-fuse-ld=lld -nostdlib -dynamiclib';

/** Two releases, each made in its own folder by the same script. */
function releases(script: string, files: Record<string, [old: string, next: string]>) {
  const entries = Object.entries(files).flatMap(([name, [old, next]]) => [
    [`old/${name}`, `${old}\n`],
    [`new/${name}`, `${next}\n`],
  ]);
  const w = workspace(Object.fromEntries(entries));
  w.run(`for side in old new; do (cd $side; ${script}); done`);
  const sides = (file: string) => [`old/${file}`, `new/${file}`];
  return {
    ...w,
    diff: (file = 'libk.so.1', ...flags: string[]) => w.findings('diff', ...sides(file), ...flags),
    messages: (file = 'libk.so.1', ...flags: string[]) =>
      w.report('diff', ...sides(file), ...flags).findings.map(({ severity, message }) => `${severity}: ${message}`),
    /** Whether a program built against the old library runs with the new one, without a word from the loader. */
    survives(source: string, compiler = 'cc -xc') {
      w.write('main.txt', source);
      w.run(`${compiler} main.txt -xnone old/libk.so.1 -o main; LD_LIBRARY_PATH=old ./main`);
      return w.succeeds('LD_LIBRARY_PATH=new ./main 2> errors || exit 1; [ ! -s errors ]');
    },
  };
}
const HEADERS = ['--old-headers', 'old/k.h', '--new-headers', 'new/k.h'];

describe('every format', () => {
  const source: [string, string] = [
    'int k_put(void) { return 0; } int k_mode(void) { return 0; } int k_same(void) { return 0; }',
    'int k_get(void) { return 0; } int k_mode = 1; int k_same(void) { return 0; }',
  ];
  const all = ['error changed-symbol k_mode', 'error removed-symbol k_put', 'note added-symbol k_get'];

  test.each([
    ['libk.so.1', `${ELF} k.c -o libk.so.1`],
    ['libk.a', 'cc -c k.c; ar rcs libk.a k.o'],
    ['libk.dylib', `clang --target=arm64-apple-macos11 ${MAC} -install_name @rpath/libk.1.dylib k.c -o libk.dylib`],
    ['k.dll', 'x86_64-w64-mingw32-gcc -shared k.c -o k.dll'],
    [
      'k32.dll',
      'clang --target=i686-pc-windows-msvc -c k.c -o k.obj; lld-link /dll /noentry /lldmingw /out:k32.dll k.obj',
    ],
    ['k.lib', 'clang --target=x86_64-pc-windows-msvc -c k.c -o k.obj; llvm-lib /out:k.lib k.obj'],
    ['k.wasm.o', 'clang --target=wasm32 -c k.c -o k.wasm.o'],
  ])('%s', (file, script) => {
    expect(releases(script, { 'k.c': source }).diff(file)).toEqual(all);
  });

  test('the slices of a universal file give one finding, and a lost slice another', () => {
    const w = releases(
      `for arch in $(cat archs); do clang --target=$arch-apple-macos11 ${MAC} -install_name libk.dylib k.c -o $arch.slice; done
       llvm-lipo -create *.slice -output libk.dylib`,
      { 'k.c': source, archs: ['arm64 x86_64', 'arm64 x86_64'] },
    );
    expect(w.diff('libk.dylib')).toEqual(all);
    expect(w.findings('diff', 'old/libk.dylib', 'old/arm64.slice')).toEqual([
      'error removed-symbol libk.dylib (x86_64)',
    ]);
  });

  test('a stdcall function that takes other arguments is one change', () => {
    const w = releases('clang --target=i686-pc-windows-msvc -c k.c -o k.obj; lld-link /dll /noentry /out:k.dll k.obj', {
      'k.c': ['int', 'double'].map(
        (type) => `__declspec(dllexport) int __stdcall k_put(${type} v) { return 0; } int _fltused;`,
      ) as [string, string],
    });
    for (const file of ['k.dll', 'k.lib'])
      expect(w.messages(file)).toEqual(['error: k_put changed its symbol from _k_put@4 to _k_put@8']);
  });
});

describe('Windows', () => {
  const DLL = 'clang --target=x86_64-pc-windows-msvc -c k.c; lld-link /dll /noentry k.o /def:k.def /out:k.dll';
  const source = 'void k_a(void) {} void k_b(void) {} void k_c(void) {} void k_d(void) {}';

  test('ordinals count where programs import by them', () => {
    const w = releases(DLL, {
      'k.c': [source, source],
      'k.def': [
        'EXPORTS\nk_a @1 NONAME\nk_b @2 NONAME\nk_c @3 NONAME\nk_d @9',
        'EXPORTS\nk_a @1 NONAME\nk_c @2 NONAME\nk_d @8',
      ],
    });
    expect(w.messages('k.dll')).toEqual(['error: the export with ordinal 3 is gone from k.dll']);
    const ofImports = ['error: k_b is gone from k.lib', 'error: k_c moved from ordinal 3 to 2'];
    expect(w.messages('k.lib').sort()).toEqual(ofImports);
    w.symaudit('snapshot', 'old/k.lib', '--output', 'api.json');
    expect(w.findings('diff', 'api.json', 'new/k.lib')).toEqual(w.diff('k.lib'));
    expect(w.findings('diff', 'api.json', 'old/k.dll')).toEqual([]);
  });

  test('a name that may be in a /GL member is not known to be gone', () => {
    const w = releases('clang --target=x86_64-pc-windows-msvc -c k.c; llvm-ar rcs k.lib k.o', {
      'k.c': [source, 'void k_a(void) {} void k_b(void) {} void k_c(void) {}'],
    });
    w.write('gl.obj', Buffer.from('0000ffff01006486'.padEnd(128, '0'), 'hex'));
    w.run('llvm-ar rS new/k.lib gl.obj');
    expect(w.diff('k.lib').sort()).toEqual(['warning removed-symbol k_d', 'warning unread-input k.lib']);
  });
});

describe('ELF', () => {
  test('a function that is only hidden now is told from one that is gone', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.c': ['int k_a, k_b, k_c;', '__attribute__((visibility("hidden"))) int k_a; int k_c;'],
    });
    expect(w.report('diff', 'old/libk.so.1', 'new/libk.so.1').findings.map(({ help }) => help)).toEqual([
      'Export it again, or change the soname.',
      'Keep a definition, or change the soname.',
    ]);
  });

  test('what a linker script names AS_NEEDED is no part of the release', () => {
    const w = releases(`${ELF} k.c -o libk.so.1; cc -shared far.c -o libfar.so`, {
      'k.c': ['int k_a;', 'int k_a;'],
      'far.c': ['int far;', 'int other;'],
      'libk.so': ['INPUT(libk.so.1 AS_NEEDED(libfar.so))', 'INPUT(libk.so.1)'],
    });
    expect(w.diff('libk.so')).toEqual([]);
  });

  const put = 'int k_put(void) { return 0; }';
  const callPut = 'int k_put(void); int main(void) { return k_put(); }';

  test('a removal is a note under a new soname', () => {
    const w = releases('cc -shared -fPIC -Wl,-soname,$(cat soname) k.c -o libk.so', {
      'k.c': [`${put} int k_n;`, 'int k_n;'],
      soname: ['libk.so.1', 'libk.so.2'],
    });
    expect(w.diff('libk.so')).toEqual(['note removed-symbol k_put']);
  });

  test('a variable that grows', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, { 'k.c': ['int k_table[4] = {1};', 'int k_table[8] = {1};'] });
    expect(w.survives('extern int k_table[4]; int main(void) { return k_table[1]; }')).toBe(false);
    expect(w.messages()).toEqual(['error: k_table grew from 16 to 32 bytes']);
  });

  const versioned = (source: [string, string], map: [string, string]) =>
    releases(`${ELF} k.c -Wl,--version-script=k.map -o libk.so.1`, { 'k.c': source, 'k.map': map });
  const keepOld = 'int before(void) { return 0; } __asm__(".symver before,k_put@K_1");';
  const [none, one, two] = [
    '{ global: k_put; local: *; };',
    'K_1 { global: k_put; local: *; };',
    'K_1 { }; K_2 { global: k_put; local: *; } K_1;',
  ];

  test.each([
    ['gains a version', put, [none, one], true, ['note: k_put now has the version K_1']],
    ['moves to another version', put, [one, two], false, ['error: k_put moved from version K_1 to K_2']],
    ['loses its version', put, [one, none], false, ['error: k_put lost the version K_1']],
    ['gains a second version', put + keepOld, [one, two], true, ['note: k_put is new in libk.so.1, with version K_2']],
    ['is retired', keepOld, [one, one], true, ['warning: k_put is kept only as an old version']],
  ] as const)('a symbol that %s', (_, source, map, runs, expected) => {
    const w = versioned([put, source], [...map]);
    expect(w.survives(callPut)).toBe(runs);
    expect(w.messages()).toEqual(expected);
  });

  test('an old version that is dropped', () => {
    expect(versioned([put + keepOld, put], [two, two]).messages()).toEqual(['error: k_put@K_1 is gone from libk.so.1']);
  });

  test('folders are compared library by library', () => {
    const w = releases(
      `mkdir lib; ${ELF} k.c -o lib/libk.so.$(cat version); ln -s libk.so.$(cat version) lib/libk.so; cc -c k.c; ar rcs lib/libk.a k.o
       cc -shared -fPIC x.c -o lib/$(cat extra)`,
      {
        'k.c': [`${put} int k_n;`, 'int k_n;'],
        'x.c': ['int x;', 'int y;'],
        version: ['1.0', '1.1'],
        extra: ['libx.so', 'liby.so'],
      },
    );
    expect(w.diff('lib')).toEqual([
      'error removed-symbol k_put',
      'error removed-symbol libx.so',
      'note added-symbol liby.so',
    ]);
  });

  test("Debian's Lua 5.1 against 5.4 gives the removals and additions that llvm-nm shows", () => {
    const w = workspace();
    const [old, next] = ['5.1', '5.4'].map((version) => w.run(`cc -print-file-name=liblua${version}.so`).trim());
    const namesIn = (path: string) =>
      w
        .run(`llvm-nm -D --defined-only '${path}' | awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | LC_ALL=C sort`)
        .trim()
        .split('\n');
    const { findings } = w.report('diff', old, next);
    const reported = (rule: string) => findings.filter((finding) => finding.rule === rule).map(({ name }) => name);
    const [before, after] = [namesIn(old), namesIn(next)];
    expect(reported('removed-symbol')).toContain('lua_objlen');
    expect(reported('removed-symbol')).toEqual(before.filter((name) => !after.includes(name)));
    expect(reported('added-symbol')).toEqual(after.filter((name) => !before.includes(name)));
  });
});

describe('with headers', () => {
  test('a leaked internal is only a warning, and calls for no new version', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': ['extern int k_n;', 'extern int k_n;'],
      'k.c': ['int k_n, scratch;', 'int k_n, other;'],
    });
    expect(w.messages('libk.so.1', ...HEADERS, '--version-info', '1:2:0')).toEqual([
      'warning: scratch is gone from libk.so.1',
      'note: other is new in libk.so.1, and no part of the public API',
      'note: after -version-info 1:2:0, this release should have 1:3:0',
    ]);
  });

  test.each([
    ['int k_f(int);', 'int k_f(long);', 'error'],
    ['int k_f(int);', 'int k_f(int, int);', 'error'],
    ['typedef int k_id; k_id k_f(void);', 'typedef double k_id; k_id k_f(void);', 'error'],
    ['int k_f(void (*)(int));', 'int k_f(void (*)(int, void *));', 'error'],
    ['int k_f(int);', 'int k_f(unsigned);', 'warning'],
    ['int k_f(void *);', 'struct k; int k_f(struct k *);', 'warning'],
    ['void k_f(int);', 'char *k_f(int);', 'warning'],
    ['#include <sys/types.h>\nint k_f(uid_t);', 'int k_f(unsigned);', 'warning'],
    ['void k_f(int);', 'struct k { long v[9]; } k_f(int);', 'error'],
    ['int k_f(char *);', 'int k_f(const char *);', 'note'],
    ['int k_f();', 'int k_f(void);', 'note'],
    ['int k_f(int a, char b[]);', 'typedef signed k_id; k_id k_f(const k_id count, char *text);', undefined],
  ])('%s to %s', (old, next, severity) => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': [old, next],
      'k.c': ['void k_f(void) {}', 'void k_f(void) {}'],
    });
    expect(w.diff('libk.so.1', ...HEADERS)).toEqual(severity ? [`${severity} changed-symbol k_f`] : []);
  });

  test('a snapshot gives what its binaries and headers give', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': ['int k_f(int); int k_g(void);', 'int k_f(double);'],
      'k.c': ['void k_f(void) {} void k_g(void) {} int scratch;', 'void k_f(void) {}'],
    });
    w.symaudit('snapshot', w.path('old/k.h'), w.path('old/libk.so.1'), '--output', 'api.json');
    expect(w.read('api.json')).not.toContain('old');
    const expected = ['error changed-symbol k_f', 'error removed-symbol k_g', 'warning removed-symbol scratch'];
    expect(w.diff('libk.so.1', ...HEADERS)).toEqual(expected);
    expect(w.findings('diff', 'api.json', 'new/libk.so.1', '--new-headers', 'new/k.h')).toEqual(expected);
  });

  test.each([
    ['typedef struct _k k; int k_f(k *);', 'typedef struct k k; int k_f(k *);', '1:3:0'],
    ['typedef struct { int v; } k; int k_f(k);', 'typedef struct k_s { int v; } k; int k_f(k);', '1:3:0'],
    ['typedef enum { K } k; int k_f(k);', 'typedef enum k_e { K } k; int k_f(k);', '1:3:0'],
    ['int k_f(int (*)[(2 + 2)]);', 'enum { N = 4 }; int k_f(int (*)[N]);', '1:3:0'],
    ['void k_f(int);', 'int k_f(int);', '2:0:1'],
    ['struct a; int k_f(struct a *);', 'struct b; int k_f(struct b *);', '2:0:0'],
  ])('%s to %s calls for %s, from headers or a snapshot', (old, next, version) => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': [old, next],
      'k.c': ['void k_f(void) {}', 'void k_f(void) {}'],
    });
    w.symaudit('snapshot', 'old/k.h', 'old/libk.so.1', '--version-info', '1:2:0', '--output', 'api.json');
    const advice = `this release should have ${version}`;
    expect(w.messages('libk.so.1', ...HEADERS, '--version-info', '1:2:0').at(-1)).toContain(advice);
    expect(w.symaudit('diff', 'api.json', 'new/libk.so.1', '--new-headers', 'new/k.h').stdout).toContain(advice);
  });

  test('a declaration that is not understood does not make its symbol internal', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': ['extern int k_n; int k_odd(void) = ? 1 @;', 'extern int k_n;'],
      'k.c': ['int k_n; void k_odd(void) {}', 'int k_n;'],
    });
    expect(w.diff('libk.so.1', ...HEADERS)).toContain('error removed-symbol k_odd');
  });

  test('the report says when prototypes were not compared', () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, {
      'k.h': ['extern int k_n;', 'extern int k_n;'],
      'k.c': ['int k_n;', 'int k_n;'],
    });
    const tells = (...flags: string[]) =>
      w
        .symaudit('diff', 'old/libk.so.1', 'new/libk.so.1', ...flags)
        .stdout.includes('Types need the headers of both sides');
    expect([tells(), tells('--old-headers', 'old/k.h'), tells(...HEADERS)]).toEqual([true, true, false]);
  });

  test("another library's headers are refused, since everything would pass for internal", () => {
    const w = releases(`${ELF} k.c -o libk.so.1`, { 'k.h': ['int z(void);', ''], 'k.c': ['int k_n;', 'int k_m;'] });
    expect(w.symaudit('diff', 'old/libk.so.1', 'new/libk.so.1', '--old-headers', 'old/k.h')).toMatchObject({
      status: 2,
      stderr: 'symaudit: old/k.h: declares nothing that libk.so.1 defines\n',
    });
  });
});

describe('C++', () => {
  const cpp = (old: string, next: string) => releases(`${ELF_CPP} k.cpp -o libk.so.1`, { 'k.cpp': [old, next] });

  test('each overload is paired with the likest', () => {
    const w = cpp(
      'struct B { B(int); void put(char *); void put(int, int); int get(); }; B::B(int) {} void B::put(char *) {} void B::put(int, int) {} int B::get() { return 0; }',
      'struct B { B(long); void put(int, long); void put(const char *); int get() const; }; B::B(long) {} void B::put(const char *) {} void B::put(int, long) {} int B::get() const { return 0; }',
    );
    expect(w.messages()).toEqual([
      'error: B::B(int) became B::B(long)',
      'error: B::get() became B::get() const',
      'error: B::put(char*) became B::put(char const*)',
      'error: B::put(int, int) became B::put(int, long)',
    ]);
  });

  test('MSVC names tell a new return type', () => {
    const w = releases(
      'clang++ --target=x86_64-pc-windows-msvc -c k.cpp -o k.obj; lld-link /dll /noentry /out:k.dll k.obj',
      {
        'k.cpp': ['__declspec(dllexport) int size() { return 0; }', '__declspec(dllexport) long size() { return 0; }'],
      },
    );
    expect(w.messages('k.dll')).toEqual(['error: int __cdecl size(void) became long __cdecl size(void)']);
  });

  test.each([
    ['libk.so.1', ELF_CPP],
    ['k.dll', 'x86_64-w64-mingw32-g++ -shared'],
  ])('the inline and template copies in %s do not count', (file, compile) => {
    const source =
      '#include <vector>\ntemplate <class T> T twice(T v) { return v + v; } int k_run(int n) { return std::vector<int>(twice(n)).size(); }';
    const w = releases(`${compile} $(cat flags) k.cpp -o ${file}`, {
      'k.cpp': [source, source],
      flags: ['-O0', '-O2'],
    });
    expect(w.diff(file)).toEqual([]);
  });

  test('a function that became inline', () => {
    const w = cpp(
      'int f() { return 0; } int g() { return f(); }',
      'inline int f() { return 0; } int g() { return f(); }',
    );
    expect(w.survives('int f(); int main() { return f(); }', 'c++ -xc++')).toBe(true);
    expect(w.diff()).toEqual(['warning changed-symbol f']);
  });

  test("a class's tables are one finding, and a longer vtable is a warning", () => {
    const w = cpp(
      'struct A { virtual void f(); }; void A::f() {} struct B { virtual void f(); }; void B::f() {}',
      'struct A { virtual void f(); virtual void g() {} }; void A::f() {}',
    );
    expect(w.messages()).toEqual([
      'error: vtable for B is gone from libk.so.1',
      'error: B::f() is gone from libk.so.1',
      'warning: vtable for A grew from 24 to 32 bytes',
    ]);
  });

  test('with headers, what the symbols do not tell', () => {
    const w = releases(`${ELF_CPP} k.cpp -o libk.so.1`, {
      'k.h': [
        'struct B { int get(); void run(); }; extern "C" int k_c(int);',
        'struct B { double get(); static void run(); }; extern "C" int k_c(long);',
      ],
      'k.cpp': [
        '#include "k.h"\nint B::get() { return 0; } void B::run() {} int k_c(int) { return 0; }',
        '#include "k.h"\ndouble B::get() { return 0; } void B::run() {} int k_c(long) { return 0; }',
      ],
    });
    expect(w.messages('libk.so.1', ...HEADERS)).toEqual([
      'error: B::get() changed type from int () to double ()',
      'error: B::run() changed type from void () to static void ()',
      'error: k_c changed type from int (int) to int (long)',
    ]);
    w.symaudit('snapshot', 'old/k.h', 'old/libk.so.1', '--output', 'api.json');
    expect(w.findings('diff', 'api.json', 'new/libk.so.1', '--new-headers', 'new/k.h')).toEqual(
      w.diff('libk.so.1', ...HEADERS),
    );
  });

  test('an instantiation counts if the headers declare it extern', () => {
    const start =
      'namespace k { struct Id; template <class T> struct Box { int get(); }; template <class T> T make(T); }';
    const kept = 'template struct k::Box<k::Id *>;';
    const lost = 'template struct k::Box<long>; template double k::make<double>(double);';
    const asExtern = (text: string) => text.replaceAll('template', 'extern template');
    const bodies = `#include "k.h"
      template <class T> int k::Box<T>::get() { return 0; } template <class T> T k::make(T v) { return v; }`;
    const w = releases(`${ELF_CPP} k.cpp -o libk.so.1`, {
      'k.h': [`${start} int use(); ${asExtern(kept + lost)}`, `${start} int use(); ${asExtern(kept)}`],
      'k.cpp': [
        `${bodies} ${kept} ${lost} int use() { return k::Box<char>().get(); }`,
        `${bodies} ${kept} int use() { return 0; }`,
      ],
    });
    expect(w.survives('#include "old/k.h"\nint main() { return k::Box<long>().get(); }', 'c++ -xc++')).toBe(false);
    const expected = ['error removed-symbol k::Box<long>::get', 'error removed-symbol k::make<double>'];
    expect(w.diff('libk.so.1', ...HEADERS)).toEqual(expected);
    expect(w.diff('libk.so.1', '--old-headers', 'old/k.h')).toEqual(expected);
    expect(w.diff('libk.so.1', '--new-headers', 'new/k.h')).toEqual([]);
  });

  test('a private member is public only if the headers call it', () => {
    const w = releases(`${ELF_CPP} k.cpp -o libk.so.1`, {
      'k.h': [
        'class B { void unseen(); void called(); public: void run() { called(); } B(); };',
        'class B { public: B(); };',
      ],
      'k.cpp': ['#include "k.h"\nB::B() {} void B::unseen() {} void B::called() {}', '#include "k.h"\nB::B() {}'],
    });
    expect(w.diff('libk.so.1', ...HEADERS)).toEqual([
      'error removed-symbol B::called',
      'warning removed-symbol B::unseen',
    ]);
  });
});
