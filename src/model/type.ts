/** C++ names and types in one shape, whether they come from a header or from a mangled symbol. */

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
  isConst: boolean;
  isVolatile: boolean;
  refQualifier: '' | '&' | '&&';
  /** Absent where a mangled name leaves it out. */
  returns?: Type;
}

export type Type =
  /** In its shortest usual spelling: `unsigned int`, `long long`, `signed char`, `wchar_t`, `std::nullptr_t`. */
  | { kind: 'builtin'; name: string }
  /** A class, union or enum; from a header, perhaps a typedef. Abbreviations such as `Ss` are written out. */
  | { kind: 'named'; path: NamePart[] }
  | { kind: 'qualified'; isConst: boolean; isVolatile: boolean; type: Type }
  | { kind: 'pointer' | 'reference' | 'rvalue-reference'; to: Type }
  | { kind: 'member-pointer'; owner: Type; to: Type }
  | { kind: 'array'; element: Type; length?: string }
  | { kind: 'function'; signature: FunctionSignature }
  /** A template argument that is a constant; an integer is in decimal. */
  | { kind: 'value'; text: string }
  /** Anything else. It compares as neither the same nor different. */
  | { kind: 'unknown'; text: string };

export interface DecodedName {
  scheme: 'itanium' | 'msvc';
  role:
    | 'function'
    | 'variable'
    | 'vtable'
    | 'vtt'
    | 'typeinfo'
    | 'typeinfo-name'
    | 'thunk'
    | 'guard'
    | 'tls-helper'
    | 'other';
  /** The entity. For a vtable or typeinfo it is the class; for a thunk, guard or helper, what that serves. */
  path: NamePart[];
  signature?: FunctionSignature;
  /** A variable's type, which only MSVC encodes. */
  type?: Type;
  /** Which only MSVC encodes. */
  access?: 'public' | 'protected' | 'private';
  /** Which only MSVC encodes. */
  memberKind?: 'static' | 'virtual' | 'plain';
  /** Which only MSVC encodes: `__cdecl`, `__thiscall` and so on. */
  callingConvention?: string;
  /** The Itanium variant of a constructor or destructor: C1, C2, D0, D1, D2. */
  variant?: string;
  /** Some part of the path has template arguments. */
  isInstantiation: boolean;
  /** Declared inside a function, or part of a lambda. */
  isLocal: boolean;
}
