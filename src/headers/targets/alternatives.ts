/** The other targets that a binary may be for, where it does not say. */
import type { OperatingSystem, Target } from '../../model/target.js';

const ANDROID_ARCHITECTURES = /^(?:arm|aarch64|i386|x86_64|riscv64)$/;
const BARE_METAL_ARCHITECTURES = /^(?:arm|aarch64|riscv32|riscv64|mips|powerpc|m68k)$/;

/** A COFF or Mach-O file has none: its name, or its processor, tells who is meant to link it. */
export function alternativesTo(guess: Target, isSystemKnown: boolean): Target[] {
  const systems = isSystemKnown ? [guess.os] : systemsFor(guess);
  const targets = systems.flatMap((os): Target[] => {
    const target =
      os === guess.os
        ? guess
        : { ...guess, os, abi: os === 'linux' ? ('gnu' as const) : ('none' as const), compiler: undefined };
    // Clang can be told to use GCC's int32_t, as the SDKs do whose libraries must link with both.
    const hasTwoSetsOfTypes = os === 'none' && guess.format === 'elf' && guess.bits === 32 && guess.compiler !== 'gcc';
    return hasTwoSetsOfTypes ? [target, { ...target, compiler: target.compiler ? undefined : 'clang' }] : [target];
  });
  return targets.filter((target) => target !== guess);
}

function systemsFor({ format, arch }: Target): OperatingSystem[] {
  if (format === 'wasm') return ['wasi', 'emscripten', 'none'];
  if (format !== 'elf') return [];
  const systems: OperatingSystem[] = ['linux'];
  if (ANDROID_ARCHITECTURES.test(arch)) systems.push('android');
  if (BARE_METAL_ARCHITECTURES.test(arch)) systems.push('none');
  return systems;
}
