import type { Declaration } from './declaration.js';
import type { Finding } from './finding.js';

export interface ListedDeclaration extends Pick<
  Declaration,
  'name' | 'kind' | 'linkage' | 'form' | 'isWeak' | 'visibility'
> {
  /** The linker's spelling. C++ names are matched by decoding, so theirs is not known here. */
  symbol?: string;
  /** In C: `int (const char *)`. */
  type?: string;
  /** In C++: `k::put(char) const`. */
  signature?: string;
  file: string;
  line: number;
  column: number;
  /** The `#if` branches around it, outermost first. */
  conditions: string[];
}

/** A struct, class, union or enum. Sizes are in bytes, and a number that is not known is absent. */
export interface ListedType {
  /** Its tag, qualified for C++, or its typedef if it has no tag. Empty for an enum that has neither. */
  name: string;
  kind: 'struct' | 'class' | 'union' | 'enum';
  file: string;
  line: number;
  size?: number;
  align?: number;
  /** Set in place of `size` and `align`. */
  unknownBecause?: string;
  fields?: ListedField[];
  /** The bits that hold nothing, the padding at the end included. */
  holes?: { bitOffset: number; bitSize: number }[];
  /** A value beyond 2^53 is a string. */
  enumerators?: { name: string; value?: number | string }[];
  /** This and the rest are for C++ only. */
  bases?: { type: string; isVirtual: boolean; offset?: number }[];
  /** The offsets of the pointers to virtual tables that it adds to those of its bases. */
  tablePointers?: number[];
  virtuals?: { signature: string; slot?: number; isPure?: boolean }[];
  isTrivialForCalls?: boolean;
}

/** One whose struct or union has no name has that one's `fields` and `holes`, counted from its own start. */
export interface ListedField extends Pick<ListedType, 'size' | 'fields' | 'holes'> {
  name: string;
  type: string;
  /** Its type around its name: `char label[16]`. */
  declaration?: string;
  bitOffset?: number;
  bitWidth?: number;
}

/** What `decls` returns; `--format json` prints it as it is. */
export interface DeclarationList {
  schemaVersion: 1;
  headers: string[];
  declarations: ListedDeclaration[];
  /** With the option `types`. */
  types?: ListedType[];
  /** What could not be read. */
  findings: Finding[];
}
