import type { OperatingSystem, Target } from '../../model/target.js';
import type { ElfFile } from './symbols.js';

/** By e_machine: the name, or the names for 32 and 64 bits. */
const ARCHITECTURES: Record<number, string | [string, string]> = {
  2: 'sparc',
  3: 'i386',
  4: 'm68k',
  8: ['mips', 'mips64'],
  15: 'hppa',
  18: 'sparc',
  20: 'powerpc',
  21: 'powerpc64',
  22: ['s390', 's390x'],
  40: 'arm',
  42: 'sh4',
  43: 'sparc64',
  50: 'ia64',
  62: 'x86_64',
  83: 'avr',
  94: 'xtensa',
  105: 'msp430',
  164: 'hexagon',
  183: 'aarch64',
  243: ['riscv32', 'riscv64'],
  247: 'bpf',
  258: ['loongarch32', 'loongarch64'],
  0x9026: 'alpha',
};

const SYSTEMS_BY_OS_ABI: Record<number, OperatingSystem> = {
  2: 'netbsd',
  6: 'solaris',
  9: 'freebsd',
  12: 'openbsd',
  255: 'none',
};

const SYSTEMS_BY_NOTE = new Map<string, OperatingSystem>([
  ['.note.android.ident', 'android'],
  ['.note.netbsd.ident', 'netbsd'],
  ['.note.openbsd.ident', 'openbsd'],
]);

const MICROCONTROLLERS = ['avr', 'msp430', 'xtensa'];

/** Most ELF files name no system, and are taken to be for Linux with glibc. */
export function targetOf({ region, header }: ElfFile, noteNames: string[], needed: string[]): Target {
  const names = ARCHITECTURES[header.machine] ?? `elf-machine-${header.machine}`;
  const arch = typeof names === 'string' ? names : names[header.is64 ? 1 : 0];
  const os =
    SYSTEMS_BY_OS_ABI[header.osAbi] ??
    noteNames.map((name) => SYSTEMS_BY_NOTE.get(name)).find(Boolean) ??
    (MICROCONTROLLERS.includes(arch) ? 'none' : 'linux');
  const abi = os !== 'linux' ? 'none' : needed.some(isMusl) ? 'musl' : 'gnu';
  return { arch, os, abi, format: 'elf', bits: header.is64 ? 64 : 32, endian: region.endian };
}

function isMusl(soname: string): boolean {
  return soname === 'libc.so' || soname.startsWith('libc.musl-');
}
