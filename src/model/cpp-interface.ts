import type { Type, FunctionSignature, NamePart } from './type.js';
import type { Declaration, SourcePlace } from './declaration.js';

export type Access = 'public' | 'protected' | 'private';

/** What a declaration with C++ linkage adds to the plain record. Its types are those that a symbol would hold. */
export interface CppDetails {
  path: NamePart[];
  /** As written, without parameter names: `k::put(Id, const std::string &) const`. */
  text: string;
  /** Functions only. */
  signature?: FunctionSignature;
  /** Variables only. */
  type?: Type;
  /** Members only. */
  access?: Access;
  /** Members only. An override that does not say so is `plain` if its base class is a template or is not known. */
  memberKind?: 'static' | 'virtual' | 'plain';
  isPure?: boolean;
  isDeleted?: boolean;
  /** Its class, or one around that, is a private member of another. */
  isInPrivateClass?: boolean;
  /** A static const member whose value is in the class. */
  hasValue?: boolean;
  /** An explicit specialization, or a member of one. */
  isSpecialization?: boolean;
  /** Why it may have been misread, in a sentence. It then proves no fault. */
  doubt?: string;
}

/** A class that the headers define. */
export interface CppClass {
  name: string;
  path: NamePart[];
  place: SourcePlace;
  /** Whether it, or a class around it, is a private member. */
  isPrivate: boolean;
  isFinal: boolean;
  /** Its functions and static data, in order. */
  members: Declaration[];
  /** The virtual function beside whose definition the Itanium ABI puts the only vtable and typeinfo. */
  keyFunction?: Declaration;
}

/** What C++ headers say besides their declarations. */
export interface CppInterface {
  classes: CppClass[];
  /** The qualified names of the classes declared as private members, whether or not they are defined. */
  privateClasses: Set<string>;
  /** Whether a private member is named by code that has access to it, and that users compile from the headers. */
  isUsedInline(member: readonly NamePart[]): boolean;
  /** The declaration as it reads when the types of other libraries' headers are known. The first call is slow. */
  reread(declaration: Declaration): Declaration;
}

export type UnresolvedType = Type;
// eslint-disable-next-line no-restricted-imports
export { isFullyKnown, isUnresolved } from '../types/parts.js';
