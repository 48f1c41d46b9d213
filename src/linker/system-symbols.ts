/** Which system library has a name, from tables that ship with symaudit, so that any host can judge any target. */
import { readPackageFile } from '../io/package-files.js';
import { looseLibraryNameOf } from '../model/library-name.js';
import type { Target } from '../model/target.js';

export interface SystemLibrary {
  /** As after `-l`. The C library is `c` on every platform. */
  name: string;
  /** A C compiler links it without being told. */
  isImplicit: boolean;
}

const tables = new Map<string, Set<string>>();

function tableHas(table: string, name: string): boolean {
  let names = tables.get(table);
  if (!names) tables.set(table, (names = new Set(readPackageFile(`data/system-symbols/${table}.txt`).split('\n'))));
  return names.has(name);
}

const C_LIBRARY: SystemLibrary = { name: 'c', isImplicit: true };
const WINDOWS_DEFAULTS = ['kernel32', 'user32', 'advapi32', 'shell32'];
const WINDOWS_OPTIONAL = ['ws2_32', 'bcrypt'];
const LIBSYSTEM_FAMILIES =
  /^(mach_|dispatch_|os_|OSAtomic|OSSpinLock|_?dyld_|_NS|_Block_|CC_|CCCrypt|CCRandom|semaphore_|malloc_zone_|__darwin_|_?objc_|_?swift_)/;
const WASM_RUNTIME_FAMILIES =
  /^(?:_*emscripten_|_emval_|_embind_|__syscall_|__wasi(?:libc)?_|invoke_[vijfdp]+$|[fs]?iprintf$|__small_[fs]?printf$|[gs]etTempRet0$|(?:save|test)Setjmp$|errno$)/;

/** Itanium names in `std`, `__gnu_cxx` or `__cxxabiv1`, of builtin types' typeinfo, and of `operator new` and `delete`. */
const ITANIUM_RUNTIME =
  /^_Z(?:T[VTIS]|T[hv]\w*?_|GV|GTt)?(?:N[KV]*[RO]?)?(?:S[tabsiod]|9__gnu_cxx|11__gnu_debug|10__cxxabiv1)|^_ZT[IS](?:PK?)?(?:[a-z]|D[a-z])$|^_Z(?:nw|na|dl|da)/;
const CXX_ABI_RUNTIME =
  /^(?:__cxa_(?!atexit|finalize|at_quick_exit|thread_atexit_impl)|__gxx_personality_|__dynamic_cast$)/;
const MSVC_RUNTIME =
  /^\?\?(?:[23]|_[UV])@|^\?\?_7type_info@|^\?(?:\?\$?)?[^@]*@(?:[^@]+@)?std@@|^\?.*?@std@@[A-Z0-9]{3}/;

/** The system library that defines a name, given without the target's underscore or decoration. */
export function systemLibraryOf(name: string, target: Target): SystemLibrary | undefined {
  const isMsvc = target.abi === 'msvc';
  if (name[0] === '?') return isMsvc && MSVC_RUNTIME.test(name) ? { name: 'msvcprt', isImplicit: true } : undefined;
  const isReserved = name[0] === '_';
  if (isReserved && !isMsvc && (ITANIUM_RUNTIME.test(name) || CXX_ABI_RUNTIME.test(name))) {
    const usesLibcxx = name.includes('St3__1') || !['linux', 'windows', 'none'].includes(target.os);
    return { name: usesLibcxx ? 'c++' : 'stdc++', isImplicit: false };
  }
  if (isReserved && name[1] === 'Z') return undefined;
  if (isReserved && tableHas('gnu/gcc', name)) return { name: 'gcc', isImplicit: true };
  return target.os === 'windows' ? windowsLibraryOf(name) : unixLibraryOf(name, target);
}

function windowsLibraryOf(name: string): SystemLibrary | undefined {
  if (tableHas('windows/c', name)) return C_LIBRARY;
  const library = [...WINDOWS_DEFAULTS, ...WINDOWS_OPTIONAL].find((each) => tableHas(`windows/${each}`, name));
  return library === undefined ? undefined : { name: library, isImplicit: WINDOWS_DEFAULTS.includes(library) };
}

function unixLibraryOf(spelling: string, { arch, os, format }: Target): SystemLibrary | undefined {
  // Apple spells variants of a function as `opendir$INODE64`.
  const name = format === 'mach-o' ? spelling.replace(/(?<=.)\$.*/, '') : spelling;
  if (tableHas('gnu/c', name)) return C_LIBRARY;
  if (tableHas('gnu/m', name)) return { name: 'm', isImplicit: format !== 'elf' || os === 'android' };
  if (tableHas('gnu/resolv', name)) return { name: 'resolv', isImplicit: false };
  if (os !== 'linux' && tableHas('bsd/c', name)) return C_LIBRARY;
  if (format === 'wasm') return WASM_RUNTIME_FAMILIES.test(name) ? C_LIBRARY : undefined;
  if (os === 'android' && tableHas('android/c', name)) return C_LIBRARY;
  if (os === 'none' && tableHas(arch === 'avr' ? 'avr/c' : 'newlib/c', name)) return C_LIBRARY;
  return format === 'mach-o' && LIBSYSTEM_FAMILIES.test(name) ? C_LIBRARY : undefined;
}

/** Parts of the C library and the compiler's runtime that are files of their own on some systems. */
const PARTS_OF_C =
  /^(?:c|pthread|dl|rt|util|anl|gcc|gcc_s|gcc_eh|System|ld-linux.*|ld-musl.*|ld64|ld|c\.musl.*|u?crt|ucrtbase|msvcrtd?|cmtd?|oldnames|mingw32|mingwex)$/i;

/** The name of the table that lists a library's symbols, given as after `-l` or as a file name such as `libm.so.6`. */
export function systemLibraryNamed(library: string): string | undefined {
  const name = looseLibraryNameOf(library);
  if (PARTS_OF_C.test(name)) return 'c';
  return ['m', 'resolv', 'stdc++', 'c++', ...WINDOWS_DEFAULTS, ...WINDOWS_OPTIONAL].find(
    (each) => each === name.toLowerCase(),
  );
}

/** Names that musl has, or that glibc gained after the tables were made, for which the installed library is asked. */
export function mayBeInNewerSystem(name: string): boolean {
  return /^(?:(?:str|wcs)l(?:cpy|cat)|stdc_.*|pidfd_.*|sched_[gs]etattr|free_(?:aligned_)?sized|memset_explicit|.*_np)$/.test(
    name,
  );
}
