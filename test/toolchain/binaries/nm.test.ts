import { expect, test } from 'vitest';
import { STUB_V4 } from '../../binaries/support.js';
import { workspace } from '../../support/workspace.js';

const SOURCES = {
  'a.c': `extern int outside(void), optional(void) __attribute__((weak));
    int level = 3, zero = 0, tentative, größe = 1;
    const int limit = 9;
    static int counter;
    __thread int slot = 1;
    static int helper(void) { return outside() + counter++; }
    int entry(void) { return helper() + (optional ? optional() : "text"[level]); }
    __attribute__((weak)) int hook(void) { return 0; }
    __attribute__((weak)) int weak_level = 2;
    __attribute__((constructor)) static void start(void) { level++; }`,
  'b.cpp': `namespace k { struct Node { virtual int depth() const; }; int Node::depth() const { return 1; }
    template <class T> T twice(T value) { static T calls; return value + value + calls++; }
    inline int shared = 4; int use() { return twice(shared); } }`,
};

function compare(files: Parameters<typeof workspace>[0], build: string, ...commands: string[]) {
  const { run, symaudit } = workspace(files);
  run(build);
  for (const command of commands) {
    const expected = run(`llvm-nm ${command}`);
    expect(expected).not.toBe('');
    const ours = symaudit('symbols', '--format', 'nm', ...command.replace('--arch=all ', '').split(' '));
    expect(ours.stdout, command).toBe(expected);
  }
}

const compile = (compiler: string) =>
  `${compiler} -w -fcommon -c a.c; ${compiler} -std=c++17 -c b.cpp; llvm-ar rcs k.a a.o b.o`;

test.each([
  ...['x86_64', 'i386', 'aarch64', 'aarch64_be', 'powerpc', 'powerpc64', 's390x', 'mips', 'mips64el', 'riscv64'].map(
    (arch) => `clang --target=${arch}-linux-gnu`,
  ),
  'clang --target=thumbv7-linux-gnueabihf',
  'clang --target=x86_64-apple-macos11',
  'clang --target=armv7-apple-ios10 -g',
  'clang --target=i686-pc-windows-msvc',
  'clang --target=aarch64-pc-windows-msvc -ffunction-sections',
  'clang --target=wasm32 -Dtentative=tentative=0 -g',
  'clang --target=wasm64 -Dtentative=tentative=0 -matomics -mbulk-memory',
  'clang -flto',
  'clang -flto=thin --target=arm64-apple-macos11',
  'clang -flto --target=i686-pc-windows-msvc',
  'gcc -O2 -g',
])('an archive from %s', (compiler) => compare(SOURCES, compile(compiler), '-S k.a'));

test("MinGW's bigobj", () => compare(SOURCES, 'x86_64-w64-mingw32-gcc -Wa,-mbig-obj -fcommon -c a.c', '-S a.o'));

test('every flag', () => {
  const flags = ['-g', '-u', '-A', '-j', '-C', '--defined-only', '-gCAS', '-uj'];
  compare(SOURCES, compile('gcc'), 'a.o b.o', ...flags.map((flag) => `${flag} k.a a.o`));
});

test('ELF shared libraries and executables', () => {
  const files = {
    ...SOURCES,
    'k.map': 'K_1 { global: entry; _ZN1k*; }; K_2 { level; } K_1;',
    'main.c': 'extern int level; int main() { return level; }',
  };
  const build = `gcc -fPIC -shared a.c b.cpp -Wl,--version-script=k.map -o k.so
    gcc -no-pie main.c ./k.so -Wl,--allow-shlib-undefined -o main`;
  compare(files, build, '-S k.so', '-DS k.so', 'main', '-D main');
});

test('more sections than the ELF header can count', () => {
  const lines = Array.from(
    { length: 66_000 },
    (_, index) => `.section .${index % 2 ? 'text' : 'data'}.${index}; s${index}: .byte 0`,
  );
  compare({ 'many.s': lines }, 'as many.s -o many.o', 'many.o');
});

test('universal files, dylibs, aliases and text stubs', () => {
  const build = `for arch in x86_64 arm64; do
      clang --target=$arch-apple-macos11 -c a.c -o $arch.o; llvm-libtool-darwin -static $arch.o -o $arch.a
    done
    llvm-lipo -create x86_64.o arm64.o -output fat.o; llvm-lipo -create x86_64.a arm64.a -output fat.a
    ld64.lld -dylib -arch arm64 -platform_version macos 11.0 11.0 -undefined dynamic_lookup arm64.o -o k.dylib
    clang --target=arm64-apple-macos11 -c alias.s`;
  const files = {
    ...SOURCES,
    'alias.s': '.globl _a, _n\n_a = _b\n_n = 7\n',
    'k.tbd': `${STUB_V4.split('\n--- ')[0].replace(/, '\$ld.*'/, '')}\n...\n`,
  };
  const commands = [
    '--arch=all fat.o',
    '--arch=all -A fat.a',
    '--arch=arm64 fat.a',
    '-u arm64.o',
    'k.dylib',
    'alias.o',
    '--arch=all k.tbd',
  ];
  compare(files, build, ...commands);
});

test('a MinGW DLL and its import library', () => {
  const build = 'x86_64-w64-mingw32-gcc -shared k.c -o k.dll -Wl,--out-implib,k.dll.a';
  compare({ 'k.c': 'int level = 1; int entry(void) { return level; }' }, build, 'k.dll', 'k.dll.a');
});
