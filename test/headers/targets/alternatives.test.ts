import { expect, test } from 'vitest';
import { alternativesTo } from '../../../src/headers/targets/alternatives.js';
import { parseTriple } from '../../../src/headers/targets/triple.js';

test.each([
  ['x86_64-linux-gnu', undefined, false, 'android'],
  ['x86_64-linux-gnu', undefined, true, ''],
  ['s390x-linux-gnu', undefined, false, ''],
  ['aarch64-linux-gnu', undefined, false, 'android, none'],
  ['arm-linux-gnueabi', undefined, false, 'android, none, none clang'],
  ['arm-none-eabi', 'gcc', true, ''],
  ['arm-none-eabi', 'clang', true, 'none'],
  ['riscv32-unknown-elf', undefined, false, 'linux, none clang'],
  ['avr', undefined, true, ''],
  ['wasm32-wasi', undefined, false, 'emscripten, none'],
  ['x86_64-pc-windows-msvc', undefined, false, ''],
] as const)('%s by %s, with its system known: %s, may be %j', (triple, compiler, isKnown, expected) => {
  const rivals = alternativesTo({ ...parseTriple(triple), compiler }, isKnown);
  expect(rivals.map((each) => `${each.os} ${each.compiler ?? ''}`.trim()).join(', ')).toBe(expected);
});
