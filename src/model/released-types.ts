/** What is known of the types in a release's interface. */
import type { Field, RecordDefinition, TypeDefinition } from './type.js';
import type { AssessedChange } from './type-change.js';

export interface TypeSet {
  /** Those that are paired by name with another release's. The rest are reached from the symbols' types. */
  definitions: TypeDefinition[];
  /** Whether it is the library's own, and its users may see it. */
  isPublic(definition: TypeDefinition): boolean;
}

/** The types that a release's headers define. */
export interface DeclaredTypes extends TypeSet {
  /** Whether the field is private, and no inline code names it. */
  isHidden(record: RecordDefinition, field: Field): boolean;
  /** For each class that declares constructors, whether users can call one. */
  constructors: ReadonlyMap<string, 'public' | 'private'>;
  /** A macro's body. A snapshot does not record macros. */
  findMacro?(name: string): string | undefined;
}

export interface ReleasedTypeChange extends AssessedChange {
  /** No headers say whether users see its definition. */
  mayBePrivate: boolean;
  /** Where the new release defines it, if that is known. */
  place?: { file: string; line: number };
}

export interface TypeDiff {
  /** What both releases have. Debug information outranks headers. */
  sources: ('debug information' | 'headers')[];
  /** The number of functions and variables whose types were compared. */
  prototypes: number;
  /** Whether both releases have layouts from one source. A snapshot of version 1 has only prototypes. */
  hasLayouts: boolean;
  /** The names of the types whose layouts were compared. */
  layouts: string[];
  /** The public types whose layout one of the releases does not give in full. */
  unknown: { name: string; because?: string }[];
  changes: ReleasedTypeChange[];
}
