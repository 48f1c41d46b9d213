/** An ELF object has no field for Linux, Android or bare metal, so its system is told from the traces of its toolchain. */
import type { LinkSymbol } from '../../model/library.js';
import type { OperatingSystem, Target } from '../../model/target.js';
import { isForBareMetalArm } from './arm-attributes.js';
import type { Sections } from './sections.js';

export interface ToolchainTraces {
  /** The start of `.comment`, where the compiler names itself. */
  comment: string;
  /** GCC writes `.note.GNU-stack` for Linux and not for bare metal. Clang writes it for both. */
  hasStackNote: boolean;
}

/** GCC 4.9.x was the last one in Android's NDK. */
const SYSTEMS_BY_COMMENT: [RegExp, OperatingSystem][] = [
  [/^Android \(|\) 4\.9\.x 20150123/, 'android'],
  [/^GCC: \((?:NetBSD )?nb\d/, 'netbsd'],
];

/** Names that a C library's headers put into the code of its users, and that no other C library has. */
const SYSTEMS_BY_REFERENCE = new Map(
  Object.entries({
    linux: '__errno_location __assert_fail __ctype_b_loc __isoc99_sscanf __printf_chk __fprintf_chk __libc_start_main',
    android: '__android_log_print __android_log_write __system_property_get __strlen_chk __strchr_chk',
    none: '_impure_ptr __assert_func __getreent __locale_ctype_ptr fiprintf iprintf siprintf',
  }).flatMap(([os, names]) => names.split(' ').map((name) => [name, os as OperatingSystem])),
);

/** The inline namespace of the C++ library in Android's NDK. */
const NDK_NAMESPACE = 'St6__ndk1';

/** Nothing if no trace decides. */
export function systemOfObject(
  arch: string,
  { comment, hasStackNote }: ToolchainTraces,
  sections: Sections,
  symbols: readonly LinkSymbol[],
): OperatingSystem | undefined {
  const byComment = SYSTEMS_BY_COMMENT.find(([pattern]) => pattern.test(comment))?.[1];
  if (byComment) return byComment;
  if (arch === 'arm' && isForBareMetalArm(sections)) return 'none';
  const isByGcc = compilerIn(comment) === 'gcc';
  if (isByGcc && hasStackNote) return 'linux';
  if (isByGcc && (arch === 'arm' || arch === 'aarch64')) return 'none';

  for (const { name, state, isMergeable } of symbols) {
    // Inline copies are most of the long names, and skipping them loses no evidence.
    if (!isMergeable && name.includes(NDK_NAMESPACE)) return 'android';
    if (state === 'undefined' && SYSTEMS_BY_REFERENCE.has(name)) return SYSTEMS_BY_REFERENCE.get(name);
  }
  return undefined;
}

/** What an object is taken for if no trace decides. Linux hardly runs on 32-bit RISC-V. */
export function likeliestSystem(arch: string, { comment }: ToolchainTraces): OperatingSystem {
  return arch === 'riscv32' || (arch === 'riscv64' && compilerIn(comment) === 'gcc') ? 'none' : 'linux';
}

/** For bare metal. The SDKs of Zephyr and Espressif use GCC, and may still make `int32_t` an `int`. */
export function compilerOfIntegers(comment: string): Target['compiler'] {
  return /Zephyr|crosstool-NG (?:crosstool-ng-|esp)/.test(comment) ? undefined : compilerIn(comment);
}

function compilerIn(comment: string): Target['compiler'] {
  return comment.startsWith('GCC:') ? 'gcc' : /clang|Arm Compiler/.test(comment) ? 'clang' : undefined;
}
