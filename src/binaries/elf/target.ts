import type { LinkSymbol } from '../../model/library.js';
import type { OperatingSystem, Target } from '../../model/target.js';
import type { ObjectFile } from '../object-file.js';
import { compilerOfIntegers, likeliestSystem, systemOfObject, type ToolchainTraces } from './object-system.js';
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

/** The processors that run no operating system, with the width of their pointers. */
const MICROCONTROLLERS: Record<string, Target['bits']> = { avr: 16, msp430: 16, xtensa: 32 };

/** A linked file that names no system is for Linux. */
export function targetOfLinked(file: ElfFile, noteNames: string[], needed: string[]): Target {
  const os = declaredSystem(file) ?? noteNames.map((name) => SYSTEMS_BY_NOTE.get(name)).find(Boolean) ?? 'linux';
  return targetOn(os, file, needed.some(isMusl));
}

export function platformOfObject(
  file: ElfFile,
  traces: ToolchainTraces,
  symbols: readonly LinkSymbol[],
): Pick<ObjectFile, 'target' | 'isPlatformAssumed'> {
  const arch = archOf(file);
  const known = declaredSystem(file) ?? systemOfObject(arch, traces, file.sections, symbols);
  const target = targetOn(known ?? likeliestSystem(arch, traces), file, traces.comment.startsWith('GCC: (Alpine'));
  if (target.os === 'none') target.compiler = compilerOfIntegers(traces.comment);
  return { target, isPlatformAssumed: known === undefined };
}

function archOf({ header }: ElfFile): string {
  const names = ARCHITECTURES[header.machine] ?? `elf-machine-${header.machine}`;
  return typeof names === 'string' ? names : names[header.is64 ? 1 : 0];
}

function declaredSystem(file: ElfFile): OperatingSystem | undefined {
  return SYSTEMS_BY_OS_ABI[file.header.osAbi] ?? (archOf(file) in MICROCONTROLLERS ? 'none' : undefined);
}

function targetOn(os: OperatingSystem, file: ElfFile, usesMusl: boolean): Target {
  const arch = archOf(file);
  const abi = os !== 'linux' ? 'none' : usesMusl ? 'musl' : 'gnu';
  const bits = MICROCONTROLLERS[arch] ?? (file.header.is64 ? 64 : 32);
  return { arch, os, abi, format: 'elf', bits, endian: file.region.endian };
}

function isMusl(soname: string): boolean {
  return soname === 'libc.so' || soname.startsWith('libc.musl-');
}
