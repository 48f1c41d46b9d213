/** Names that no input need define, because the linker makes them or rewrites the code that uses them. */
import type { LinkOutput } from '../../model/link.js';
import type { ObjectFormat, Target } from '../../model/target.js';

const MADE_BY_LINKER: Record<ObjectFormat, RegExp[]> = {
  elf: [
    /^(?:_{0,2}etext|_?edata|_?end|__bss_start(?:__)?|_?_bss_end__|__end__|__data_start|__executable_start|__ehdr_start)$/,
    /^__(?:(?:preinit|init|fini)_array|rela?_iplt|exidx|tdata|start_\w+|stop_\w+)(?:_start|_end)?$/,
    /^(?:_DYNAMIC|_GLOBAL_OFFSET_TABLE_|_PROCEDURE_LINKAGE_TABLE_|_TLS_MODULE_BASE_|__GNU_EH_FRAME_HDR|__dso_handle)$/,
    /^(?:_gp|_gp_disp|__gnu_local_gp|_f(?:bss|data|text)|_SDA2?_BASE_|\.TOC\.|__global_pointer\$|_stack|_(?:save|rest)(?:gpr|fpr|vr)\w+)$/,
  ],
  'mach-o': [/^(?:__mh_\w+_header|___dso_handle|(?:section|segment)\$(?:start|end)\$.*|_objc_msgSend\$.*)$/],
  coff: [
    /^_*(?:ImageBase|(?:image_base|CTOR_LIST|DTOR_LIST|RUNTIME_PSEUDO_RELOC_LIST(?:_END)?|(?:data|bss)_(?:start|end))__)$/,
    /^_*(?:guard_\w+|safe_se_handler_\w+|enclave_config|(?:major|minor)_\w+_version__|crt_x\w+_(?:start|end)__|tls_(?:start|end)__|etext|end)$/,
  ],
  wasm: [
    /^__(?:stack_pointer|stack_(?:low|high)|(?:memory|table|heap|global|tls)_base|(?:heap|data)_end|tls_(?:size|align))$/,
    /^__(?:indirect_function_table|dso_handle|wasm_\w+|start_\w+|stop_\w+)$/,
  ],
};

export function isMadeByLinker(name: string, target: Target, output: LinkOutput): boolean {
  // In a program, the linker turns calls to these into direct accesses.
  if (output === 'executable' && /^_{2,3}tls_get_(?:addr|offset)$/.test(name)) return true;
  return MADE_BY_LINKER[target.format].some((pattern) => pattern.test(name));
}
