import type { OperatingSystem, Target } from '../../model/target.js';
import { canonicalArch } from '../architectures.js';

/** By cputype: the usual name, and those of subtypes that have their own. */
const CPUS: Record<number, [string, Record<number, string>?]> = {
  0x7: ['i386'],
  0xc: ['arm', { 6: 'armv6', 9: 'armv7', 11: 'armv7s', 12: 'armv7k', 14: 'armv6m', 15: 'armv7m', 16: 'armv7em' }],
  0x12: ['ppc'],
  0x1000007: ['x86_64', { 8: 'x86_64h' }],
  0x100000c: ['arm64', { 2: 'arm64e' }],
  0x1000012: ['ppc64'],
  0x200000c: ['arm64_32'],
};

/** By the platform of LC_BUILD_VERSION. Simulators count as their devices, and Mac Catalyst as iOS. */
export const SYSTEMS_BY_PLATFORM: Record<number, OperatingSystem> = {
  1: 'macos',
  2: 'ios',
  3: 'tvos',
  4: 'watchos',
  6: 'ios',
  7: 'ios',
  8: 'tvos',
  9: 'watchos',
  11: 'ios',
  12: 'ios',
};

export function sliceNameOf(cputype: number, cpusubtype: number): string {
  const [name, subtypes] = CPUS[cputype] ?? [`cputype-${cputype}`];
  return subtypes?.[cpusubtype & 0xffffff] ?? name;
}

export function appleTarget(sliceName: string, os: OperatingSystem | undefined): Target {
  const arch = canonicalArch(sliceName);
  return {
    arch,
    os: os ?? (arch === 'arm' ? 'ios' : 'macos'),
    abi: 'apple',
    format: 'mach-o',
    bits: /64[eh]?$/.test(sliceName) ? 64 : 32,
    endian: arch.startsWith('powerpc') ? 'big' : 'little',
  };
}

/** The system that a word such as `macosx11.0` or `ios-simulator` names. */
export function appleSystemOf(word: string): OperatingSystem | undefined {
  if (/^(macos|darwin|zippered)/.test(word)) return 'macos';
  if (/^(ios|maccatalyst|xros)/.test(word)) return 'ios';
  return (['tvos', 'watchos'] as const).find((os) => word.startsWith(os));
}
