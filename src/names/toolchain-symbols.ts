import { lazy } from '../model/collections.js';
import { symbolPrefix, type Target } from '../model/target.js';

/** `*` stands for any text. Names are as in C, without the target's underscore. */
const PATTERNS = {
  linkers: `_init _fini _edata _end _etext __etext edata end etext __executable_start __ehdr_start __bss_start __bss_start__
    __bss_end__ _bss_end__ __end__ __data_start _DYNAMIC _GLOBAL_OFFSET_TABLE_ _PROCEDURE_LINKAGE_TABLE_ _TLS_MODULE_BASE_
    __gmon_start__ __start_* __stop_* __init_array_* __fini_array_* __preinit_array_* __rela_iplt_* __rel_iplt_* __TMC_END__`,
  architectures: `_fbss _fdata _ftext _gp _gp_disp __gnu_local_gp _SDA_BASE_ _SDA2_BASE_ .TOC. __global_pointer$ __exidx_*
    __aeabi_* __aarch64_* __gnu_thumb1_* __riscv_save_* __riscv_restore_* _savegpr* _restgpr* _savefpr* _restfpr* _savevr_*
    _restvr_* __x86.get_pc_thunk.* __i686.get_pc_thunk.* __x86_indirect_thunk* __x86_return_thunk __sparc_get_pc_thunk.*`,
  runtimes: `_ITM_* __cxa_* __gxx_personality_* __gcc_personality_* _Unwind_* DW.ref.* __dynamic_cast __emutls_get_address
    __emutls_t.* __register_frame_info* __deregister_frame_info* _Jv_RegisterClasses .gomp_critical_user_* __dso_handle
    rust_eh_personality __stack_chk_* __tls_get_addr ___tls_get_addr __tls_get_offset __clang_call_terminate __gnu_lto_*
    __cpu_model __cpu_features2 __cpu_indicator_init`,
  instrumentation: `__gcov_* __llvm_* __profc_* __profd_* __profvp_* __covrec_* __odr_asan* __asan_* ___asan_* __msan_* __tsan_*
    __ubsan_* __hwasan_* __sanitizer_cov_* __sancov_* mcount _mcount __fentry__`,
  apple: `dyld_stub_binder _mh_*_header _tlv_bootstrap _tlv_atexit section$* segment$* $ld$* __chkstk_darwin
    __isPlatformVersionAtLeast __isOSVersionAtLeast _OBJC_PROTOCOL_$_* _OBJC_LABEL_PROTOCOL_$_* _OBJC_PROTOCOL_REFERENCE_$_*
    _swift_FORCE_LOAD_$_* __CFConstantStringClassReference __swift_reflection_version`,
  microcontrollers: `__do_copy_data __do_clear_bss __do_global_ctors __do_global_dtors __prologue_saves__ __epilogue_restores__
    __tablejump*__ __mspabi_* __gnu_*_ieee __gnu_unwind_* _call_via_* __sync_* __xtensa_*`,
  webAssembly: `__stack_pointer __memory_base __table_base __indirect_function_table __heap_base __data_end __tls_base __wasm_*
    __THREW__ __threwValue __resumeException __invoke_* __main_void __main_argc_argv __original_main __cpp_exception __c_longjmp`,
  go: '_cgo_* x_cgo_* _cgoexp_* crosscall* x_crosscall2_ptr _rt0_*',
};

/** These count only in COFF files. A name of one toolchain's runtime is not in the other's. */
const WINDOWS_PATTERNS = {
  both: `__IMPORT_DESCRIPTOR_* __NULL_IMPORT_DESCRIPTOR* _head_* __nm_* .refptr.* .weak.* __real@* __xmm@* __ymm@* ??_C@_*
    ??_R* ??_G* ??_E* __local_stdio_*_options ?_OptionsStorage@* DllMain* _fltused __ImageBase _tls_index _tls_array _tls_used
    __guard_* __C_specific_handler @feat.00 @comp.id __JustMyCode_Default __dyn_tls_* __delayLoadHelper2* _load_config_used
    _Avx2WmemEnabled* *_NULL_THUNK_DATA *_iname`,
  msvc: `__chkstk _chkstk _alloca_probe* __security_* @__security_* __GSHandlerCheck* __report_*failure* _RTC_* @_RTC_*
    __CxxFrameHandler* _CxxThrowException* _except_handler* _EH_prolog* _EH_epilog* __EH_prolog* __SEH_* _local_unwind*
    __std_* __vcrt_* __scrt_* _Init_thread_* __tlregdtor __tls_guard __RTDynamicCast __RTtypeid __RTCastToVoid
    __current_exception* __uncaught_exception* __intrinsic_setjmp* __isa_* __favor __CheckForDebuggerJustMyCode
    @__CheckForDebuggerJustMyCode* _alldiv _alldvrm _allmul _allrem _allshl _allshr _aulldiv _aulldvrm _aullrem _aullshr
    _ftol2* _ftoul2* _ftol3* _dtol3* _ftoul3* _dtoul3* _ftoui3 _dtoui3 _ltod3 _ultod3 _libm_sse2_* __libm_sse2_* __vdecl_* __rt_* _Mtx_* _Cnd_* _Thrd_*
    _Xtime_get_ticks _Query_perf_* ??_L@* ??_M@*`,
  gnu: '__mingw_* __ms_* ___chkstk_ms __chkstk_ms __main',
};

/** libgcc and compiler-rt name an operation, the machine modes of its operands, and mostly their count: `__udivmodhi4`. */
const ARITHMETIC_HELPERS =
  '__(?:[a-z]+(?:[qhsdt]i|[hbsdxt][fc])[1-4]|(?:fix|float)[a-z]*[sdxt][if]|(?:gnu_)?(?:sat)?fract[a-z]+2?)';

function compile(lists: string[], ...expressions: string[]): RegExp {
  const patterns = lists.join(' ').trim().split(/\s+/);
  const escaped = patterns.map((each) => each.replace(/[.?$]/g, '\\$&').replaceAll('*', '.*'));
  return new RegExp(`^(?:${[...escaped, ...expressions].join('|')})$`);
}

const anywhere = lazy(() => compile(Object.values(PATTERNS), ARITHMETIC_HELPERS));
const onWindows = lazy(() => compile(Object.values(WINDOWS_PATTERNS)));
const onlyMsvc = lazy(() => compile([WINDOWS_PATTERNS.msvc]));
const onlyMingw = lazy(() => compile([WINDOWS_PATTERNS.gnu]));

function matches(pattern: RegExp, symbol: string, target: Target): boolean {
  return (
    pattern.test(symbol) || (symbolPrefix(target) !== '' && symbol.startsWith('_') && pattern.test(symbol.slice(1)))
  );
}

/**
 * Whether a compiler, linker or their runtime adds this name, so that it is never the library's fault.
 * Judge by a symbol's properties first: vtables and inline copies are mergeable, and are not listed here.
 */
export function isToolchainSymbol(symbol: string, target: Target): boolean {
  return matches(anywhere(), symbol, target) || (target.format === 'coff' && matches(onWindows(), symbol, target));
}

/** The one Windows toolchain whose runtime has this helper. */
export function windowsToolchainOf(symbol: string, target: Target): 'msvc' | 'gnu' | undefined {
  if (target.format !== 'coff') return undefined;
  return matches(onlyMsvc(), symbol, target) ? 'msvc' : matches(onlyMingw(), symbol, target) ? 'gnu' : undefined;
}
