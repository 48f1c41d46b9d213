import type { Library } from '../model/library.js';
import type { Target } from '../model/target.js';

const SYNONYMS: [RegExp, string][] = [
  [/^(x86[-_]64h?|amd64|x64)$/, 'x86_64'],
  [/^(i[3-6]86|x86)$/, 'i386'],
  [/^(arm64|aarch64)/, 'aarch64'],
  [/^(arm|thumb)/, 'arm'],
  [/^(ppc|powerpc)64/, 'powerpc64'],
  [/^(ppc|powerpc)/, 'powerpc'],
  [/^mips(isa)?64/, 'mips64'],
  [/^mips/, 'mips'],
  [/^sparcv9$/, 'sparc64'],
];

/** `Target.arch` for an architecture as Apple, Microsoft or a triple spells it. */
export function canonicalArch(name: string): string {
  return SYNONYMS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

export function archNameOf(library: Library): string {
  return library.slice ?? library.target.arch;
}

/** Those of `names` that `--arch` means: the one spelt so, or else any of the same architecture. */
export function matchingArchs(names: string[], wanted: string): string[] {
  if (names.includes(wanted)) return [wanted];
  // These are architectures of their own, and not other words for arm64 or arm.
  if (/^(arm64e|arm64_32|x86_64h)$/.test(wanted)) return names.filter((name) => name === canonicalArch(wanted));
  return names.filter((name) => canonicalArch(name) === canonicalArch(wanted));
}

/** For an archive in which no member can be read. Nothing but its name hints at a platform. */
export function assumedTarget(path: string): Target {
  const machine = { arch: 'x86_64', bits: 64, endian: 'little' } as const;
  if (/\.lib$/i.test(path)) return { ...machine, os: 'windows', abi: 'msvc', format: 'coff' };
  return { ...machine, os: 'linux', abi: 'gnu', format: 'elf' };
}
