import type { SystemVariant, Target } from '../../model/target.js';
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

/** By the platform of LC_BUILD_VERSION. */
export const PLATFORMS: Record<number, SystemVariant> = {
  1: { os: 'macos' },
  2: { os: 'ios' },
  3: { os: 'tvos' },
  4: { os: 'watchos' },
  6: { os: 'ios', environment: 'macabi' },
  7: { os: 'ios', environment: 'simulator' },
  8: { os: 'tvos', environment: 'simulator' },
  9: { os: 'watchos', environment: 'simulator' },
  11: { os: 'visionos' },
  12: { os: 'visionos', environment: 'simulator' },
};

export function sliceNameOf(cputype: number, cpusubtype: number): string {
  const [name, subtypes] = CPUS[cputype] ?? [`cputype-${cputype}`];
  return subtypes?.[cpusubtype & 0xffffff] ?? name;
}

export function appleTarget(sliceName: string, platform: SystemVariant | undefined): Target {
  const arch = canonicalArch(sliceName);
  const os = platform?.os ?? (arch === 'arm' ? 'ios' : 'macos');
  // Older files tell a simulator only by its Intel processor.
  const environment = platform?.environment ?? (os !== 'macos' && /86/.test(arch) ? 'simulator' : undefined);
  return {
    arch,
    os,
    abi: 'apple',
    ...(environment && { environment }),
    format: 'mach-o',
    bits: /64[eh]?$/.test(sliceName) ? 64 : 32,
    endian: arch.startsWith('powerpc') ? 'big' : 'little',
  };
}

/** The platform that words such as `macosx11.0` or `ios-simulator` name. */
export function platformNamed(words: string): SystemVariant | undefined {
  if (/^(macos|darwin|zippered)/.test(words)) return { os: 'macos' };
  if (/^mac-?catalyst|macabi$/.test(words)) return { os: 'ios', environment: 'macabi' };
  const os = (['ios', 'tvos', 'watchos', 'visionos'] as const).find((each) =>
    words.replace('xros', 'visionos').startsWith(each),
  );
  return os && { os, environment: words.endsWith('simulator') ? 'simulator' : undefined };
}
