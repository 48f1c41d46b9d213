import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

function built(target: string, header: string[], source: string, extension = 'c') {
  const space = workspace({ 'k.h': header, [`k.${extension}`]: ['#include "k.h"', source] });
  space.run(`clang -w -ffreestanding --target=${target} -c k.${extension}; llvm-ar rcs libk.a k.o`);
  const language = extension === 'c' ? [] : ['--lang', 'c++'];
  return (...flags: string[]) =>
    space.findings('check', 'k.h', 'libk.a', ...language, ...flags).filter((each) => !each.startsWith('note'));
}

const BRANCHES = [
  'int k_open(void), k_gone(void);',
  '#ifdef __ANDROID__',
  'int k_phone(void);',
  '#else',
  'int k_desk(void);',
  '#endif',
];
const OPEN = 'int k_open(void) { return 0; }';

test('a fault that depends on the guess is a warning, until --target settles it', () => {
  const check = built('aarch64-linux-gnu', BRANCHES, OPEN);
  expect(check()).toEqual(['error missing-definition k_gone', 'warning missing-definition k_desk']);
  expect(check('--target', 'aarch64-linux-gnu')).toContain('error missing-definition k_desk');
});

test('symbols that only another platform declares replace the guess', () => {
  const check = built('aarch64-linux-android24', BRANCHES, `${OPEN} int k_phone(void) { return 0; }`);
  expect(check()).toEqual(['error missing-definition k_gone']);
});

test('symbols that only the guess declares confirm it', () => {
  const header = ['#ifdef __linux__', 'int k_open(void), k_gone(void);', '#endif', 'int k_any(void);'];
  const check = built('aarch64-linux-gnu', header, `${OPEN} int k_any(void) { return 0; }`);
  expect(check()).toEqual(['error missing-definition k_gone']);
});

const PORT = ['#include <stdint.h>', '#include <stddef.h>', 'void rate(uint32_t, int16_t, size_t);'];

test.each([
  'avr',
  'msp430',
  'thumbv7m-none-eabi',
  'armv7a-none-eabi -U__UINT32_TYPE__ "-D__UINT32_TYPE__=unsigned long"',
])('the integer types of %s match', (target) =>
  expect(built(target, PORT, 'void rate(uint32_t, int16_t, size_t) {}', 'cpp')()).toEqual([]),
);

test("with GCC's types, an unsigned int is no uint32_t", () => {
  const source = '__asm__(".ident \\"GCC: (GNU) 12.2.1\\""); void rate(unsigned, short, unsigned) {}';
  expect(built('thumbv7m-none-eabi -fno-ident', PORT, source, 'cpp')()).toEqual(['error signature-mismatch rate']);
});

test('a type that another platform leaves unknown excuses nothing', () => {
  const header = ['#include <sys/types.h>', 'void own(uid_t);'];
  expect(built('x86_64-linux-gnu', header, 'void own(char *) {}', 'cpp')()).toEqual(['error signature-mismatch own']);
});

test('headers that declare nothing for the guess rule it out', () => {
  const header = ['#ifdef __EMSCRIPTEN__', 'int k_open(void), k_gone(void);', '#endif'];
  expect(built('wasm32-unknown-emscripten', header, OPEN)()).toEqual(['error missing-definition k_gone']);
});

test("a name of another platform's C library is no error while the platform is a guess", () => {
  const check = built('aarch64-linux-android24', ['int k_open(void);'], 'int k_open(void) { return getprogname(); }');
  expect(check('--no-undefined')).toEqual(['warning unresolved-reference getprogname']);
  expect(check('--no-undefined', '--target', 'aarch64-linux-android')).toEqual([]);
  expect(check('--no-undefined', '--target', 'aarch64-linux-gnu')).toEqual(['error unresolved-reference getprogname']);
});
