// Small substitutes for the platform's headers, used where those are not installed. Each has the macros that
// libraries branch on, and the types whose size a symbol's name depends on.
import type { Target } from '../../model/target.js';
import { appleStandIn } from './apple-sdk.js';
import { isAppleSdkHeader, isCppStandardHeader, isWindowsSdkHeader } from './header-names.js';
import { defineAll, defineWords, includeAll } from './macro-lines.js';
import { sdkWordsOf } from './sdk-words.js';
import { windowsStandIn } from './windows-sdk.js';

type StandIn = (target: Target, isCpp: boolean) => string[];

const WIDTHS = [8, 16, 32, 64];
const INTEGERS = [
  ...WIDTHS.flatMap((bits) => [`INT${bits}`, `INT_LEAST${bits}`, `INT_FAST${bits}`]),
  'INTMAX',
  'INTPTR',
];

const stdint: StandIn = () => [
  ...INTEGERS.flatMap((name) => [
    `typedef __${name}_TYPE__ ${name.toLowerCase()}_t; typedef __U${name}_TYPE__ u${name.toLowerCase()}_t;`,
    ...defineAll(`${name}_MAX=__${name}_MAX__ ${name}_MIN=(-${name}_MAX-1) U${name}_MAX=__U${name}_MAX__`),
  ]),
  ...[...WIDTHS, 'MAX'].flatMap((bits) => defineAll(`INT${bits}_C=__INT${bits}_C UINT${bits}_C=__UINT${bits}_C`)),
  ...defineAll(`SIZE_MAX=__SIZE_MAX__ PTRDIFF_MAX=__PTRDIFF_MAX__ PTRDIFF_MIN=(-PTRDIFF_MAX-1) WCHAR_MAX=__WCHAR_MAX__
    WCHAR_MIN=__WCHAR_MIN__ WINT_MAX=__WINT_MAX__ SIG_ATOMIC_MAX=__SIG_ATOMIC_MAX__`),
];

const limits: StandIn = () => [
  ...defineAll(`CHAR_BIT=8 SCHAR_MAX=127 SCHAR_MIN=(-128) UCHAR_MAX=255 SHRT_MAX=32767 SHRT_MIN=(-32768) USHRT_MAX=65535
    INT_MAX=__INT_MAX__ INT_MIN=(-INT_MAX-1) UINT_MAX=(INT_MAX*2U+1U) LONG_MAX=__LONG_MAX__ LONG_MIN=(-LONG_MAX-1L)
    ULONG_MAX=(LONG_MAX*2UL+1UL) LLONG_MAX=__LONG_LONG_MAX__ LLONG_MIN=(-LLONG_MAX-1LL) ULLONG_MAX=(LLONG_MAX*2ULL+1ULL)`),
  '#ifdef __CHAR_UNSIGNED__',
  ...defineAll('CHAR_MIN=0 CHAR_MAX=255'),
  '#else',
  ...defineAll('CHAR_MIN=(-128) CHAR_MAX=127'),
  '#endif',
];

const float: StandIn = () =>
  ['FLT', 'DBL', 'LDBL']
    .flatMap((type) =>
      ['MANT_DIG', 'DIG', 'MAX_EXP', 'MIN_EXP', 'MAX_10_EXP', 'MIN_10_EXP'].map((it) => `${type}_${it}`),
    )
    .concat('FLT_RADIX', 'FLT_EVAL_METHOD')
    .map((name) => `#define ${name} __${name}__`);

const stddef: StandIn = (_, isCpp) => [
  `typedef __SIZE_TYPE__ size_t; typedef __PTRDIFF_TYPE__ ptrdiff_t; ${isCpp ? '' : 'typedef __WCHAR_TYPE__ wchar_t;'}`,
  ...defineAll('NULL=0 offsetof(type,member)=__builtin_offsetof(type,member)'),
];

const stdarg: StandIn = () => [
  'typedef __builtin_va_list va_list; typedef __builtin_va_list __gnuc_va_list;',
  ...['start', 'arg', 'end', 'copy'].map((name) => `#define va_${name}(...) __builtin_va_${name}(__VA_ARGS__)`),
];

/** Libraries test a C library's private macros to learn whether stdio.h was included. */
const stdio: StandIn = ({ os, abi }) => [
  ...includeAll('stddef sys/cdefs'),
  ...defineAll('EOF=(-1) BUFSIZ=1024 FILENAME_MAX=1024 SEEK_SET=0 SEEK_CUR=1 SEEK_END=2'),
  ...defineAll(os === 'windows' ? '_INC_STDIO _FILE_DEFINED' : abi === 'apple' ? '_STDIO_H_' : '_STDIO_H'),
];

const cdefs: StandIn = (target, isCpp) => [
  ...defineWords([...sdkWordsOf(target, isCpp)].filter(([name]) => /^__(BEGIN_DECLS|END_DECLS|THROW|P)$/.test(name))),
  ...(target.os === 'windows' ? [] : defineAll('__CONCAT(a,b)=a##b __STRING(a)=#a')),
  ...(target.os === 'linux' && target.abi === 'gnu' ? glibc() : []),
];

const glibc = (): string[] =>
  defineAll(`__GLIBC__=2 __GLIBC_MINOR__=36 __WORDSIZE=(__SIZEOF_POINTER__*8)
    __GLIBC_PREREQ(major,minor)=((major)*100+(minor)<=236)
    __GNUC_PREREQ(major,minor)=((major)*100+(minor)<=__GNUC__*100+__GNUC_MINOR__)`);

const endian: StandIn = ({ endian, os }) =>
  ['', os === 'linux' || os === 'android' ? '__' : '_'].flatMap((prefix) =>
    defineAll(
      `${prefix}LITTLE_ENDIAN=1234 ${prefix}BIG_ENDIAN=4321 ${prefix}BYTE_ORDER=${endian === 'big' ? 4321 : 1234}`,
    ),
  );

const inC =
  (macros: string): StandIn =>
  (_, isCpp) =>
    isCpp ? [] : defineAll(macros);

const STAND_INS: Record<string, StandIn> = {
  'assert.h': (target, isCpp) => [
    '#define assert(...) ((void)0)',
    ...inC('static_assert=_Static_assert')(target, isCpp),
  ],
  'complex.h': inC('complex=_Complex _Complex_I=1.0iF I=_Complex_I'),
  'endian.h': endian,
  'features.h': () => includeAll('sys/cdefs'),
  'float.h': float,
  'inttypes.h': () => includeAll('stdint'),
  'limits.h': limits,
  'machine/endian.h': endian,
  'stdalign.h': inC('alignas=_Alignas alignof=_Alignof'),
  'stdarg.h': stdarg,
  'stdbool.h': inC('bool=_Bool true=1 false=0 __bool_true_false_are_defined'),
  'stddef.h': stddef,
  'stdint.h': stdint,
  'stdio.h': stdio,
  'stdnoreturn.h': inC('noreturn=_Noreturn'),
  'sys/cdefs.h': cdefs,
  'sys/endian.h': endian,
  'sys/param.h': () => includeAll('sys/types limits'),
  'sys/types.h': ({ os }) => includeAll(os === 'windows' ? 'stddef' : 'stddef sys/cdefs endian'),
  'threads.h': inC('thread_local=_Thread_local'),
  'wchar.h': () => [...includeAll('stddef'), ...defineAll('WCHAR_MAX=__WCHAR_MAX__ WCHAR_MIN=__WCHAR_MIN__ WEOF=(-1)')],
};

function linesOf(name: string, target: Target, isCpp: boolean): string[] {
  if (name === 'TargetConditionals.h') return appleStandIn(target);
  if (Object.hasOwn(STAND_INS, name)) return STAND_INS[name]!(target, isCpp);
  if (isWindowsSdkHeader(name)) return windowsStandIn(name, target, isCpp);
  if (isAppleSdkHeader(name)) return includeAll('TargetConditionals sys/cdefs stddef stdint stdbool');
  if (isCppStandardHeader(name) && Object.hasOwn(STAND_INS, `${name.slice(1)}.h`)) return includeAll(name.slice(1));
  return includeAll(isCppStandardHeader(name) ? 'stddef stdint sys/cdefs' : 'stddef sys/cdefs');
}

/** The text to read in place of a platform header that is absent. */
export function standInText(name: string, target: Target, isCpp: boolean): string {
  // Windows' headers for packing are included many times over.
  const packing = /^p(?:shpack(\d)|oppack)\.h$/i.exec(name);
  if (packing) return `#pragma pack(${packing[1] ? `push, ${packing[1]}` : 'pop'})`;
  return ['#pragma once', ...linesOf(name, target, isCpp)].join('\n');
}
