// The words that a platform's own headers define and that libraries put in their declarations.
// Each entry is what follows the word in a #define.
import type { Target } from '../../model/target.js';

type Words = [names: string, definition: string][];

function unixWords(isCpp: boolean): Words {
  return [
    ['__BEGIN_DECLS', isCpp ? ' extern "C" {' : ''],
    ['__END_DECLS', isCpp ? ' }' : ''],
    ['__THROW __THROWNL', isCpp ? ' noexcept' : ''],
    ['__P', '(parameters) parameters'],
    ['__wur __attribute_malloc__ __attribute_pure__ __attribute_const__ __attribute_deprecated__ __dead2 __pure2', ''],
    ['__nonnull __printflike __scanflike __attr_access __attribute_alloc_size__', '(...)'],
  ];
}

function appleWords(isCpp: boolean): Words {
  const external = isCpp ? ' extern "C"' : ' extern';
  return [
    ...unixWords(isCpp),
    ['CF_EXTERN_C_BEGIN', isCpp ? ' extern "C" {' : ''],
    ['CF_EXTERN_C_END', isCpp ? ' }' : ''],
    ['CF_EXPORT OS_EXPORT', ' extern'],
    ['FOUNDATION_EXPORT FOUNDATION_EXTERN OBJC_EXPORT OBJC_EXTERN UIKIT_EXTERN APPKIT_EXTERN CG_EXTERN', external],
    ['CF_INLINE NS_INLINE OS_INLINE CG_INLINE', ' static __inline__'],
    [
      'CF_ENUM CF_OPTIONS CF_CLOSED_ENUM NS_ENUM NS_OPTIONS NS_CLOSED_ENUM',
      '(type, ...) __VA_OPT__(type __VA_ARGS__;) enum',
    ],
    ['__unused __deprecated', ''],
    ['__deprecated_msg', '(...)'],
    ['__nonnull', ' _Nonnull'],
    ['__nullable', ' _Nullable'],
  ];
}

function windowsWords(isCpp: boolean): Words {
  const external = isCpp ? 'extern "C"' : 'extern';
  return [
    [
      'WINAPI CALLBACK APIENTRY NTAPI PASCAL WSAAPI STDAPICALLTYPE STDMETHODCALLTYPE __RPC_USER __RPC_STUB',
      ' __stdcall',
    ],
    ['WINAPIV STDAPIVCALLTYPE STDMETHODVCALLTYPE __CRTDECL', ' __cdecl'],
    ['EXTERN_C', ` ${external}`],
    ['EXTERN_C_START', isCpp ? ' extern "C" {' : ''],
    ['EXTERN_C_END', isCpp ? ' }' : ''],
    ['STDAPI', ` ${external} HRESULT __stdcall`],
    ['STDAPI_', `(type) ${external} type __stdcall`],
    ['STDAPIV', ` ${external} HRESULT __cdecl`],
    ['STDAPIV_', `(type) ${external} type __cdecl`],
    ['STDMETHOD', isCpp ? '(name) virtual HRESULT __stdcall name' : '(name) HRESULT (__stdcall *name)'],
    ['STDMETHOD_', isCpp ? '(type, name) virtual type __stdcall name' : '(type, name) type (__stdcall *name)'],
    ['DECLSPEC_IMPORT WINBASEAPI NTSYSAPI', ' __declspec(dllimport)'],
    ['DECLSPEC_EXPORT', ' __declspec(dllexport)'],
    ['DECLSPEC_SELECTANY', ' __declspec(selectany)'],
    ['DECLSPEC_NORETURN DECLSPEC_NOTHROW DECLSPEC_NOINLINE DECLSPEC_DEPRECATED DECLSPEC_NOVTABLE __RPC_FAR', ''],
    ['DECLSPEC_ALIGN DECLSPEC_UUID', '(...)'],
    ['FORCEINLINE', ' static __inline'],
    ['DECLARE_HANDLE', '(name) typedef struct name##__ *name'],
    ['DEFINE_GUID', `(name, ...) ${external} const GUID name`],
    ['MIDL_INTERFACE', '(...) struct'],
  ];
}

/** The source annotation language, in its present and its older spelling. */
const SAL =
  /^(_(In|Out|Inout|Outptr|Outref|COM_Outptr|Ret|Result|Deref|Pre|Post|Field|Frees_ptr|Check_return|Must_inspect_result|Success|Return_type_success|When|At|Always|On_failure|Reserved|Null_terminated|NullNull_terminated|Notnull|Maybenull|Printf_format_string|Scanf_format_string|Use_decl_annotations|Function_class|Struct_size_bytes|Acquires|Releases|Requires|Guarded_by|Analysis|IRQL)(_\w+)?_|__(in|out|inout|deref)_(opt|z|out|[eb]count)\w*|__RPC__\w+|__drv_\w+|__checkReturn)$/;
const APPLE_ANNOTATIONS =
  /^((__)?(API|SPI|OSX|IOS|TVOS|WATCHOS|OS|NS|CF)_(CLASS_|ENUM_|EXTENSION_)?(AVAILABLE|UNAVAILABLE|DEPRECATED|PROHIBITED|OBSOLETED)\w*|(AVAILABLE|DEPRECATED_IN)_MAC_OS_X_VERSION_\w+|(DEPRECATED|DEPRECATED_MSG|UNAVAILABLE)_ATTRIBUTE|(NS|CF|OS)_(SWIFT_\w+|REFINED_FOR_SWIFT|ASSUME_NONNULL_\w+|RETURNS_\w+|CONSUMED|NOESCAPE|FORMAT_FUNCTION|BRIDGED_\w+|IMPLICIT_BRIDGING_\w+|NOTHROW|WARN_RESULT|NONNULL\w*|TYPED_\w*ENUM|REQUIRES_NIL_TERMINATION))$/;

export function sdkWordsOf(target: Target, isCpp: boolean): Map<string, string> {
  const words = target.os === 'windows' ? windowsWords : target.abi === 'apple' ? appleWords : unixWords;
  return new Map(words(isCpp).flatMap(([names, definition]) => names.split(' ').map((name) => [name, definition])));
}

export function sdkAnnotationsOf({ os, abi }: Target): RegExp | undefined {
  return os === 'windows' ? SAL : abi === 'apple' ? APPLE_ANNOTATIONS : undefined;
}
