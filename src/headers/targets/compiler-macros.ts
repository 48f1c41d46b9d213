import { symbolPrefix, type Target } from '../../model/target.js';
import { defineAll } from './macro-lines.js';
import type { Standard } from './standard.js';

export type CompilerFamily = 'gcc' | 'clang' | 'msvc';

/** The compiler that a target's users most likely have. */
export function familyOf({ os, abi, format, compiler }: Target): CompilerFamily {
  if (abi === 'msvc') return 'msvc';
  if (compiler) return compiler;
  return abi === 'apple' || format === 'wasm' || os === 'android' ? 'clang' : 'gcc';
}

const IDENTITIES: Record<CompilerFamily, string> = {
  gcc: '__GNUC__=12 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=0 __VERSION__="12.2.0" __GXX_ABI_VERSION=1017',
  clang: `__clang__ __llvm__ __clang_major__=14 __clang_minor__=0 __clang_patchlevel__=0 __clang_version__="14.0.0"
    __GNUC__=4 __GNUC_MINOR__=2 __GNUC_PATCHLEVEL__=1 __VERSION__="14.0.0" __GXX_ABI_VERSION=1002`,
  msvc: '_MSC_VER=1930 _MSC_FULL_VER=193030705 _MSC_BUILD _MSC_EXTENSIONS _MSVC_TRADITIONAL=0 _MT',
};

// The date and time are fixed, so that runs are reproducible.
const CLOCK = ['#define __DATE__ "Jan  1 1970"', '#define __TIME__ "00:00:00"'];

const GNU_COMMON = `__STDC__ __NO_INLINE__ __FINITE_MATH_ONLY__=0 __FLT_RADIX__=2
  __FLT_EVAL_METHOD__=0 __PRAGMA_REDEFINE_EXTNAME __REGISTER_PREFIX__= __ATOMIC_RELAXED=0 __ATOMIC_CONSUME=1
  __ATOMIC_ACQUIRE=2 __ATOMIC_RELEASE=3 __ATOMIC_ACQ_REL=4 __ATOMIC_SEQ_CST=5 __GCC_ATOMIC_TEST_AND_SET_TRUEVAL`;
const ATOMIC_TYPES = ['BOOL', 'CHAR', 'CHAR16_T', 'CHAR32_T', 'WCHAR_T', 'SHORT', 'INT', 'LONG', 'LLONG', 'POINTER'];

/** The `__cpp_` macros that each standard adds or raises. */
const CPP_FEATURES: [since: number, features: string][] = [
  [199711, 'rtti=199711 exceptions=199711 threadsafe_static_init=200806'],
  [
    201103,
    `alias_templates=200704 attributes=200809 constexpr=200704 decltype=200707 delegating_constructors=200604
    inheriting_constructors=201511 initializer_lists=200806 lambdas=200907 nsdmi=200809 range_based_for=200907
    raw_strings=200710 ref_qualifiers=200710 rvalue_references=200610 static_assert=200410 unicode_characters=200704
    unicode_literals=200710 user_defined_literals=200809 variadic_templates=200704`,
  ],
  [
    201402,
    `aggregate_nsdmi=201304 binary_literals=201304 constexpr=201304 decltype_auto=201304 digit_separators=201309
    generic_lambdas=201304 init_captures=201304 return_type_deduction=201304 sized_deallocation=201309
    variable_templates=201304`,
  ],
  [
    201703,
    `aggregate_bases=201603 aligned_new=201606 capture_star_this=201603 constexpr=201603 deduction_guides=201703
    enumerator_attributes=201411 fold_expressions=201603 guaranteed_copy_elision=201606 hex_float=201603
    if_constexpr=201606 inline_variables=201606 namespace_attributes=201411 nested_namespace_definitions=201411
    noexcept_function_type=201510 nontype_template_args=201411 nontype_template_parameter_auto=201606
    range_based_for=201603 static_assert=201411 structured_bindings=201606 template_auto=201606
    template_template_args=201611 unicode_characters=201411 variadic_using=201611`,
  ],
  [
    202002,
    `aggregate_paren_init=201902 char8_t=201811 concepts=202002 conditional_explicit=201806 consteval=201811
    constexpr=202002 constexpr_dynamic_alloc=201907 constexpr_in_decltype=201711 constinit=201907
    deduction_guides=201907 designated_initializers=201707 generic_lambdas=201707 impl_coroutine=201902
    impl_destroying_delete=201806 impl_three_way_comparison=201907 init_captures=201803 nontype_template_args=201911
    using_enum=201907`,
  ],
  [202302, 'constexpr=202110 if_consteval=202106 multidimensional_subscript=202110 size_t_suffix=202011'],
];

/** The macros that name the compiler and the language. */
export function compilerMacros(family: CompilerFamily, standard: Standard, target: Target): string[] {
  const { language, version } = standard;
  const lists = [IDENTITIES[family], '__STDC_HOSTED__'];
  if (language === 'c++') lists.push(...cppMacros(family, standard, target));
  else if (version > 0) lists.push(`__STDC_VERSION__=${version}L`);
  if (family !== 'msvc') lists.push(...gnuMacros(standard, target));
  return [...CLOCK, ...defineAll(lists.join(' '))];
}

function* gnuMacros({ version, isStrict }: Standard, target: Target): Generator<string> {
  yield `${GNU_COMMON} __USER_LABEL_PREFIX__=${symbolPrefix(target)}`;
  yield version === 0 || version === 199711 ? '__GNUC_GNU_INLINE__' : '__GNUC_STDC_INLINE__';
  if (isStrict) yield '__STRICT_ANSI__';
  if (version >= (isStrict ? 201103 : 199901)) yield '__STDC_UTF_16__ __STDC_UTF_32__';
  if (target.os !== 'none' && target.format !== 'wasm' && target.os !== 'windows') yield '__PIC__=2 __pic__=2';
  for (const type of ATOMIC_TYPES) yield `__GCC_ATOMIC_${type}_LOCK_FREE=2`;
  for (const bytes of [1, 2, 4, 8]) yield `__GCC_HAVE_SYNC_COMPARE_AND_SWAP_${bytes}`;
}

function* cppMacros(family: CompilerFamily, { version, isStrict }: Standard, target: Target): Generator<string> {
  yield `__cplusplus=${version}L __STDCPP_THREADS__`;
  if (version >= 201703) yield `__STDCPP_DEFAULT_NEW_ALIGNMENT__=${target.bits / 4}`;
  for (const [since, features] of CPP_FEATURES) {
    if (version >= since) yield features.replace(/(\w+=\d+)/g, '__cpp_$1L');
  }
  if (family === 'msvc') {
    yield `_MSVC_LANG=${version}L _CPPRTTI _CPPUNWIND _NATIVE_WCHAR_T_DEFINED _WCHAR_T_DEFINED __BOOL_DEFINED`;
    return;
  }
  yield `__GNUG__=${family === 'gcc' ? 12 : 4} __GXX_WEAK__ __GXX_RTTI __EXCEPTIONS __DEPRECATED`;
  if (version >= 201103) yield '__GXX_EXPERIMENTAL_CXX0X__';
  // libstdc++ and libc++ need the C library's extensions, so the drivers always ask for them.
  if (target.os === 'linux' || target.os === 'android' || target.format === 'wasm') yield '_GNU_SOURCE';
  if (family === 'gcc' && target.bits === 64 && !isStrict) {
    yield '__GLIBCXX_TYPE_INT_N_0=__int128 __GLIBCXX_BITSIZE_INT_N_0=128';
  }
}
