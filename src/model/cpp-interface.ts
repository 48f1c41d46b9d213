import type { FunctionSignature, NamePart } from './cpp.js';

/** What a declaration with C++ linkage adds to the plain record. */
export interface CppDetails {
  path: NamePart[];
  signature?: FunctionSignature;
}

/** What C++ headers say besides their declarations. */
export interface CppInterface {
  classes: { path: NamePart[] }[];
}
