import { expect, test } from 'vitest';
import { hostTarget, parseTriple } from '../../../../src/headers/targets/triple.js';
import type { Language } from '../../../../src/model/declaration.js';
import { toolchainFor } from '../../../../src/headers/targets/toolchain.js';
import { machineWith } from '../../../headers/preprocess/support.js';
import { workspace } from '../../../support/workspace.js';

const macrosIn = (text: string) =>
  new Map([...text.matchAll(/^#define (\w+)(.*)$/gm)].map(([, name, body]) => [name, body.trim()]));

/** One spelling for the numbers and types that compilers spell differently. */
const normalised = (body: string) =>
  body
    .replace(/\b0x[\da-f]+/gi, (digits) => String(BigInt(digits)))
    .replace(/^((?:long|short|int|unsigned| )+)$/, (type) =>
      type
        .split(' ')
        .filter((word) => word !== 'int')
        .sort()
        .join(' '),
    )
    .replace(/^\([ax]\).*/, 'function-like');

function profiles(compiler: string, triple: string | undefined, language: Language, standard?: string) {
  const target = triple ? parseTriple(triple) : hostTarget();
  if (target.os === 'none' && compiler.startsWith('clang')) target.compiler = 'clang';
  const toolchain = toolchainFor(machineWith({}), target, language, { standard });
  const real = workspace().run(`${compiler} -std=${toolchain.standard.name} -dM -E -x ${language} /dev/null`);
  return { ours: macrosIn(toolchain.dialect.predefined), theirs: macrosIn(real) };
}

function disagreements({ ours, theirs }: ReturnType<typeof profiles>, names: Iterable<string>) {
  const value = (macros: Map<string, string>, name: string) =>
    macros.has(name) ? normalised(macros.get(name)!) : 'undefined';
  return [...new Set(names)]
    .filter((name) => value(ours, name) !== value(theirs, name))
    .map((name) => `${name} is ${value(ours, name)}, not ${value(theirs, name)}`);
}

/** These depend on the day, or on the release of the compiler that is installed. */
const VARYING = /^__(DATE|TIME|VERSION|GNUC|GNUC_MINOR|GNUC_PATCHLEVEL|GNUG)__$|^__GXX_ABI_VERSION$/;

test.each([
  ['gcc', undefined, 'c', undefined],
  ['gcc', undefined, 'c', 'c89'],
  ['gcc', undefined, 'c', 'c11'],
  ['gcc', undefined, 'c++', undefined],
  ['gcc', undefined, 'c++', 'c++11'],
  ['gcc', undefined, 'c++', 'gnu++14'],
  ['gcc', undefined, 'c++', 'gnu++20'],
  ['x86_64-w64-mingw32-gcc', 'x86_64-w64-mingw32', 'c', undefined],
] as const)(
  'every built-in macro has the value that %s gives it (%s %s %s)',
  (compiler, triple, language, standard) => {
    const both = profiles(compiler, triple, language, standard);
    expect(
      disagreements(
        both,
        [...both.ours.keys()].filter((name) => !VARYING.test(name)),
      ),
    ).toEqual([]);
  },
);

const TYPES =
  /^__(SIZEOF_(?!FLOAT\d)\w+|(SIZE|PTRDIFF|WCHAR|WINT|U?INT(8|16|32|64|PTR|MAX))_TYPE|LONG_MAX|LDBL_MANT_DIG|CHAR_UNSIGNED|BYTE_ORDER|USER_LABEL_PREFIX)__$/;
const PLATFORMS =
  `__linux__ __unix__ __APPLE__ __MACH__ __ANDROID__ __NetBSD__ __OpenBSD__ __sun __wasi__ __EMSCRIPTEN__ __ELF__
  _WIN32 _WIN64 __MINGW32__ __MINGW64__ __LP64__ __x86_64__ __i386__ __aarch64__ __arm64__ __arm__ __ARMEL__ __AARCH64EB__
  __powerpc__ __powerpc64__ __s390x__ __mips__ __MIPSEL__ _MIPS_SIM __riscv __riscv_xlen __sparc__ __wasm32__
  __AVR__ __MSP430__`.split(/\s+/);

// Clang stands in for the cross compilers. A macro after the triple is one that we mean to differ in.
test.each([
  ['i686-linux-gnu'],
  ['aarch64-linux-gnu'],
  ['aarch64_be-linux-gnu'],
  ['armv7-linux-gnueabihf'],
  ['x86_64-linux-musl'],
  ['x86_64-linux-gnux32'],
  ['aarch64-linux-android'],
  ['powerpc-linux-gnu'],
  ['powerpc64le-linux-gnu'],
  ['s390x-linux-gnu'],
  ['mipsel-linux-gnu', '__INTPTR_TYPE__', '__UINTPTR_TYPE__'],
  ['mips64el-linux-gnuabi64'],
  ['riscv64-linux-gnu'],
  ['sparc64-linux-gnu'],
  ['x86_64-unknown-freebsd13'],
  ['x86_64-unknown-netbsd'],
  ['x86_64-unknown-openbsd'],
  ['x86_64-pc-solaris2.11'],
  ['arm64-apple-macos11'],
  ['x86_64-apple-macos11'],
  ['arm64-apple-ios14'],
  ['arm64_32-apple-watchos7'],
  ['i686-w64-mingw32'],
  ['aarch64-w64-mingw32'],
  ['wasm32-wasi'],
  ['wasm32-unknown-unknown'],
  ['wasm32-unknown-emscripten'],
  ['armv7a-linux-androideabi24'],
  ['avr', '__ELF__'],
  ['msp430', '__ELF__'],
  ['aarch64-none-elf'],
  ['riscv32-unknown-elf'],
  ['thumbv7em-none-eabi', '__ELF__'],
])('%s has the types and platform macros that clang gives it', (triple, ...different) => {
  const both = profiles(`clang --target=${triple}`, triple, 'c');
  const names = [...[...both.theirs.keys()].filter((name) => TYPES.test(name)), '__CHAR_UNSIGNED__', ...PLATFORMS];
  expect(
    disagreements(
      both,
      names.filter((name) => !different.includes(name)),
    ),
  ).toEqual([]);
});

test.each(['x86_64', 'i686', 'aarch64'])('MSVC for %s has the types and platform macros of clang-cl', (arch) => {
  const triple = `${arch}-pc-windows-msvc`;
  const both = profiles(`clang --target=${triple}`, triple, 'c++', 'c++17');
  const types = [...both.theirs.keys()].filter((name) => TYPES.test(name) && !/INT128|BYTE_ORDER|PREFIX/.test(name));
  const names = '_WIN32 _WIN64 _M_X64 _M_AMD64 _M_IX86 _M_ARM64 _MSVC_LANG _CPPRTTI __GNUC__ __STDC__ WIN32'.split(' ');
  expect(disagreements(both, [...types, ...names])).toEqual([]);
});
