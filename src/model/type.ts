/** C and C++ types in one shape, whether they come from a header, a mangled symbol or a snapshot. */

/** One step of a qualified name. */
export interface NamePart {
  /**
   * As in source: `Job` for a constructor, `~Job`, `operator==`, `operator new[]`, `(anonymous namespace)`.
   * A conversion function is `operator`, with `convertsTo`.
   */
  name: string;
  templateArguments?: Type[];
  abiTags?: string[];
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
  /** In its shortest usual spelling: `unsigned int`, `long long`, `signed char`, `wchar_t`, `std::nullptr_t`. */
  | { kind: 'builtin'; name: string }
  /**
   * A class, union or enum. Abbreviations such as `Ss` are written out. `tag` is set in C, where it is part of the name.
   * `isUnresolved` marks a name whose declaration was not read: it may be a class, or a typedef for any type.
   */
  | { kind: 'named'; path: NamePart[]; tag?: 'struct' | 'union' | 'enum'; isUnresolved?: true }
  | { kind: 'typedef'; name: string; type: Type }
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
