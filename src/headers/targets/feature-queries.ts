import { lazy } from '../../model/collections.js';
import type { Target } from '../../model/target.js';
import type { CompilerFamily } from './compiler-macros.js';
import type { Standard } from './standard.js';

type Answer = (operand: string) => number;

const ATTRIBUTES = `alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold common const
  constructor deprecated destructor error fallthrough flatten format format_arg gnu_inline hot leaf malloc may_alias
  mode no_instrument_function no_profile_instrument_function no_sanitize no_sanitize_address no_sanitize_thread
  no_split_stack nocommon noinline nonnull noreturn nothrow packed pure retain returns_nonnull returns_twice section
  sentinel target tls_model transparent_union unavailable unused used vector_size visibility warn_unused
  warn_unused_result warning weak weakref`;
const GCC_ATTRIBUTES = `access copy designated_init externally_visible ifunc no_icf no_reorder no_sanitize_undefined
  no_stack_protector noclone noipa nonstring noplt optimize simd symver target_clones`;
const CLANG_ATTRIBUTES = `analyzer_noreturn annotate availability callback cf_consumed cf_returns_not_retained
  cf_returns_retained diagnose_if disable_tail_calls enable_if enum_extensibility ext_vector_type flag_enum
  internal_linkage minsize no_stack_protector nodebug noescape not_tail_called optnone overloadable swift_name
  weak_import acquire_capability capability guarded_by release_capability requires_capability`;
const X86_ATTRIBUTES = 'cdecl stdcall fastcall thiscall regparm ms_abi sysv_abi force_align_arg_pointer';
const DECLSPECS = 'align allocator deprecated dllexport dllimport noinline noreturn nothrow novtable selectany thread';

const STANDARD_ATTRIBUTES: Record<string, [c: number, cpp: number]> = {
  deprecated: [201904, 201309],
  fallthrough: [201904, 201603],
  maybe_unused: [201904, 201603],
  nodiscard: [202003, 201907],
  noreturn: [0, 200809],
  likely: [0, 201803],
  unlikely: [0, 201803],
  no_unique_address: [0, 201803],
};

/** Without their `__builtin_`. */
const BUILTINS = `abort abs add_overflow alloca assume_aligned bswap16 bswap32 bswap64 clz clzl clzll constant_p ctz ctzl
  ctzll dynamic_object_size expect expect_with_probability fabs ffs ffsl ffsll FILE frame_address FUNCTION huge_val inf
  isfinite isinf isnan LINE memchr memcmp memcpy memmove memset mul_overflow nan object_size offsetof parity popcount
  popcountl popcountll prefetch return_address signbit strcmp strlen sub_overflow trap unreachable va_copy va_end
  va_start convertvector shufflevector sadd_overflow smul_overflow uadd_overflow umul_overflow umull_overflow`;
const C_BUILTINS = 'choose_expr types_compatible_p';
const CPP_BUILTINS = 'addressof bit_cast is_constant_evaluated launder';
const GCC_BUILTINS = 'bswap128 clear_padding has_attribute source_location speculation_safe_value va_arg_pack';
const GCC_CPP_BUILTINS = `__is_layout_compatible __is_pointer_interconvertible_base_of __builtin_is_corresponding_member
  __builtin_is_pointer_interconvertible_with_class`;
const CLANG_BUILTINS = `assume available bitreverse8 bitreverse16 bitreverse32 bitreverse64 COLUMN debugtrap
  operator_delete operator_new rotateleft32 rotateleft64 rotateright32 rotateright64 unpredictable`;
const TYPE_TRAITS = `__has_unique_object_representations __has_virtual_destructor __is_abstract __is_aggregate
  __is_assignable __is_base_of __is_class __is_constructible __is_empty __is_enum __is_final __is_literal_type __is_pod
  __is_polymorphic __is_same __is_standard_layout __is_trivial __is_trivially_assignable __is_trivially_constructible
  __is_trivially_copyable __is_union __underlying_type`;

const CLANG_FEATURES = `attribute_availability attribute_availability_with_message attribute_deprecated_with_message
  attribute_unavailable_with_message attribute_overloadable attribute_analyzer_noreturn enumerator_attributes
  nullability assume_nonnull tls`;
const C11_FEATURES = 'c_alignas c_alignof c_atomic c_generic_selections c_static_assert c_thread_local';
const CPP11_FEATURES = `alias_templates alignas alignof atomic attributes auto_type constexpr decltype
  default_function_template_args defaulted_functions delegating_constructors deleted_functions explicit_conversions
  generalized_initializers implicit_moves inheriting_constructors inline_namespaces lambdas noexcept
  nonstatic_member_init nullptr override_control range_for raw_string_literals reference_qualified_functions
  rvalue_references static_assert strong_enums thread_local trailing_return unicode_literals unrestricted_unions
  user_literals variadic_templates`;
const CPP14_FEATURES = `aggregate_nsdmi binary_literals decltype_auto generic_lambdas init_captures relaxed_constexpr
  return_type_deduction variable_templates`;

const prefixed = (prefix: string, list: string): string => list.replace(/\w+/g, `${prefix}$&`);
/** `__name__` is another spelling of `name`. */
const plain = (name: string): string => name.replace(/^__(\w+)__$/, '$1');

function among(lists: () => (string | false)[]): Answer {
  const names = lazy(() => new Set(lists().filter(Boolean).join(' ').split(/\s+/)));
  return (name) => Number(names().has(plain(name)));
}

/** The `__has_` operators of a compiler. They know the names that headers commonly ask about. */
export function featureQueries(family: CompilerFamily, standard: Standard, target: Target): Map<string, Answer> {
  const isCpp = standard.language === 'c++';
  const isGcc = family === 'gcc';
  const attribute = among(() => [
    ATTRIBUTES,
    isGcc ? GCC_ATTRIBUTES : CLANG_ATTRIBUTES,
    isCpp && 'abi_tag init_priority',
    (target.arch === 'x86_64' || target.arch === 'i386') && X86_ATTRIBUTES,
    target.os === 'windows' && 'dllimport dllexport selectany',
    target.format === 'wasm' && 'export_name import_module import_name',
  ]);
  const bracketed: Answer = (operand) => {
    const [name = '', scope] = operand.split('::').map(plain).reverse();
    if (scope === undefined) return STANDARD_ATTRIBUTES[name]?.[Number(isCpp)] ?? 0;
    return family !== 'msvc' && (scope === 'gnu' || scope === family) ? attribute(name) : 0;
  };
  const queries = new Map<string, Answer>();
  if (isCpp || isGcc) queries.set('__has_cpp_attribute', bracketed);
  if (family === 'msvc') return queries;

  if (!isCpp || isGcc) queries.set('__has_c_attribute', bracketed);
  queries.set('__has_attribute', (name) => (isGcc && bracketed(name)) || attribute(name));
  queries.set('__has_builtin', builtinAnswer(isGcc, isCpp));
  return isGcc ? queries : new Map([...queries, ...clangQueries(standard, target)]);
}

function builtinAnswer(isGcc: boolean, isCpp: boolean): Answer {
  const known = among(() => [
    prefixed('__builtin_', `${BUILTINS} ${isCpp ? CPP_BUILTINS : C_BUILTINS} ${isGcc ? GCC_BUILTINS : CLANG_BUILTINS}`),
    isCpp && TYPE_TRAITS,
    isCpp && isGcc && GCC_CPP_BUILTINS,
  ]);
  return (name) => Number(/^__(atomic|sync)_/.test(name)) || known(name);
}

function clangQueries({ language, version }: Standard, { arch, os, abi, environment }: Target): [string, Answer][] {
  const isCpp = language === 'c++';
  const feature = among(() => [
    CLANG_FEATURES,
    abi === 'apple' && 'blocks',
    !isCpp && version >= 201112 && C11_FEATURES,
    isCpp && 'cxx_exceptions cxx_rtti',
    isCpp && version >= 201103 && prefixed('cxx_', CPP11_FEATURES),
    isCpp && version >= 201402 && prefixed('cxx_', CPP14_FEATURES),
  ]);
  const extension = among(() => [C11_FEATURES]);
  return [
    ['__has_feature', feature],
    ['__has_extension', (name) => feature(name) || extension(name)],
    ['__has_declspec_attribute', among(() => [os === 'windows' && DECLSPECS])],
    ['__has_warning', () => 1],
    ['__is_identifier', (name) => Number(!/^(_[A-Z][a-z]|__is_|__has_|__(nullptr|decltype|int128)$)/.test(name))],
    ['__building_module', () => 0],
    ['__is_target_arch', among(() => [arch, arch === 'aarch64' && 'arm64'])],
    ['__is_target_vendor', among(() => [abi === 'apple' ? 'apple' : 'unknown'])],
    [
      '__is_target_os',
      among(() => [os, os === 'macos' && 'macosx', os === 'visionos' && 'xros', abi === 'apple' && 'darwin']),
    ],
    ['__is_target_environment', among(() => [environment ?? abi])],
  ];
}
