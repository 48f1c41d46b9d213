export type ObjectFormat = 'elf' | 'mach-o' | 'coff' | 'wasm';

export type OperatingSystem =
  | 'linux'
  | 'android'
  | 'freebsd'
  | 'netbsd'
  | 'openbsd'
  | 'solaris'
  | 'macos'
  | 'ios'
  | 'tvos'
  | 'watchos'
  | 'visionos'
  | 'windows'
  | 'wasi'
  | 'emscripten'
  | 'none';

/** The platform that a binary was built for. */
export interface Target {
  /**
   * As in a target triple, whatever the byte order: x86_64, i386, aarch64, arm, powerpc, powerpc64, s390, s390x, m68k,
   * mips, mips64, riscv32, riscv64, sparc, sparc64, loongarch64, wasm32, wasm64 and so on.
   */
  arch: string;
  os: OperatingSystem;
  /** The toolchain family. On Windows, `gnu` is MinGW. */
  abi: 'gnu' | 'musl' | 'msvc' | 'apple' | 'none';
  /** Apple's simulators and Mac Catalyst, which otherwise count as the system that they imitate. */
  environment?: 'simulator' | 'macabi';
  /** On bare metal, where the two give `int32_t` different types. Absent if it is not known; GCC is then assumed. */
  compiler?: 'gcc' | 'clang';
  format: ObjectFormat;
  /** The width of a pointer. */
  bits: 16 | 32 | 64;
  endian: 'little' | 'big';
}

/** Whether the processor and the object format agree, whatever the system. */
export function hasSameArchAndFormat(one: Target, other: Target): boolean {
  return one.arch === other.arch && one.format === other.format;
}

/** What C compilers for this target put before every name. */
export function symbolPrefix(target: Target): string {
  return target.format === 'mach-o' || (target.format === 'coff' && target.arch === 'i386') ? '_' : '';
}

const SYSTEM_LABELS: Record<OperatingSystem, string> = {
  linux: 'Linux',
  android: 'Android',
  freebsd: 'FreeBSD',
  netbsd: 'NetBSD',
  openbsd: 'OpenBSD',
  solaris: 'Solaris',
  macos: 'macOS',
  ios: 'iOS',
  tvos: 'tvOS',
  watchos: 'watchOS',
  visionos: 'visionOS',
  windows: 'Windows',
  wasi: 'WASI',
  emscripten: 'Emscripten',
  none: 'bare metal',
};

/** The system of a target. Apple's linker takes code for only one. */
export type SystemVariant = Pick<Target, 'os' | 'environment'>;

/** "Android", "iOS", "the iOS simulator". */
export function systemLabel({ os, environment }: SystemVariant): string {
  if (environment === 'macabi') return 'Mac Catalyst';
  return environment === 'simulator' ? `the ${SYSTEM_LABELS[os]} simulator` : SYSTEM_LABELS[os];
}
