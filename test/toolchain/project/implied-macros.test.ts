import { expect, test } from 'vitest';
import { disk } from '../../../src/io/disk.js';
import { readCompilerFlags } from '../../../src/project/compiler-flags.js';
import { workspace } from '../../support/workspace.js';

const SWITCHES = `-pthread -fopenmp -fopenacc -O2 -Os -Os,-O2 -O2,-O0 -Ofast -ffast-math -ffast-math,-fno-fast-math
  -ffinite-math-only -fno-math-errno -fpic -fPIC -fpie -fPIE -fno-pic -fexceptions -fno-exceptions -fno-rtti -fchar8_t
  -fcoroutines -fno-threadsafe-statics -funsigned-char -fsigned-char -fshort-wchar -ffreestanding -fstack-protector
  -fstack-protector-all -fstack-protector-strong -fsanitize=address -fsanitize=thread`;
const X86 = `-msse3 -msse4 -msse4.1 -mavx -mfma -maes -mpclmul -msha -mavx512vl -madx -mrdrnd -mrdseed -mno-sse4
  -mno-sse2 -march=x86-64-v2 -march=x86-64-v3 -march=x86-64-v4 -fcf-protection`;

function macrosOf(compiler: string, flags: string[]) {
  const lines = workspace().run(`${compiler} ${flags.join(' ')} -x c++ -dM -E /dev/null`);
  return new Map(Array.from(lines.matchAll(/^#define (\w+) (.*)/gm), ([, name, value]) => [name, value]));
}

function disagreements(compiler: string, line: string) {
  const { defines, undefines } = readCompilerFlags(disk, line.split(','), 'gnu', '.');
  const theirs = macrosOf(compiler, line.split(','));
  const ours = [...defines.map((each) => `${each}=1`.split('=')), ...undefines.map((name) => [name, undefined])];
  expect(ours).not.toEqual([]);
  return ours.filter(([name, value]) => theirs.get(name) !== value);
}

test.each(SWITCHES.split(/\s+/))('%s implies what it does in GCC', (line) => {
  expect(disagreements('gcc', line)).toEqual([]);
});

test.each(X86.split(/\s+/))('%s implies what it does in Clang for x86-64', (line) => {
  expect(disagreements('clang --target=x86_64-linux-gnu', line)).toEqual([]);
});
