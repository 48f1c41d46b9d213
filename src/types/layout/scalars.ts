/** The sizes and alignments of the built-in types, as each target's ABI has them. */
import { memoize } from '../../model/collections.js';
import type { Target } from '../../model/target.js';

/** In bytes. `align` is the alignment as a member of a struct, which is what `alignof` gives. */
export interface Extent {
  size: number;
  align: number;
}

export function isCharUnsigned({ arch, os, abi }: Target): boolean {
  return abi !== 'apple' && os !== 'windows' && /^(arm|aarch64|powerpc|s390|riscv|xtensa)/.test(arch);
}

/** The size of a long double, and the bits of its significand. */
export function longDoubleOf({ arch, bits, os, abi, format }: Target): [bytes: number, digits: number] {
  const isX86 = arch === 'x86_64' || arch === 'i386';
  if (arch === 'avr') return [4, 24];
  if (abi === 'msvc' || (!isX86 && (abi === 'apple' || os === 'windows'))) return [8, 53];
  if (os === 'android' && isX86) return bits === 64 ? [16, 113] : [8, 53];
  if (isX86 || arch === 'm68k') return [arch === 'x86_64' || abi === 'apple' ? 16 : 12, 64];
  if (arch.startsWith('powerpc')) return os === 'linux' && abi !== 'musl' ? [16, 106] : [8, 53];
  return bits === 64 || format === 'wasm' || /^(riscv|s390|sparc|mips64)/.test(arch) ? [16, 113] : [8, 53];
}

/** A scalar is aligned to its size, up to this. */
function mostScalarAlignOf({ arch, bits, os, abi }: Target): number {
  if (arch === 'avr') return 1;
  if (arch === 'm68k' || arch === 'msp430') return 2;
  if (arch === 'sh' || (arch === 'i386' && os !== 'windows')) return 4;
  if (arch === 'arm' && abi === 'apple' && os !== 'watchos') return 4;
  return arch.startsWith('s390') || (arch === 'sparc' && bits === 32) ? 8 : 16;
}

function longDoubleAlignOf(target: Target): number | undefined {
  if (target.os === 'emscripten') return 8;
  if (target.arch !== 'i386' || target.abi === 'msvc') return undefined;
  return target.abi === 'apple' ? 16 : 4;
}

/** Where it is no struct, it is a pointer into the stack. */
function vaListSizeOf({ arch, bits, os, abi }: Target): number {
  const pointer = bits / 8;
  if (os === 'windows') return pointer;
  if (arch === 'x86_64') return 8 + 2 * pointer;
  if (arch === 'aarch64' && abi !== 'apple') return 8 + 3 * pointer;
  return { powerpc: 12, s390: 16, s390x: 32, xtensa: 12, alpha: 16, sh: 20 }[arch] ?? pointer;
}

/** By name, without `signed` or `unsigned`. A pointer is `*`. */
const scalarsOf = memoize((target: Target): ReadonlyMap<string, Extent> => {
  const pointer = target.bits / 8;
  const int = Math.min(pointer, 4);
  const sizes = {
    '_Bool bool char char8_t': 1,
    'short char16_t _Float16 __fp16 __bf16': 2,
    int,
    long: target.os === 'windows' ? 4 : Math.max(pointer, 4),
    'char32_t float _Float32 _Decimal32': 4,
    double: target.arch === 'avr' ? 4 : 8,
    '_Float64 _Float32x _Decimal64': 8,
    '__int128 __int128_t __uint128_t': 16,
    wchar_t: target.os === 'windows' ? 2 : int,
    '* std::nullptr_t': pointer,
  };
  const most = mostScalarAlignOf(target);
  const scalars = new Map<string, Extent>();
  const add = (name: string, size: number, align = Math.min(size, most)): unknown => scalars.set(name, { size, align });
  for (const [names, size] of Object.entries(sizes)) for (const name of names.split(' ')) add(name, size);
  add('long long', 8);
  add('long double', longDoubleOf(target)[0], longDoubleAlignOf(target));
  for (const name of ['_Float128', '__float128', '__ibm128', '_Decimal128']) add(name, 16, most === 8 ? 8 : 16);
  add('__builtin_va_list', vaListSizeOf(target), Math.min(pointer, most));
  return scalars;
});

/** Nothing for `void`, and for a name that is not built in. A complex number is laid out as two of its parts. */
export function scalarOf(name: string, target: Target): Extent | undefined {
  const part = scalarsOf(target).get(name.replace(/^_Complex |\b(?:un)?signed /g, ''));
  return part && name.startsWith('_Complex ') ? { size: 2 * part.size, align: part.align } : part;
}

export function pointerOf(target: Target): Extent {
  return scalarOf('*', target)!;
}

/** What `__attribute__((aligned))` means without a number. */
export function biggestAlignOf(target: Target): number {
  if (/^(arm|s390x?|sparc|mips)$/.test(target.arch)) return target.abi === 'apple' ? 16 : 8;
  return target.arch === 'i386' ? 16 : mostScalarAlignOf(target);
}

/** A vector is aligned to its size, up to a limit of the target's. */
export function vectorOf(size: number, { arch, abi }: Target): Extent {
  const most = { arm: abi === 'apple' ? Infinity : 8, aarch64: 16 }[arch] ?? (abi === 'apple' ? 16 : Infinity);
  return { size, align: Math.min(size, most) };
}
