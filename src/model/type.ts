/** C and C++ types in one shape, whether they come from a header, a mangled symbol, debug information or a snapshot. */

/** One step of a qualified name. */
export interface NamePart {
  /**
   * As in source: `Job` for a constructor, `~Job`, `operator==`, `operator new[]`, `(anonymous namespace)`.
   * A conversion function is `operator`, with `convertsTo`.
   */
  name: string;
  templateArguments?: Type[];
  abiTags?: string[];
  /** An inline namespace, which only a header can tell. */
  isInline?: boolean;
  convertsTo?: Type;
}

export interface FunctionSignature {
  /** Empty for `(void)`. */
  parameters: Type[];
  isVariadic: boolean;
  /** C's `()`, which says nothing of the parameters. */
  isUnprototyped?: boolean;
  isConst: boolean;
  isVolatile: boolean;
  refQualifier: '' | '&' | '&&';
  /** Absent where a mangled name leaves it out. */
  returns?: Type;
}

export type Type =
  /**
   * In its shortest usual spelling: `unsigned int`, `long long`, `signed char`, `wchar_t`, `std::nullptr_t`,
   * `_Complex double`. A vector is `float __attribute__((vector_size(16)))`, with that size in bytes.
   * `isSizedByMode` marks one that was written as another, with a `mode` attribute.
   */
  | { kind: 'builtin'; name: string; vectorSize?: number; isSizedByMode?: true }
  /**
   * A class, union or enum. Abbreviations such as `Ss` are written out. `tag` is set in C, where it is part of the name.
   * `isUnresolved` marks a name whose declaration was not read: it may be a class, or a typedef for any type.
   * `definition` is worked out on the first call, and is the same object after that. An opaque type has none.
   */
  | {
      kind: 'named';
      path: NamePart[];
      tag?: 'struct' | 'union' | 'enum';
      isUnresolved?: true;
      definition?: () => TypeDefinition | undefined;
    }
  /** `align` comes from an attribute, and replaces that of the type. */
  | { kind: 'typedef'; name: string; type: Type; align?: number }
  | { kind: 'qualified'; isConst: boolean; isVolatile: boolean; isAtomic?: boolean; type: Type }
  | { kind: 'pointer' | 'reference' | 'rvalue-reference'; to: Type }
  | { kind: 'member-pointer'; owner: Type; to: Type }
  /** `lengthText` is a bound that could not be evaluated. `[]` has neither. */
  | { kind: 'array'; element: Type; length?: number; lengthText?: string }
  | { kind: 'function'; signature: FunctionSignature }
  /** A template argument that is a constant; an integer is in decimal. */
  | { kind: 'value'; text: string }
  /** Anything else. It compares as neither the same nor different. */
  | { kind: 'unknown'; text: string };

/** The body of a struct, class, union or enum, laid out for one target. A number that is not known is absent. */
export type TypeDefinition = RecordDefinition | EnumDefinition;

interface DefinitionBase {
  /** Its tag, qualified for C++, or its typedef if it has no tag. Empty if it has neither. */
  name: string;
  place?: { file: string; line: number };
  /** From headers: the line of its closing brace. */
  endLine?: number;
  /** In bytes, like `align`. */
  size?: number;
  align?: number;
  /** From headers: why a part of it is not known, such as `the size of lock (k_lock) is not known`. */
  unknownBecause?: string;
}

export interface RecordDefinition extends DefinitionBase {
  kind: 'struct' | 'class' | 'union';
  /** In order of declaration, without static members. */
  fields: Field[];
  /** Direct bases, in order of declaration. */
  bases: BaseClass[];
  /** The virtual functions that it declares, overrides included. */
  virtuals: VirtualFunction[];
  /** False if a copy constructor or destructor keeps it out of registers when it is passed by value. */
  isTrivialForCalls?: boolean;
  /** From headers: the most that a member is aligned to, by `#pragma pack`, or 1 if the record is `packed`. */
  pack?: number;
  isFinal?: boolean;
  /** A class of the C++ standard library. Its size and alignment are the real ones, but its fields only fill the room. */
  isStandard?: boolean;
}

export interface Field {
  /** Empty for an unnamed struct, union or bit-field. */
  name: string;
  type: Type;
  /** From the start of the record, counted as clang and DW_AT_data_bit_offset count. */
  bitOffset?: number;
  /** Bit-fields only. */
  bitWidth?: number;
  /** Absent if it is public. */
  access?: 'private' | 'protected';
  /** In the file of its record. */
  line?: number;
  /** From headers: the `#if` branches that it stands in and its record does not, outermost first. */
  conditions?: readonly { text: string; file: string; line: number }[];
}

export interface BaseClass {
  type: Type;
  isVirtual: boolean;
  /** In bytes. For a virtual base it holds only in an object of this very class. */
  offset?: number;
}

export interface VirtualFunction {
  /** Unqualified: `draw`, `~Shape`. */
  name: string;
  signature?: FunctionSignature;
  /** Its index among the functions of the vtable. An Itanium destructor takes this slot and the next. */
  slot?: number;
  isPure?: boolean;
}

export interface EnumDefinition extends DefinitionBase {
  kind: 'enum';
  enumerators: Enumerator[];
}

export interface Enumerator {
  name: string;
  value?: bigint;
}
