/** What a library's headers take from Apple's SDK, for a machine that has none. */
import type { OperatingSystem, Target } from '../../model/target.js';
import { defineAll, type Words } from './macro-lines.js';

export const APPLE_ANNOTATIONS =
  /^((__)?(API|SPI|OSX|IOS|TVOS|WATCHOS|VISIONOS|OS|NS|CF|CG)_(CLASS_|ENUM_|EXTENSION_)?(AVAILAB|UNAVAILABLE|DEPRECATED|PROHIBITED|OBSOLETED)\w*|(AVAILABLE|DEPRECATED_IN)_MAC_OS_X_VERSION_\w+|DEPRECATED(_MSG)?_ATTRIBUTE|(NS|CF|OS|OS_OBJECT|DISPATCH|XPC)_(SWIFT_\w+|REFINED_FOR_SWIFT|ASSUME_NONNULL_\w+|RETURNS_\w+|CONSUMED|RELEASES_ARGUMENT|NOESCAPE|FORMAT_\w+|BRIDGED_\w+|IMPLICIT_BRIDGING_\w+|NOTHROW|NORETURN|MALLOC|PURE|CONST|COLD|WARN_RESULT|NONNULL\w*|TYPED_\w*ENUM|(EXTENSIBLE_)?STRING_ENUM|REQUIRES_NIL_TERMINATION|HEADER_AUDIT_\w+|VALID_UNTIL_END_OF_SCOPE))$/;

export function appleWords(target: Target, isCpp: boolean): Words {
  return [
    ['CF_EXTERN_C_BEGIN', isCpp ? ' extern "C" {' : ''],
    ['CF_EXTERN_C_END', isCpp ? ' }' : ''],
    ['CF_EXPORT OS_EXPORT DISPATCH_EXPORT XPC_EXPORT', ' extern'],
    [
      'FOUNDATION_EXPORT FOUNDATION_EXTERN OBJC_EXPORT OBJC_EXTERN UIKIT_EXTERN APPKIT_EXTERN CG_EXTERN',
      isCpp ? ' extern "C"' : ' extern',
    ],
    ['EXTERN_API EXTERN_API_C', '(type) extern type'],
    ['CF_INLINE NS_INLINE OS_INLINE CG_INLINE __header_inline __header_always_inline', ' static __inline__'],
    [
      'CF_ENUM CF_OPTIONS CF_CLOSED_ENUM NS_ENUM NS_OPTIONS NS_CLOSED_ENUM',
      '(type, ...) __VA_OPT__(type __VA_ARGS__;) enum',
    ],
    ['NS_ERROR_ENUM', '(domain, ...) __VA_OPT__(long __VA_ARGS__;) enum'],
    ['OS_ENUM OS_OPTIONS OS_CLOSED_ENUM', '(name, type, ...) typedef type name##_t'],
    ['OS_OBJECT_DECL DISPATCH_DECL', '(name) typedef struct name##_s *name##_t'],
    ['WEAK_IMPORT_ATTRIBUTE OS_WEAK_IMPORT', ' __attribute__((weak_import))'],
    ['__unused __deprecated __cold __result_use_check __null_unspecified __single __unsafe_indexable', ''],
    ['__kindof __strong __weak __autoreleasing __unsafe_unretained __block', ''],
    ['__deprecated_msg __swift_unavailable __alloc_size __counted_by __sized_by', '(...)'],
    ['__nonnull', ' _Nonnull'],
    ['__nullable', ' _Nullable'],
    ...availabilityWords(target),
  ];
}

/**
 * One header serves all of Apple's systems, and a function that it marks unavailable on one is not built for it.
 * A platform or version is pasted to `__API_UNAVAILABLE_ON_`, and of those words all vanish but the target's.
 */
function availabilityWords({ os, environment }: Target): Words {
  const isMac = os === 'macos';
  const otherNames = environment === 'macabi' ? ['macCatalyst'] : os === 'visionos' ? ['xros'] : [];
  const platforms = isMac ? ['macos', 'macosx'] : ['ios', os, ...otherNames];
  const systems = isMac ? ['OSX'] : ['IOS', os.toUpperCase()];
  const unavailable = [
    'UNAVAILABLE_ATTRIBUTE NS_UNAVAILABLE __unavailable',
    ...[...platforms, 'NA', '__MAC_NA', '__IPHONE_NA'].map((word) => `__API_UNAVAILABLE_ON_${word}`),
    ...systems.map((system) => `__${system}_UNAVAILABLE __${system}_PROHIBITED`),
  ];
  const inKits = (names: string): string => names.replace(/\w+/g, 'CF_$& NS_$&');
  const slots = [...'abcdefgh'];
  const ownVersion = `__API_UNAVAILABLE_ON_##${isMac ? 'mac' : 'ios'}`;
  return [
    [unavailable.join(' '), ' __attribute__((unavailable))'],
    [inKits(isMac ? 'AVAILABLE_IOS DEPRECATED_IOS' : 'AVAILABLE_MAC DEPRECATED_MAC'), '(...) __unavailable'],
    ['API_UNAVAILABLE __API_UNAVAILABLE', `(...) __API_UNAVAILABLE_ON(__VA_ARGS__${','.repeat(slots.length)})`],
    ['__API_UNAVAILABLE_ON', `(${slots.join()}, ...) ${slots.map((it) => `__API_UNAVAILABLE_ON_##${it}`).join(' ')}`],
    [`__OSX_AVAILABLE_STARTING ${inKits('AVAILABLE')}`, `(mac, ios) ${ownVersion}`],
    [
      `__OSX_AVAILABLE_BUT_DEPRECATED __OSX_AVAILABLE_BUT_DEPRECATED_MSG ${inKits('DEPRECATED')}`,
      `(mac, macEnd, ios, ...) ${ownVersion}`,
    ],
  ];
}

/** TargetConditionals.h, with the versions of Availability.h and AvailabilityMacros.h. */
export function appleStandIn(target: Target): string[] {
  const { os, arch, bits, endian, environment } = target;
  const facts = {
    OS_MAC: true,
    OS_OSX: os === 'macos',
    OS_IPHONE: os !== 'macos',
    OS_EMBEDDED: os !== 'macos' && !environment,
    OS_IOS: os === 'ios',
    OS_TV: os === 'tvos',
    OS_WATCH: os === 'watchos',
    OS_VISION: os === 'visionos',
    OS_MACCATALYST: environment === 'macabi',
    OS_SIMULATOR: environment === 'simulator',
    IPHONE_SIMULATOR: environment === 'simulator',
    CPU_X86: arch === 'i386',
    CPU_X86_64: arch === 'x86_64',
    CPU_ARM: arch === 'arm',
    CPU_ARM64: arch === 'aarch64',
    RT_64_BIT: bits === 64,
    RT_LITTLE_ENDIAN: endian === 'little',
    RT_BIG_ENDIAN: endian === 'big',
  };
  return [
    ...Object.entries(facts).map(([name, holds]) => `#define TARGET_${name} ${Number(holds)}`),
    ...defineAll([...versionsOf(target), ...versionNames()].join(' ')),
  ];
}

function versionsOf({ os }: Target): string[] {
  const range = (name: string, least: number, most: number): string =>
    `${name}_VERSION_MIN_REQUIRED=${least}0000 ${name}_VERSION_MAX_ALLOWED=${most}0000`;
  if (os === 'macos') return [range('MAC_OS_X', 11, 13), range('__MAC_OS_X', 11, 13)];
  const own: Partial<Record<OperatingSystem, string>> = {
    tvos: range('__TV_OS', 14, 16),
    watchos: range('__WATCH_OS', 7, 9),
    visionos: range('__VISION_OS', 1, 1),
  };
  return [range('__IPHONE_OS', 14, 16), own[os] ?? ''];
}

/** Up to the versions of the SDK that we act as. */
function* versionNames(): Generator<string> {
  for (let minor = 0; minor <= 16; minor++) {
    const value = minor < 10 ? 1000 + minor * 10 : 100000 + minor * 100;
    yield `__MAC_10_${minor}=${value} MAC_OS_X_VERSION_10_${minor}=${value}`;
  }
  const systems = {
    __MAC: [11, 13],
    MAC_OS_VERSION: [11, 13],
    __IPHONE: [2, 16],
    __TVOS: [9, 16],
    __WATCHOS: [1, 9],
    __VISIONOS: [1, 1],
  };
  for (const [name, [first, last]] of Object.entries(systems) as [string, [number, number]][]) {
    for (let major = first; major <= last; major++)
      for (let minor = 0; minor <= (major === last ? 0 : 6); minor++)
        yield `${name}_${major}_${minor}=${major * 10000 + minor * 100}`;
  }
}
