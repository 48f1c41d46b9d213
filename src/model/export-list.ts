/** The files that tell a linker what a shared library exports. */
import type { Location } from './finding.js';
import type { Target } from './target.js';

export const EXPORT_LIST_FORMATS = ['version-script', 'def', 'symbols-list'] as const;
export type ExportListFormat = (typeof EXPORT_LIST_FORMATS)[number];

/** An entry of a list that was read. */
export interface ListEntry {
  /** As the list spells it: with the underscore in Apple's lists, and without it in the others. */
  pattern: string;
  isGlob: boolean;
  /** In `extern "C++"`, and so matched against demangled names. */
  isDemangled?: boolean;
  /** Under `local:`. */
  isLocal?: boolean;
  /** Marked DATA in a .def file. */
  isData?: boolean;
  /** Marked NONAME, so that the DLL has it only by its ordinal. */
  isNameless?: boolean;
  /** Marked PRIVATE, so that the import library leaves it out. */
  isPrivate?: boolean;
  /** What follows `=` in a .def file: the name in the objects, or another DLL's export. */
  internalName?: string;
  location: Location;
}

export interface ExportList {
  path: string;
  format: ExportListFormat;
  entries: ListEntry[];
}

/** An entry of a list that is to be written. */
export interface Export {
  /** As the list spells it. */
  spelling: string;
  isData: boolean;
  /** The ELF symbol version that the library gives it now. */
  version?: string;
  isOldVersion?: boolean;
  /** A C++ name as people read it. */
  signature?: string;
}

/** Whether the target's linkers read such a list. MinGW's read version scripts as well as .def files. */
export function isListFor(format: ExportListFormat, target: Target): boolean {
  if (format === 'def') return target.format === 'coff';
  if (format === 'symbols-list') return target.format === 'mach-o';
  return target.format === 'elf' || (target.format === 'coff' && target.abi === 'gnu');
}
