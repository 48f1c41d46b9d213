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
