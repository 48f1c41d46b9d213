import { InputError } from '../model/errors.js';
import type { Library } from '../model/library.js';
import { listOf } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import type { ReadOptions } from './options.js';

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

/** Slices in their own right, and not other words for an architecture. */
const APPLE_VARIANT = /^(arm64e|arm64_32|x86_64h|armv\d\w*)$/;

/** `Target.arch` for an architecture as Apple, Microsoft or a triple spells it. */
export function canonicalArch(name: string): string {
  return SYNONYMS.find(([pattern]) => pattern.test(name))?.[1] ?? name;
}

/** Those of a universal file's slices that `options.arch` asks for. */
export function selectSlices<Slice extends { name: string }>(
  slices: Slice[],
  path: string,
  { arch }: ReadOptions,
): Slice[] {
  if (arch === undefined) return slices;
  const selected =
    slices.find(({ name }) => name === arch) ??
    (APPLE_VARIANT.test(arch) ? undefined : slices.find(({ name }) => canonicalArch(name) === canonicalArch(arch)));
  if (!selected)
    throw absentArch(
      path,
      arch,
      slices.map(({ name }) => name),
    );
  return [selected];
}

export function requireArch(library: Library, { arch }: ReadOptions): Library {
  const { path, target, members } = library;
  if (arch === undefined || members.length === 0 || canonicalArch(arch) === target.arch) return library;
  throw absentArch(path, arch, [target.abi === 'apple' ? appleArchOf(target) : target.arch]);
}

export function appleArchOf({ arch, bits }: Target): string {
  return arch !== 'aarch64' ? arch : bits === 64 ? 'arm64' : 'arm64_32';
}

function absentArch(path: string, arch: string, present: string[]): InputError {
  return new InputError(`${path}: has no code for ${arch}, only for ${listOf(present, present.length)}`);
}

/** For an archive in which no member can be read. Nothing but its name hints at a platform. */
export function assumedTarget(path: string): Target {
  const machine = { arch: 'x86_64', bits: 64, endian: 'little' } as const;
  if (/\.lib$/i.test(path)) return { ...machine, os: 'windows', abi: 'msvc', format: 'coff' };
  return { ...machine, os: 'linux', abi: 'gnu', format: 'elf' };
}
