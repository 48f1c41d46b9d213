import { describe, expect, test } from 'vitest';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { header, spelled } from '../preprocess/support.js';

const MSVC = { target: 'i686-pc-windows-msvc' };
const APPLE = { target: 'arm64-apple-macos11' };

test.each([
  ['x86_64-unknown-linux-musl', 'x86_64 64 little linux musl elf'],
  ['armv7a-linux-androideabi21', 'arm 32 little android gnu elf'],
  ['aarch64_be-linux-gnu', 'aarch64 64 big linux gnu elf'],
  ['powerpc64le-linux-gnu', 'powerpc64 64 little linux gnu elf'],
  ['mipsel-linux-gnu', 'mips 32 little linux gnu elf'],
  ['x86_64-linux-gnux32', 'x86_64 32 little linux gnu elf'],
  ['arm64-apple-darwin23', 'aarch64 64 little macos apple mach-o'],
  ['i686-w64-mingw32', 'i386 32 little windows gnu coff'],
  ['x86_64-pc-windows-msvc', 'x86_64 64 little windows msvc coff'],
  ['thumbv7em-none-eabihf', 'arm 32 little none none elf'],
  ['wasm32', 'wasm32 32 little none none wasm'],
  ['wasm32-wasip1', 'wasm32 32 little wasi none wasm'],
])('the triple %s', (triple, expected) => {
  const { arch, bits, endian, os, abi, format } = parseTriple(triple);
  expect([arch, bits, endian, os, abi, format].join(' ')).toBe(expected);
});

test('an unknown triple is refused', () => {
  expect(() => parseTriple('z80-linux')).toThrow('--target z80-linux: unknown architecture');
  expect(() => parseTriple('x86_64-linus-gnu')).toThrow('--target x86_64-linus-gnu: unknown system');
});

test('--std sets the version of its own language, and strictness', () => {
  const probe = '__STDC_VERSION__ __cplusplus linux';
  expect(header(probe, { standard: 'c99' }).text).toBe('199901L __cplusplus linux');
  expect(header(probe, { standard: 'c++20' }).text).toBe('201710L __cplusplus 1');
  expect(header(probe, { standard: 'gnu++20', language: 'c++' }).text).toBe('__STDC_VERSION__ 202002L 1');
  expect(() => header(probe, { standard: 'c++19' })).toThrow('--std c++19: unknown standard');
});

describe('with no compiler and no system headers', () => {
  test.each([
    ['x86_64-linux-gnu', 'wide'],
    ['x86_64-pc-windows-msvc', 'narrow'],
  ])("the compiler's own headers describe %s, and are no problem", (target, expected) => {
    const lines = ['#include <limits.h>', '#include <stdint.h>', '#include <stdbool.h>'];
    const test = [
      '#if ULONG_MAX == UINTPTR_MAX && INT64_C(1) << 62 < INT64_MAX',
      'wide bool',
      '#else',
      'narrow bool',
      '#endif',
    ];
    expect(header([...lines, ...test], { target })).toMatchObject({ text: `${expected} _Bool`, messages: [] });
  });

  test('all the absent headers of the platform are one problem', () => {
    expect(
      header(['#include <stdio.h>', '#include <sys/types.h>', '#include <unistd.h>', 'EOF BYTE_ORDER']),
    ).toMatchObject({
      text: '( - 1 ) 1234',
      messages: [
        "k.h:1: the target's <stdio.h>, <sys/types.h> and <unistd.h> were not found, so built-in stand-ins were read",
      ],
    });
  });

  test('the stand-ins have the standard typedefs', () => {
    const { unit } = header('#include <cstdint>', { ...APPLE, language: 'c++' });
    expect(spelled(unit.foreignTokens())).toContain('typedef long long unsigned int uint64_t ;');
  });

  test('TargetConditionals.h follows the target', () => {
    const lines = [
      '#if __has_include(<TargetConditionals.h>)',
      '#include <TargetConditionals.h>',
      '#endif',
      'TARGET_OS_OSX TARGET_OS_IPHONE',
    ];
    expect([header(lines, APPLE).text, header(lines, { target: 'arm64-apple-ios' }).text]).toEqual(['1 0', '0 1']);
  });

  test.each([
    [MSVC, 'BOOL WINAPI a(_In_opt_ int, _Out_writes_(n * (2)) char *);', 'BOOL __stdcall a ( int , char * ) ;'],
    [MSVC, '_Success_(return > 0) STDAPI_(int) a(void);', 'extern int __stdcall a ( void ) ;'],
    [{ ...MSVC, language: 'c++' }, 'EXTERN_C int a();', 'extern "C" int a ( ) ;'],
    [MSVC, '#include <Windows.h>\nVOID a(IN CONST int);', 'void a ( const int ) ;'],
    [APPLE, '__BEGIN_DECLS int a(void) API_AVAILABLE(macos(10.15), ios(13)); __END_DECLS', 'int a ( void ) ;'],
    [APPLE, 'CF_EXPORT int a AVAILABLE_MAC_OS_X_VERSION_10_5_AND_LATER;', 'extern int a ;'],
    [APPLE, 'typedef CF_ENUM(int, E) { A };', 'typedef int E ; enum { A } ;'],
    [
      { language: 'c++' },
      '__BEGIN_DECLS int a __P((int)) __THROW; __END_DECLS',
      'extern "C" { int a ( int ) noexcept ; }',
    ],
  ] as const)('the usual words hide nothing: %o %s', (options, text, expected) => {
    expect(header(text, options).text).toBe(expected);
  });

  test("#ifdef does not see those words, and a header's own definition wins", () => {
    expect(header(['#ifndef WINAPI', '#define WINAPI own', '#endif', 'WINAPI'], MSVC).text).toBe('own');
    expect(header('WINAPI _In_').text).toBe('WINAPI _In_');
  });
});
