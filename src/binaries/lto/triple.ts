import type { ObjectFormat, OperatingSystem, Target } from '../../model/target.js';
import { canonicalArch } from '../architectures.js';
import { appleTarget, platformNamed } from '../macho/target.js';

const SYSTEMS: OperatingSystem[] = [
  'android',
  'linux',
  'freebsd',
  'netbsd',
  'openbsd',
  'solaris',
  'windows',
  'wasi',
  'emscripten',
];
const BIG_ENDIAN = /^(s390x?|sparc(v9|64)?|m68k|(powerpc|ppc)(64)?|mips(64)?|\w+(eb|_be))$/;

/** The target of bitcode, whose triple LLVM has normalised: architecture, vendor, system, environment. */
export function targetOfTriple(triple: string): Target {
  const [machine = '', vendor, system = '', environment = ''] = triple.split('-');
  if (vendor === 'apple') return appleTarget(machine, platformNamed(`${system}-${environment}`));

  const arch = canonicalArch(machine);
  const format: ObjectFormat = system.startsWith('windows') ? 'coff' : arch.startsWith('wasm') ? 'wasm' : 'elf';
  const os = SYSTEMS.find((each) => environment.startsWith(each) || system.startsWith(each)) ?? 'none';
  const abi = (['gnu', 'musl', 'msvc'] as const).find((each) => environment.startsWith(each)) ?? 'none';
  const is64 = /64|s390x/.test(arch) && !/x32|abin32|ilp32/.test(environment);
  const bits = is64 ? 64 : /^(avr|msp430)$/.test(arch) ? 16 : 32;
  const target: Target = { arch, os, abi, format, bits, endian: BIG_ENDIAN.test(machine) ? 'big' : 'little' };
  return os === 'none' && format === 'elf' ? { ...target, compiler: 'clang' } : target;
}
