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
  apple: `dyld_stub_binder _mh_*_header _tlv_bootstrap _tlv_atexit section$* segment$* $ld$* __chkstk_darwin`,
  webAssembly: `__stack_pointer __memory_base __table_base __indirect_function_table __heap_base __data_end __tls_base __wasm_*`,
  windows: `__IMPORT_DESCRIPTOR_* __NULL_IMPORT_DESCRIPTOR* _head_* __nm_* .refptr.* .weak.* __real@* __xmm@* __ymm@* ??_C@_*
    ??_R* ??_G* ??_E* __local_stdio_*_options DllMain* _fltused __chkstk* _chkstk __ImageBase _tls_index _tls_array _tls_used
    __security_* @__security_* __GSHandlerCheck* __guard_* _RTC_* @_RTC_* __CxxFrameHandler* __C_specific_handler __main
    _CxxThrowException* __isa_available __mingw_* @feat.00 @comp.id __JustMyCode_Default __CheckForDebuggerJustMyCode
    *_NULL_THUNK_DATA *_iname`,
};

const matchers = lazy(() => {
  const compile = (...lists: string[]): RegExp => {
    const patterns = lists.join(' ').trim().split(/\s+/);
    return new RegExp(
      `^(?:${patterns.map((each) => each.replace(/[.?$]/g, '\\$&').replaceAll('*', '.*')).join('|')})$`,
    );
  };
  const { windows, ...others } = PATTERNS;
  return { elsewhere: compile(...Object.values(others)), windows: compile(windows, ...Object.values(others)) };
});

/**
 * Whether a compiler, linker or their runtime adds this name, so that it is never the library's fault.
 * Judge by a symbol's properties first: vtables and inline copies are mergeable, and are not listed here.
 */
export function isToolchainSymbol(symbol: string, target: Target): boolean {
  const matcher = target.format === 'coff' ? matchers().windows : matchers().elsewhere;
  return (
    matcher.test(symbol) || (symbolPrefix(target) !== '' && symbol.startsWith('_') && matcher.test(symbol.slice(1)))
  );
}
