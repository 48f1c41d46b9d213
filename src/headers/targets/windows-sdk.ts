/** What a library's headers take from the Windows SDK, for a machine that has none. */
import type { Target } from '../../model/target.js';
import { RENAMED_BY_WINDOWS } from '../../model/windows-names.js';
import { byName, defineAll, defineWords, includeAll, type Words } from './macro-lines.js';

/** The source annotation language, in its present and its older spelling, and the C runtime's annotations. */
export const WINDOWS_ANNOTATIONS =
  /^(_(In|Out|Inout|Outptr|Outref|COM_Outptr|Ret|Result|Deref|Pre|Post|Field|Frees_ptr|Check_return|Must_inspect_result|Success|Return_type_success|When|At|Always|On_failure|Reserved|Null_terminated|NullNull_terminated|Notnull|Maybenull|Null|Valid|Notvalid|Const|Literal|Notliteral|Strict_type_match|Readable|Writable|Satisfies|Unchanged|Points_to_data|Printf_format_string|Scanf_format_string|Use_decl_annotations|Function_class|Struct_size_bytes|Acquires|Releases|Requires|Guarded_by|Interlocked|Analysis|Raises_SEH_exception|Maybe_raises_SEH_exception|IRQL)(_\w+)?_|__(in|out|inout|deref|field)_(opt|z|nz|in|out|range|[ebx]count)\w*|__RPC__\w+|__drv_\w+|__(checkReturn|success|nullterminated|nullnullterminated|format_string)|_CRT_(DEPRECATE_TEXT|\w+_DEPRECATE))$/;

export function windowsWords(isCpp: boolean): Words {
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
    ['STDMETHODIMP', ' HRESULT __stdcall'],
    ['STDMETHODIMP_', '(type) type __stdcall'],
    ['DECLARE_INTERFACE', '(name) struct name'],
    ['DECLARE_INTERFACE_', `(name, base) struct name${isCpp ? ' : public base' : ''}`],
    ['DECLSPEC_IMPORT WINBASEAPI NTSYSAPI', ' __declspec(dllimport)'],
    ['DECLSPEC_EXPORT', ' __declspec(dllexport)'],
    ['DECLSPEC_SELECTANY', ' __declspec(selectany)'],
    ['DECLSPEC_NORETURN DECLSPEC_NOTHROW DECLSPEC_NOINLINE DECLSPEC_DEPRECATED DECLSPEC_NOVTABLE', ''],
    ['DECLSPEC_ALLOCATOR DECLSPEC_RESTRICT __RPC_FAR', ''],
    ['DECLSPEC_ALIGN DECLSPEC_UUID DEFINE_ENUM_FLAG_OPERATORS C_ASSERT', '(...)'],
    ['FORCEINLINE', ' static __inline'],
    ['DECLARE_HANDLE', '(name) typedef struct name##__ *name'],
    ['DEFINE_GUID', `(name, ...) ${external} const GUID name`],
    ['MIDL_INTERFACE', '(...) struct'],
  ];
}

/** Names so common that they count as the SDK's only once it is included. */
function plainWords(isCpp: boolean): Words {
  return [
    ['IN OUT OPTIONAL FAR NEAR CDECL BEGIN_INTERFACE END_INTERFACE CONST_VTBL __in __out __inout', ''],
    ['CONST', ' const'],
    ['VOID', ' void'],
    ['PURE', isCpp ? ' = 0' : ''],
    ['THIS', isCpp ? ' void' : ' void *This'],
    ['THIS_', isCpp ? '' : ' void *This,'],
  ];
}

const TYPES = `typedef int BOOL, INT, INT32; typedef unsigned int UINT, UINT32; typedef long LONG, HRESULT;
  typedef unsigned long DWORD, ULONG, COLORREF; typedef short SHORT; typedef unsigned short WORD, USHORT;
  typedef char CHAR; typedef unsigned char BYTE, UCHAR, BOOLEAN; typedef float FLOAT; typedef wchar_t WCHAR;
  typedef long long LONGLONG, INT64, LONG64; typedef unsigned long long ULONGLONG, UINT64, ULONG64, DWORD64;
  typedef void *HANDLE, *PVOID, *LPVOID; typedef const void *LPCVOID; typedef BYTE *LPBYTE, *PBYTE;
  typedef char *LPSTR, *PSTR; typedef const char *LPCSTR, *PCSTR; typedef DWORD *LPDWORD, *PDWORD, *PULONG;
  typedef WCHAR *LPWSTR, *PWSTR, *BSTR; typedef const WCHAR *LPCWSTR, *PCWSTR;
  typedef __INTPTR_TYPE__ INT_PTR; typedef __UINTPTR_TYPE__ UINT_PTR, WPARAM, SOCKET;
  typedef struct HWND__ *HWND; typedef struct HDC__ *HDC; typedef struct HINSTANCE__ *HINSTANCE, *HMODULE;
  typedef struct HKEY__ *HKEY; typedef struct _GUID GUID, IID, CLSID;`;

const windowsHeader = (target: Target, isCpp: boolean): string[] => [
  ...includeAll('stddef stdarg winapifamily sdkddkver'),
  ...defineWords(byName([...windowsWords(isCpp), ...plainWords(isCpp)])),
  ...defineAll('_WINDOWS_ _INC_WINDOWS _WINDEF_ WIN32 TRUE=1 FALSE=0 MAX_PATH=260'),
  TYPES,
  `typedef ${target.bits === 64 ? 'long long' : 'long'} LONG_PTR, LPARAM, LRESULT, SSIZE_T;`,
  `typedef unsigned ${target.bits === 64 ? 'long long' : 'long'} ULONG_PTR, DWORD_PTR, SIZE_T;`,
  '#ifdef UNICODE',
  ...genericText('W', 'WCHAR'),
  '#else',
  ...genericText('A', 'char'),
  '#endif',
];

const genericText = (suffix: string, character: string): string[] => [
  ...RENAMED_BY_WINDOWS.map((name) => `#define ${name} ${name}${suffix}`),
  `typedef ${character} TCHAR, *LPTSTR, *PTSTR; typedef const ${character} *LPCTSTR, *PCTSTR;`,
];

const familyHeader = (): string[] => [
  ...defineAll(`WINAPI_FAMILY_PC_APP=2 WINAPI_FAMILY_APP=2 WINAPI_FAMILY_PHONE_APP=3 WINAPI_FAMILY_SYSTEM=4
    WINAPI_FAMILY_SERVER=5 WINAPI_FAMILY_GAMES=6 WINAPI_FAMILY_DESKTOP_APP=100
    WINAPI_FAMILY_PARTITION(partitions)=(partitions) WINAPI_PARTITION_DESKTOP=(WINAPI_FAMILY==100)
    WINAPI_PARTITION_APP=(WINAPI_FAMILY==100||WINAPI_FAMILY<4) WINAPI_PARTITION_PC_APP=(WINAPI_FAMILY==100||WINAPI_FAMILY==2)
    WINAPI_PARTITION_PHONE_APP=(WINAPI_FAMILY==3) WINAPI_PARTITION_SYSTEM=(WINAPI_FAMILY==4||WINAPI_FAMILY==5)
    WINAPI_PARTITION_GAMES=(WINAPI_FAMILY==100||WINAPI_FAMILY==6)`),
  ...byDefault('WINAPI_FAMILY', 'WINAPI_FAMILY_DESKTOP_APP'),
];

const VERSIONS = {
  WIN2K: '0500',
  WINXP: '0501',
  WS03: '0502',
  VISTA: '0600',
  WIN6: '0600',
  LONGHORN: '0600',
  WIN7: '0601',
  WIN8: '0602',
  WINBLUE: '0603',
  WIN10: '0A00',
};

const versionsHeader = (): string[] => [
  ...Object.entries(VERSIONS).flatMap(([name, digits]) =>
    defineAll(`_WIN32_WINNT_${name}=0x${digits} NTDDI_${name}=0x${digits}0000`),
  ),
  ...byDefault('_WIN32_WINNT', '0x0A00'),
  ...byDefault('WINVER', '_WIN32_WINNT'),
  ...byDefault('NTDDI_VERSION', '(_WIN32_WINNT << 16)'),
];

const byDefault = (name: string, value: string): string[] => [`#ifndef ${name}`, `#define ${name} ${value}`, '#endif'];

/** For a header of the SDK, by its name in lower case. */
export function windowsStandIn(name: string, target: Target, isCpp: boolean): string[] {
  if (name === 'windows.h') return windowsHeader(target, isCpp);
  if (name === 'winapifamily.h') return familyHeader();
  if (name === 'sdkddkver.h') return versionsHeader();
  if (/^(sal|specstrings)\.h$/.test(name)) return defineAll('__in= __out= __inout=');
  if (/^(tchar|(core)?crt\w*|vcruntime|_mingw)\.h$/.test(name)) return includeAll('stddef');
  const isCom = /^(ole|obj|oa|unknwn|combase|d3d|dxgi|d2d|dwrite|rpc|shlobj)/.test(name);
  return [...includeAll('windows'), ...(isCom ? defineAll('interface=struct') : [])];
}
