import { expect, test } from 'vitest';
import { loadBinary } from '../../../src/binaries/load.js';
import { disk } from '../../../src/io/disk.js';
import { workspace } from '../../support/workspace.js';

const uses = (name: string) => `extern int x __asm__("${name}"); int *p = &x;`;
const says = (comment: string) => `__asm__(".ident \\"${comment}\\"");`;
const NO_STACK_NOTE = '; llvm-objcopy -R .note.GNU-stack k.o';

test.each([
  ['armv7a-linux-gnueabihf', '', '', 'linux?'],
  ['armv7a-linux-gnueabihf', uses('__errno_location'), '', 'linux'],
  ['armv7a-none-eabi', uses('_impure_ptr'), '', 'none clang'],
  ['armv7a-none-eabi -fshort-enums', '', '', 'none clang'],
  ['thumbv7m-none-eabi', '', '', 'none clang'],
  [`armv7a-none-eabi -fno-ident`, says('GCC: (GNU) 12.2.1'), NO_STACK_NOTE, 'none gcc'],
  [`armv7a-linux-gnueabihf -fno-ident`, says('GCC: (GNU) 12.2.1'), '', 'linux'],
  [`thumbv7m-none-eabi -fno-ident`, says('GCC: (Zephyr SDK 0.16.8) 12.2.0'), NO_STACK_NOTE, 'none'],
  ['riscv32-unknown-elf', '', '', 'none? clang'],
  ['riscv64-linux-gnu', '', '', 'linux?'],
  ['aarch64-linux-android24', says('Android (1, based on r1) clang version 14'), '', 'android'],
  ['aarch64-linux-android24', uses('_ZNSt6__ndk14coutE'), '', 'android'],
  ['msp430', '', '', 'none clang'],
  ['wasm32-unknown-emscripten', '', '', 'wasi?'],
  ['wasm32-unknown-emscripten', 'int fiprintf(); int g(void) { return fiprintf(); }', '', 'emscripten'],
])('an archive for %s with %j%s is taken for %s', (target, source, afterwards, expected) => {
  const { run, path } = workspace({ 'k.c': `${source} int f(void) { return 0; }` });
  run(`clang --target=${target} -c k.c${afterwards}; llvm-ar rcs libk.a k.o`);
  const [{ target: found, isPlatformAssumed }] = loadBinary(disk, path('libk.a'));
  expect(`${found.os}${isPlatformAssumed ? '?' : ''} ${found.compiler ?? ''}`.trim()).toBe(expected);
});
