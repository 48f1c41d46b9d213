import {
  type ElfHeader,
  EM_386,
  EM_AARCH64,
  EM_ARM,
  EM_MIPS,
  EM_PPC,
  EM_PPC64,
  EM_RISCV,
  EM_S390,
  EM_X86_64,
} from './header.js';

/**
 * A relocation type that position-independent code avoids, and what it holds:
 * - `absolute`: part of an address, which no loader fills in;
 * - `local-exec`: an offset into the executable's own thread-local storage;
 * - `relative`: a distance, which is unknown if another library can interpose the symbol;
 * - `pointer`: a whole address, which is fine in writable data.
 * GNU ld accepts the `-patched` ones, mostly by having the loader patch the code, and lld does not.
 */
export type Hazard = [
  name: string,
  use: 'absolute' | 'local-exec' | 'local-exec-patched' | 'relative' | 'relative-patched' | 'pointer',
];

export const COPY_RELOCATIONS: Record<number, number> = {
  [EM_386]: 5,
  [EM_MIPS]: 126,
  [EM_PPC]: 19,
  [EM_PPC64]: 19,
  [EM_S390]: 9,
  [EM_ARM]: 20,
  [EM_X86_64]: 5,
  [EM_AARCH64]: 1024,
  [EM_RISCV]: 4,
};

export function hazardsOf({ machine, is64 }: ElfHeader): Record<number, Hazard> {
  switch (machine) {
    case EM_X86_64:
      return {
        1: ['R_X86_64_64', 'pointer'],
        2: ['R_X86_64_PC32', 'relative'],
        10: ['R_X86_64_32', is64 ? 'absolute' : 'pointer'],
        11: ['R_X86_64_32S', 'absolute'],
        12: ['R_X86_64_16', 'absolute'],
        14: ['R_X86_64_8', 'absolute'],
        23: ['R_X86_64_TPOFF32', 'local-exec'],
      };
    case EM_386:
      return {
        1: ['R_386_32', 'pointer'],
        2: ['R_386_PC32', 'relative-patched'],
        9: ['R_386_GOTOFF', 'relative-patched'],
        15: ['R_386_TLS_IE', 'pointer'],
        17: ['R_386_TLS_LE', 'local-exec-patched'],
      };
    case EM_AARCH64:
      return {
        257: ['R_AARCH64_ABS64', 'pointer'],
        258: ['R_AARCH64_ABS32', 'absolute'],
        264: ['R_AARCH64_MOVW_UABS_G0_NC', 'absolute'],
        273: ['R_AARCH64_LD_PREL_LO19', 'relative'],
        274: ['R_AARCH64_ADR_PREL_LO21', 'relative'],
        275: ['R_AARCH64_ADR_PREL_PG_HI21', 'relative'],
        549: ['R_AARCH64_TLSLE_ADD_TPREL_HI12', 'local-exec-patched'],
      };
    case EM_ARM:
      return {
        2: ['R_ARM_ABS32', 'pointer'],
        3: ['R_ARM_REL32', 'relative-patched'],
        43: ['R_ARM_MOVW_ABS_NC', 'absolute'],
        47: ['R_ARM_THM_MOVW_ABS_NC', 'absolute'],
        108: ['R_ARM_TLS_LE32', 'local-exec'],
      };
    case EM_RISCV:
      return {
        ...(is64 ? { 2: ['R_RISCV_64', 'pointer'] } : { 1: ['R_RISCV_32', 'pointer'] }),
        23: ['R_RISCV_PCREL_HI20', 'relative-patched'],
        26: ['R_RISCV_HI20', 'absolute'],
        29: ['R_RISCV_TPREL_HI20', 'local-exec'],
      };
    default:
      return {};
  }
}
