import type { Target } from '../../model/target.js';

/** By IMAGE_FILE_MACHINE value. */
export const COFF_MACHINES: Record<number, Pick<Target, 'arch' | 'bits'>> = {
  0x014c: { arch: 'i386', bits: 32 },
  0x01c0: { arch: 'arm', bits: 32 },
  0x01c2: { arch: 'arm', bits: 32 },
  0x01c4: { arch: 'arm', bits: 32 },
  0x8664: { arch: 'x86_64', bits: 64 },
  0xa641: { arch: 'aarch64', bits: 64 },
  0xa64e: { arch: 'aarch64', bits: 64 },
  0xaa64: { arch: 'aarch64', bits: 64 },
};

export function windowsTarget(machine: number, abi: 'gnu' | 'msvc'): Target {
  const { arch, bits } = COFF_MACHINES[machine] ?? { arch: `coff-machine-${machine}`, bits: 32 };
  return { arch, os: 'windows', abi, format: 'coff', bits, endian: 'little' };
}

/** Names of symbols and sections that only one family of toolchains writes. */
const SIGNS_OF_MSVC = /^(\?|@comp\.id$|\.chks64$|\.text\$mn$|\.CRT\$XCU$|_?_fltused$|_?__security_cookie$)/;
const SIGNS_OF_MINGW = /^(_?_Z|\.rdata\$zzz$|\.ctors|\.eh_frame|_?__mingw_|___chkstk_ms$|_?__main$|_?_head_)/;

export function toolchainByNames(named: { name: string }[]): 'gnu' | 'msvc' | undefined {
  for (const { name } of named) {
    if (SIGNS_OF_MSVC.test(name)) return 'msvc';
    if (SIGNS_OF_MINGW.test(name)) return 'gnu';
  }
  return undefined;
}

/** Plain C from clang is the same for both toolchains, and so are short imports. The file's name is all there is. */
export function toolchainByFileName(label: string): 'gnu' | 'msvc' {
  return /\.(lib(\(.*\))?|obj)$/i.test(label) ? 'msvc' : 'gnu';
}
