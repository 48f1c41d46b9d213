import type { OperatingSystem, Target } from '../../model/target.js';
import { defineAll } from './macro-lines.js';

const MIPS = '__mips__ _mips mips __mips_hard_float _MIPS_SZINT=32';
const POWERPC = '__powerpc__ __PPC__ _ARCH_PPC';
const RISCV = '__riscv __riscv_atomic __riscv_mul __riscv_div __riscv_compressed';

const ARCHITECTURES: Record<string, string> = {
  x86_64: `__x86_64__ __x86_64 __amd64__ __amd64 __k8 __k8__ __MMX__ __SSE__ __SSE2__ __FXSR__ __SSE_MATH__ __SSE2_MATH__`,
  i386: '__i386__ __i386 i386 __i686__ __i686',
  aarch64: `__aarch64__ __ARM_64BIT_STATE __ARM_ARCH=8 __ARM_ARCH_ISA_A64 __ARM_NEON __ARM_FP=14 __ARM_PCS_AAPCS64`,
  arm: '__arm__ __ARM_32BIT_STATE __ARM_ARCH=7 __ARM_EABI__ __VFP_FP__',
  powerpc: POWERPC,
  powerpc64: `${POWERPC} __powerpc64__ __PPC64__ _ARCH_PPC64`,
  s390: '__s390__',
  s390x: '__s390__ __s390x__ __zarch__',
  mips: `${MIPS} __mips=32 _ABIO32=1 _MIPS_SIM=_ABIO32 _MIPS_SZLONG=32 _MIPS_SZPTR=32`,
  mips64: `${MIPS} __mips=64 __mips64 _ABI64=3 _MIPS_SIM=_ABI64 _MIPS_SZLONG=64 _MIPS_SZPTR=64`,
  riscv32: `${RISCV} __riscv_xlen=32`,
  riscv64: `${RISCV} __riscv_xlen=64 __riscv_flen=64 __riscv_float_abi_double`,
  sparc: '__sparc__ __sparc sparc',
  sparc64: '__sparc__ __sparc sparc __arch64__ __sparc_v9__',
  loongarch64: '__loongarch__ __loongarch64 __loongarch_lp64 __loongarch_grlen=64 __loongarch_double_float',
  m68k: '__m68k__ __mc68000__ __mc68000 mc68000',
  avr: '__AVR__ __AVR AVR',
  msp430: '__MSP430__',
  xtensa: '__xtensa__ __XTENSA__',
  wasm32: '__wasm__ __wasm __wasm32__ __wasm32',
  wasm64: '__wasm__ __wasm __wasm64__ __wasm64',
};

const UNIX = '__unix__ __unix unix';
const LINUX = `${UNIX} __linux__ __linux linux`;
const APPLE = '__APPLE__ __MACH__ __APPLE_CC__=6000 __DYNAMIC__ __BLOCKS__ __STDC_NO_THREADS__';

const SYSTEMS: Record<OperatingSystem, string> = {
  linux: `${LINUX} __gnu_linux__`,
  android: `${LINUX} __ANDROID__ __ANDROID_API__=24`,
  freebsd: `${UNIX} __FreeBSD__=13`,
  netbsd: '__unix__ __NetBSD__',
  openbsd: `${UNIX} __OpenBSD__`,
  solaris: `${UNIX} __sun __sun__ sun __SVR4 __svr4__`,
  macos: `${APPLE} __ENVIRONMENT_MAC_OS_X_VERSION_MIN_REQUIRED__=110000`,
  ios: `${APPLE} __ENVIRONMENT_IPHONE_OS_VERSION_MIN_REQUIRED__=140000`,
  tvos: `${APPLE} __ENVIRONMENT_TV_OS_VERSION_MIN_REQUIRED__=140000`,
  watchos: `${APPLE} __ENVIRONMENT_WATCH_OS_VERSION_MIN_REQUIRED__=70000`,
  visionos: `${APPLE} __ENVIRONMENT_OS_VERSION_MIN_REQUIRED__=10000`,
  windows: '_WIN32 _INTEGRAL_MAX_BITS=64',
  wasi: '__wasi__',
  emscripten: `${UNIX} __EMSCRIPTEN__`,
  none: '',
};

const MSVC_ARCHITECTURES: Record<string, string> = {
  x86_64: '_M_X64=100 _M_AMD64=100',
  i386: '_M_IX86=600 _M_IX86_FP=2',
  aarch64: '_M_ARM64',
  arm: '_M_ARM=7',
};

/** The macros that name a target's processor and system. Strict standards leave out `linux` and its like. */
export function platformMacros(target: Target, isStrict: boolean): string[] {
  const { arch, os, abi, bits } = target;
  const lists = [SYSTEMS[os], os === 'windows' && bits === 64 ? '_WIN64' : ''];
  if (abi === 'msvc') lists.push(MSVC_ARCHITECTURES[arch] ?? '');
  else lists.push(ARCHITECTURES[arch] ?? `__${arch}__`, byteOrderMacros(target), ...abiMacros(target));

  const lines = defineAll(lists.join(' '));
  return isStrict ? lines.filter((line) => line.startsWith('#define _')) : lines;
}

function byteOrderMacros({ arch, endian, abi, format }: Target): string {
  const [word, letters] = endian === 'big' ? ['BIG', 'EB'] : ['LITTLE', 'EL'];
  const order = `__ORDER_${word}_ENDIAN__`;
  const common = `__ORDER_LITTLE_ENDIAN__=1234 __ORDER_BIG_ENDIAN__=4321 __ORDER_PDP_ENDIAN__=3412
    __BYTE_ORDER__=${order} __FLOAT_WORD_ORDER__=${order}`;
  const clang = abi === 'apple' || format === 'wasm' ? `__${word}_ENDIAN__` : '';
  if (arch === 'arm' || arch === 'aarch64') return `${common} ${clang} __${arch.toUpperCase()}${letters}__`;
  if (arch.startsWith('mips')) return `${common} __MIPS${letters}__ __MIPS${letters} _MIPS${letters}`;
  return `${common} ${arch.startsWith('powerpc') ? `__${word}_ENDIAN__ _${word}_ENDIAN` : clang}`;
}

function* abiMacros({ arch, os, abi, bits, endian, format }: Target): Generator<string> {
  if (format === 'elf') yield '__ELF__';
  if (bits === 64 && os !== 'windows') yield '__LP64__ _LP64';
  if (bits === 32 && /^(i386|x86_64|aarch64|wasm32)$/.test(arch)) yield '__ILP32__ _ILP32';
  if (bits === 64 || /^(x86_64|aarch64|wasm32)$/.test(arch)) yield '__SIZEOF_INT128__=16';
  if (abi === 'apple' && arch === 'aarch64') yield '__arm64__ __arm64 __ARM_NEON__';
  if (abi !== 'apple' && (arch === 'x86_64' || arch === 'i386')) yield '__SIZEOF_FLOAT128__=16';
  if (arch === 'arm' && os === 'linux') yield '__ARM_ARCH_7A__ __ARM_PCS_VFP';
  if (arch === 'powerpc64') yield `_CALL_ELF=${endian === 'big' ? 1 : 2}`;
  if (os === 'linux' && abi === 'gnu' && /^(powerpc|s390)/.test(arch)) yield '__LONG_DOUBLE_128__';
  if (os !== 'windows') return;

  yield '__MINGW32__ __MSVCRT__ __WIN32__ __WIN32 WIN32 __WINNT__ __WINNT WINNT __declspec(x)=__attribute__((x))';
  yield bits === 64 ? '__MINGW64__ __WIN64__ __WIN64 WIN64 __SEH__' : arch === 'i386' ? '_X86_' : '';
  for (const name of ['cdecl', 'stdcall', 'fastcall', 'thiscall']) {
    yield `__${name}=__attribute__((__${name}__)) _${name}=__attribute__((__${name}__))`;
  }
}
