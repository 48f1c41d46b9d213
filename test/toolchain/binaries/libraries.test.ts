/** What a linker sees in the output of real compilers, archivers and linkers. */
import { describe, expect, test } from 'vitest';
import { described, load } from '../../binaries/support.js';
import { workspace } from '../../support/workspace.js';

function build(files: Parameters<typeof workspace>[0], script: string, output: string, options = {}) {
  const { path, run } = workspace(files);
  run(script);
  return load(path(output), options)[0];
}

const named = (lines: string[], pattern: RegExp) => lines.filter((line) => pattern.test(line.split(' ')[0]));

const TARGETS = [
  'x86_64-linux-gnu',
  'arm64-apple-macos11',
  'x86_64-pc-windows-msvc',
  'x86_64-w64-mingw32',
  'wasm32 -matomics -mbulk-memory',
];
const COMPILERS = [
  ...TARGETS.map((target) => `clang --target=${target}`),
  'clang -flto',
  'clang -flto --target=arm64-apple-macos11',
  'gcc',
];

test.each(COMPILERS)('%s: constructors, thread-locals and inline copies are told from the rest', (compiler) => {
  const files = {
    'start.cpp': 'int far(); int k_level = far();',
    'plain.cpp': '__thread int k_slot = 1; inline int k_copy() { return 1; } int k_own() { return k_copy(); }',
  };
  const library = build(
    files,
    `${compiler} -ffunction-sections -c start.cpp plain.cpp; llvm-ar rcs k.a start.o plain.o`,
    'k.a',
  );
  const symbols = library.members[1].symbols.filter(
    ({ binding, isBookkeeping }) => binding !== 'local' && !isBookkeeping,
  );
  const find = (name: string) => symbols.find((symbol) => symbol.name.includes(name));
  expect(library.members.map(({ hasInitializer }) => hasInitializer)).toEqual([true, false]);
  expect([find('k_slot')!.kind, find('k_copy')!.isMergeable, find('k_own')!.isMergeable]).toEqual(['tls', true, false]);
  expect(library.index!.state).toBe('current');
});

test.each(['x86_64-linux-gnu', 'x86_64-apple-macos11', 'x86_64-pc-windows-msvc'])(
  '%s: a label among the code has no kind',
  (target) => {
    const library = build(
      { 'k.s': '.text\n.globl k_table\nk_table: .long 1\n' },
      `clang --target=${target} -c k.s`,
      'k.o',
    );
    expect(described(library)).toEqual(['k_table']);
  },
);

test.each([
  ['arm64-apple-ios14', 'aarch64 ios apple'],
  ['arm64-apple-ios14 -flto', 'aarch64 ios apple'],
  ['armv7-apple-ios9', 'arm ios apple'],
  ['x86_64-apple-macos10.9', 'x86_64 macos apple'],
  ['x86_64-unknown-freebsd', 'x86_64 freebsd none'],
  ['aarch64-linux-android -flto', 'aarch64 android none'],
  ['powerpc64le-linux-musl -flto', 'powerpc64 linux musl'],
  ['x86_64-pc-windows-msvc -xc++', 'x86_64 windows msvc'],
  ['i686-w64-mingw32 -xc++', 'i386 windows gnu'],
  ['arm64-apple-ios14-simulator', 'aarch64 ios apple simulator'],
  ['arm64-apple-ios14-simulator -flto', 'aarch64 ios apple simulator'],
  ['x86_64-apple-ios9', 'x86_64 ios apple simulator'],
  ['x86_64-apple-ios14-macabi', 'x86_64 ios apple macabi'],
])('the target %s is recognised', (triple, expected) => {
  const { arch, os, abi, environment } = build(
    { 'k.c': 'int k(void) { return 0; }' },
    `clang --target=${triple} -c k.c`,
    'k.o',
  ).target;
  expect(`${arch} ${os} ${abi} ${environment ?? ''}`.trim()).toBe(expected);
});

describe('an index is current', () => {
  const files = {
    'a.c': `int tentative; __attribute__((weak)) int hook(void) { return 0; } extern int optional(void) __attribute__((weak));
      static __thread int slot; int entry(void) { return optional() + slot++; }`,
    'b.cpp':
      'inline int copy() { static int calls; return calls++; } void far(); int use() { try { far(); } catch (...) {} return copy(); }',
    'empty.c': '',
    'old.c': 'int old(void) { return 0; } __asm__(".symver old,entry@K_1");',
  };

  test.each([
    'gcc -fcommon -c *.c *.cpp; ar rcs k.a *.o',
    'gcc -fcommon -c *.c *.cpp; ar rcsT k.a *.o',
    'gcc -c *.c *.cpp; ar rcs inner.a a.o b.o; ar rcsT k.a inner.a old.o',
    'gcc -fcommon -flto -c a.c empty.c b.cpp; gcc-ar rcs k.a *.o',
    'gcc -m32 -fPIC -O2 -g -flto -ffat-lto-objects -c a.c empty.c b.cpp; gcc-ar rcs k.a *.o',
    'gcc -O2 -flto -ffat-lto-objects -c a.c b.cpp; llvm-ar rcs k.a *.o',
    'clang -fcommon -flto -c *.c *.cpp; llvm-ar rcs k.a *.o',
    'clang -flto -c a.c; gcc -c b.cpp; llvm-ar rcs k.a *.o',
    'x86_64-w64-mingw32-gcc -fcommon -c a.c empty.c; x86_64-w64-mingw32-ar rcs k.a *.o',
    'x86_64-w64-mingw32-gcc -flto -c a.c; x86_64-w64-mingw32-gcc-ar rcs k.a *.o',
    'clang --target=x86_64-w64-mingw32 -c a.c b.cpp; x86_64-w64-mingw32-ar rcs k.a *.o',
    'clang --target=i686-pc-windows-msvc -c a.c b.cpp; llvm-lib *.o /out:k.a',
    'clang --target=arm64-apple-macos11 -fcommon -c a.c empty.c b.cpp; SYM64_THRESHOLD=0 llvm-libtool-darwin -static *.o -o k.a',
  ])('after %s', (script) => {
    const library = build(files, script, 'k.a');
    expect([library.index, library.faults]).toEqual([{ state: 'current', unlisted: [], phantom: [] }, []]);
    expect(described(library).join()).toContain('entry function');
  });

  test('unless an archiver without the plugin made it of slim LTO objects, which then do not link', () => {
    const { path, run, succeeds } = workspace({
      'k.c': 'int k(void) { return 0; }',
      'main.c': 'int k(void); int main(void) { return k(); }',
    });
    run('gcc -flto -c k.c; llvm-ar rcs k.a k.o');
    expect(succeeds('gcc -flto main.c k.a')).toBe(false);
    expect(load(path('k.a'))[0].index).toEqual({ state: 'stale', unlisted: ['k'], phantom: [] });
  });
});

describe('ELF', () => {
  test.each(['x86_64', 'i386', 'powerpc64'].flatMap((arch) => ['gnu', 'sysv'].map((style) => [arch, style])))(
    'a %s library with a %s hash table reads the same without section headers',
    (arch, style) => {
      const functions = Array.from({ length: 50 }, (_, index) => `int k_${index}(void) { return far(); }`);
      const { path, run } = workspace({ 'k.c': ['int far(void);', ...functions], 'k.map': 'K_1 { global: k_*; };' });
      run(`clang --target=${arch}-linux-gnu -fPIC -c k.c; ld.lld -s -shared --hash-style=${style} --version-script k.map k.o -o k.so
        llvm-objcopy --strip-sections k.so bare.so`);
      expect(described(load(path('bare.so'))[0])).toEqual(described(load(path('k.so'))[0]));
      expect(named(described(load(path('bare.so'))[0]), /^k_/)).toHaveLength(50);
    },
  );

  test('a static function is told from one that GNU ld made local', () => {
    const source =
      'static int k_static(void) { return 0; } __attribute__((visibility("hidden"))) int k_hidden(void) { return k_static(); }';
    const library = build({ 'k.c': source }, 'gcc -fuse-ld=bfd -shared -fPIC k.c -o k.so', 'k.so');
    expect(named(described(library), /^k_/)).toEqual(['k_hidden local function localized', 'k_static local function']);
  });

  test('an executable does not define the variables that it copies from a library', () => {
    const files = {
      'k.c': 'int k_level = 1;',
      'main.c': 'extern int k_level; int k_own = 2; int main(void) { return k_level; }',
    };
    const library = build(files, 'gcc -shared -fPIC k.c -o k.so; gcc -rdynamic main.c ./k.so -o main', 'main');
    expect([library.kind, named(described(library), /^k_/)]).toEqual([
      'executable',
      ['k_level undefined data', 'k_own data'],
    ]);
  });

  test("a sanitizer's groups do not make functions mergeable", () => {
    const script = 'clang -fsanitize-coverage=inline-8bit-counters,pc-table -c k.c';
    expect(named(described(build({ 'k.c': 'int k(void) { return 0; }' }, script, 'k.o')), /^k/)).toEqual([
      'k function',
    ]);
  });

  test('a filter re-exports', () => {
    const library = build({ 'k.c': '' }, 'gcc -shared k.c -Wl,-F,libreal.so.1,--no-as-needed -lm -o k.so', 'k.so');
    expect(library).toMatchObject({ reexported: ['libreal.so.1'], needed: ['libm.so.6', 'libc.so.6'] });
  });

  test('a file of debug information is refused', () => {
    const script = 'gcc -g -shared k.c -o k.so; objcopy --only-keep-debug k.so k.debug';
    expect(() => build({ 'k.c': 'int k;' }, script, 'k.debug')).toThrow('holds only the debug information');
  });
});

test.each([
  'gcc -c k.c; strip k.o',
  'x86_64-w64-mingw32-gcc -c k.c; x86_64-w64-mingw32-strip k.o',
  'clang --target=arm64-apple-macos11 -c k.c; llvm-strip k.o',
  'clang --target=wasm32 -c k.c; llvm-strip k.o',
])('after %s, code is refused as stripped and an empty object is not', (script) => {
  expect(() => build({ 'k.c': 'int k(void) { return 0; }' }, script, 'k.o')).toThrow('k.o: is stripped');
  expect(build({ 'k.c': '' }, script, 'k.o').members[0].symbols).toEqual([]);
});

test('a stripped dylib keeps its exports, and says which library each reference is bound to', () => {
  const files = {
    'far.c': 'int far(void) { return 0; }',
    'k.c': 'int far(void); int größe, grün; int k(void) { return far(); }',
  };
  const link = 'ld64.lld -dylib -arch arm64 -platform_version macos 11.0 11.0 -U dyld_stub_binder';
  // llvm-strip 14 cannot rewrite a dylib that re-exports.
  const script = `clang --target=arm64-apple-macos11 -c far.c k.c; ${link} far.o -o far.dylib
    ${link} k.o -reexport_library far.dylib -o umbrella.dylib
    ${link} k.o far.dylib -rpath @loader_path -o k.dylib; llvm-strip k.dylib`;
  const library = build(files, script, 'k.dylib');
  expect(library).toMatchObject({ needed: ['far.dylib'], reexported: [], runPaths: ['@loader_path'] });
  expect(build(files, script, 'umbrella.dylib')).toMatchObject({ needed: ['far.dylib'], reexported: ['far.dylib'] });
  expect(described(library)).toEqual(['_far undefined from far.dylib', '_größe data', '_grün data', '_k function']);
});

describe('Windows', () => {
  test('directives are read in both dialects', () => {
    const source = `__declspec(dllexport) int k_level; __declspec(dllexport) int __stdcall k_go(int v) { return v; }
      #pragma comment(linker, "/alternatename:_k_hook=_k_default")
      #pragma comment(lib, "my lib")`;
    const member = (abi: string) =>
      build({ 'k.c': source }, `clang --target=i686-pc-windows-${abi} -fms-extensions -c k.c`, 'k.o').members[0];
    expect(member('msvc')).toMatchObject({
      exportDirectives: ['_k_go@4', '_k_level'],
      alternateNames: new Map([['_k_hook', '_k_default']]),
      defaultLibraries: ['my lib.lib'],
    });
    expect(member('gnu').exportDirectives).toEqual(['_k_go@4', '_k_level']);
  });

  test.each([
    ['msvc', 'lld-link /dll /noentry k.o /out:k.dll /implib:k.lib'],
    ['gnu', 'ld.lld -m i386pe --shared -e k_plain k.o -o k.dll --out-implib k.lib'],
  ])("an i386 %s DLL's exports are spelt as its import library's", (abi, link) => {
    const functions = ['k_plain', '__stdcall k_std', '__fastcall k_fast', '_k_under'].map(
      (name) => `API int ${name}(int v) { return v; }`,
    );
    const { path, run } = workspace({
      'k.cpp': ['extern "C" {', 'API int k_level = 1;', ...functions, '}', 'API int k_cpp(int v) { return v; }'],
    });
    run(`clang --target=i686-pc-windows-${abi} -DAPI='__declspec(dllexport)' -c k.cpp; ${link}`);
    const names = (file: string) =>
      described(load(path(file), { skipLocals: true })[0])
        .map((line) => line.split(' ')[0])
        .sort();
    expect(names('k.dll')).toEqual(names('k.lib'));
    expect(names('k.dll')).toHaveLength(11);
  });

  test('a MinGW DLL shows what it keeps to itself, and what it imports', () => {
    const source =
      'int puts(const char *); int k_kept(void) { return puts(""); } __declspec(dllexport) int k_open(void) { return k_kept(); }';
    const library = build({ 'k.c': source }, 'x86_64-w64-mingw32-gcc -fno-builtin -shared k.c -o k.dll', 'k.dll');
    expect([library.description, named(described(library), /^(k_|puts)/)]).toEqual([
      'MinGW DLL',
      ['k_kept local function localized', 'k_open function', 'puts undefined from msvcrt.dll'],
    ]);
  });

  test("MinGW's thread-locals are emulated", () => {
    const library = build({ 'k.c': '__thread int k_slot = 1;' }, 'x86_64-w64-mingw32-gcc -c k.c', 'k.o');
    expect(described(library)).toEqual(['__emutls_v.k_slot tls']);
  });

  test('an import library with a renamed export is still one', () => {
    const library = build(
      { 'k.def': 'LIBRARY k.dll\nEXPORTS\nk_new\nk_old == k_new\n' },
      'llvm-dlltool -m i386:x86-64 -d k.def -l k.lib',
      'k.lib',
    );
    expect([library.kind, library.index!.state, library.faults]).toEqual(['import-library', 'current', []]);
    expect(described(library)).toContain('k_old weak from k.dll');
  });
});
