import { expect, test } from 'vitest';
import { scene } from './scene.js';

const SOURCES = {
  'main.c': 'int k_hi(void); int main(void) { return k_hi(); }',
  'hi.c': 'int k_lo(void); int k_hi(void) { return k_lo(); }',
  'lo.c': 'int k_lo(void) { return 0; }',
  'again.c': 'int k_lo(void) { return 1; }',
  'print.c': 'int puts(const char *), host_call(void); int main(void) { return puts("") + host_call(); }',
  'import.c': '__declspec(dllimport) int k_lo(void); int main(void) { return k_lo(); }',
};
const compile = (target: string, extension = 'o') =>
  `for s in *.c; do clang -w -fdeclspec --target=${target} -c $s -o \${s%.c}.${extension}; done`;
const ARCHIVES = 'llvm-ar rcs libhi.a hi.o; llvm-ar rcs liblo.a lo.o';

test('Mach-O links take libraries in any order', () => {
  const { replay } = scene(SOURCES, `${compile('arm64-apple-macos11')}; ${ARCHIVES}`);
  const ld = 'ld64.lld -arch arm64 -platform_version macos 11.0 11.0 -L.';
  expect(replay(`${ld} -llo -lhi main.o`)).toEqual([]);
  expect(replay(`${ld} main.o -lhi`)).toEqual(['error unresolved-reference k_lo']);
  expect(replay(`${ld} -dylib hi.o`)).toEqual(['error unresolved-reference k_lo']);
  expect(replay(`${ld} -dylib hi.o -undefined dynamic_lookup`)).toEqual([]);
  expect(replay(`${ld} main.o again.o -lhi -force_load liblo.a`)).toEqual(['error duplicate-definition k_lo']);
});

test('what a dylib re-exports counts as its own', () => {
  const ld = 'ld64.lld -arch arm64 -platform_version macos 11.0 11.0 -L.';
  const { replay } = scene(
    SOURCES,
    `${compile('arm64-apple-macos11')}; ${ld} -dylib lo.o -o liblo.dylib; ${ld} -dylib -reexport-llo -o liball.dylib`,
  );
  expect(replay(`${ld} main.o hi.o -lall -U dyld_stub_binder`)).toEqual([]);
});

test("with no SDK, a name that may be the system's is only a warning", () => {
  const { findings } = scene(SOURCES, compile('arm64-apple-macos11'));
  const note = 'note unread-input the C runtime';
  expect(findings('link', '--', 'clang print.o')).toEqual(['warning unresolved-reference host_call', note]);
  expect(findings('link', '--', 'clang main.o hi.o')).toEqual(['error unresolved-reference k_lo', note]);
  expect(findings('link', '--', 'clang main.o hi.o -framework Kit')).toEqual([
    'warning unresolved-reference k_lo',
    'warning unread-input Kit',
    note,
  ]);
});

test('link.exe lines', () => {
  const { replay } = scene(
    SOURCES,
    `${compile('x86_64-pc-windows-msvc', 'obj')}; mkdir lib; for l in hi lo; do llvm-lib $l.obj /out:lib/$l.lib; done
     lld-link /dll /noentry /export:k_lo lo.obj /out:shared.dll`,
  );
  const link = 'lld-link /entry:main /NODEFAULTLIB /LIBPATH:lib';
  expect(replay(`${link} lo.lib hi.lib main.obj`)).toEqual([]);
  expect(replay(`${link} main.obj hi.lib`)).toEqual(['error unresolved-reference k_lo']);
  expect(replay(`${link} main.obj hi.lib shared.lib`)).toEqual([]);
  expect(replay(`${link} main.obj lo.obj /alternatename:k_hi=k_lo`)).toEqual([]);
  expect(replay(`${link} main.obj again.obj hi.lib /WHOLEARCHIVE:lo.lib`)).toEqual(['error duplicate-definition k_lo']);
  expect(replay(`${link} import.obj lo.obj`)).toEqual([]);
  expect(replay(`${link} import.obj lo.lib`)).toEqual(['error unresolved-reference k_lo']);
});

test('MinGW links in one pass, against its real runtime', () => {
  const gcc = 'x86_64-w64-mingw32-gcc';
  const { replay, advice } = scene(
    {
      ...SOURCES,
      'net.c': '#include <winsock2.h>\n#include <stdio.h>\nint main(void) { return printf("%d", WSACleanup()); }',
    },
    `${gcc} -c *.c; ${ARCHIVES}; ${gcc} -shared lo.o -o shared.dll -Wl,--out-implib,libshared.dll.a`,
  );
  expect(replay(`${gcc} main.o -L. -lhi -llo`)).toEqual([]);
  expect(replay(`${gcc} main.o -L. -llo -lhi`)).toEqual(['error link-order k_lo']);
  expect(replay(`${gcc} main.o -L. -lhi -lshared`)).toEqual([]);
  expect(replay(`${gcc} -shared hi.o shared.dll`)).toEqual([]);
  expect(replay(`${gcc} import.o liblo.a`)).toEqual(['error unresolved-reference k_lo']);
  expect(advice(`${gcc} import.o liblo.a`)).toContain('declares it dllimport');
  expect(replay(`${gcc} net.o`)).toEqual(['error unresolved-reference WSACleanup']);
  expect(replay(`${gcc} net.o -lws2_32`)).toEqual([]);
});

test('wasm-ld lines', () => {
  const { replay } = scene(SOURCES, `${compile('wasm32')}; ${ARCHIVES}`);
  const ld = 'wasm-ld --no-entry --no-gc-sections -o out.wasm -L.';
  expect(replay(`${ld} -llo hi.o`)).toEqual([]);
  expect(replay(`${ld} hi.o`)).toEqual(['error unresolved-reference k_lo']);
  expect(replay(`${ld} hi.o --allow-undefined`)).toEqual([]);
});
