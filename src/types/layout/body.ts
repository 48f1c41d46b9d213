/** A struct, class or union as its header writes it: all that its layout depends on. */
import type { Language } from '../../model/declaration.js';
import type { BaseClass, Field, FunctionSignature, RecordDefinition } from '../../model/type.js';

export interface RecordBody extends Pick<RecordDefinition, 'kind' | 'name' | 'place' | 'endLine' | 'isFinal'> {
  language: Language;
  members: Member[];
  bases: Omit<BaseClass, 'offset'>[];
  methods: Method[];
  /** From `#pragma pack`, in bytes. */
  pack?: number;
  isPacked?: boolean;
  /** From `aligned`, `alignas` or `__declspec(align)`. */
  leastAlign?: number;
  /** `ms_struct` or `gcc_struct`, either of which overrides the target's way with bit-fields. */
  isMsStruct?: boolean;
  /** Microsoft's `__declspec(empty_bases)`. */
  hasEmptyBases?: boolean;
  /** Clang's `trivial_abi`. */
  hasTrivialAbi?: boolean;
  /** Why it cannot be laid out, if a part of it could not be read. */
  fault?: string;
}

export interface Member extends Omit<Field, 'bitOffset'> {
  /** What an attribute of its own asks for. */
  leastAlign?: number;
  isPacked?: boolean;
  /** `[[no_unique_address]]` */
  mayOverlap?: boolean;
  hasInitializer?: boolean;
  /** Why it cannot be placed, whatever its type. */
  fault?: string;
}

/** A member function that is not static. */
export interface Method {
  name: string;
  /** Absent for a template. */
  signature?: FunctionSignature;
  /** It says `virtual`, `override` or `final`. One that does not may still override. */
  saysVirtual?: boolean;
  saysOverride?: boolean;
  isPure?: boolean;
  special?: 'constructor' | 'copy constructor' | 'move constructor' | 'destructor' | 'assignment' | 'move assignment';
  /** `= default` or `= delete`. */
  given?: 'default' | 'delete';
}
