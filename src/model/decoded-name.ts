import type { FunctionSignature, NamePart, Type } from './type.js';

/** What a mangled symbol says of its entity. */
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

export interface SourceName {
  /** Qualified for C++, without parameters or decoration. */
  name: string;
  /** The whole of a C++ name. */
  signature?: string;
}

export interface Identity extends SourceName {
  decoded?: DecodedName;
  /** Equal for the symbols of one thing: a constructor's variants, a function and its thunks, a class's tables. */
  key: string;
}
