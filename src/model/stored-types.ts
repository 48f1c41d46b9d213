/** Types as a snapshot holds them. The keys are those of the file, and a type is spelled with its typedefs resolved. */

export interface StoredType {
  /** Absent for an enum, or a field's own type, that has none. */
  name?: string;
  kind: 'struct' | 'class' | 'union' | 'enum';
  size?: number;
  align?: number;
  /** Another library's, held by value. Its `members` are only its virtual functions. */
  foreign?: boolean;
  trivial?: boolean;
  final?: boolean;
  constructors?: 'public' | 'private';
  /** Why its layout is not known in full. */
  unknown?: string;
  members?: StoredMember[];
}

/** It has one of `base`, `field`, `virtual` and `enumerator`, or else is an unnamed struct or union. */
export interface StoredMember {
  base?: string;
  field?: string;
  virtual?: string;
  enumerator?: string;
  type?: string;
  /** The typedef by which the field's callback is known. */
  callback?: string;
  /** In bytes. A bit-field starts `bit` bits further, and has a `width`. */
  offset?: number;
  bit?: number;
  width?: number;
  virtualBase?: boolean;
  hidden?: boolean;
  slot?: number;
  pure?: boolean;
  /** A string beyond 2^53. */
  value?: number | string;
  /** Of what `type` calls `(unnamed)`. */
  definition?: StoredType;
}

export const UNNAMED = '(unnamed)';

export interface StoredTypes {
  /** For each typedef in a prototype, the struct, union or enum that it names or points to. */
  typedefs?: Record<string, string>;
  /** Present if headers were read. */
  types?: StoredType[];
  /** Present if debug information was read, with the types that it does not give just as `types` does. */
  debugTypes?: StoredType[];
}

/** A number, or beyond 2^53 a string. */
export function integerForJson(value: bigint | undefined): number | string | undefined {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value?.toString();
}
