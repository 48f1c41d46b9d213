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

/** What `decls` returns; `--format json` prints it as it is. */
export interface DeclarationList {
  schemaVersion: 1;
  headers: string[];
  declarations: ListedDeclaration[];
  /** What could not be read. */
  findings: Finding[];
}
