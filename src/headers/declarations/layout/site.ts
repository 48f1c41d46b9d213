/** What the readers of bodies and constants need from a language: C and C++ each say what their names mean. */
import type { Type } from '../../../model/type.js';
import type { Integer } from '../../../types/constants/integer.js';
import type { TranslationUnit } from '../../unit.js';
import type { ShapeParser } from '../shapes.js';
import type { Source, Span } from '../source.js';

export interface Names {
  unit: TranslationUnit;
  /** The type that these tokens spell, as in a cast. Nothing if they spell none. */
  typeIn(source: Source, span: Span): Type | undefined;
  /** The value of the enumerator or constant of this name, which may be qualified. */
  constantIn(source: Source, span: Span): Integer | undefined;
  /** The type of the variable or function of this name. */
  variableIn(source: Source, span: Span): Type | undefined;
}

/** A body in braces, and where it stands. */
export interface Site extends Names {
  source: Source;
  parser: ShapeParser;
  /** As its definition is to be called. */
  name: string;
  /** The indexes of its keyword, such as `struct`, and of its `{`. */
  key: number;
  open: number;
  /** The text is our own description of a standard type, and has no place. */
  isBuiltIn?: boolean;
  /** From a type as written to one whose size can be asked for. */
  resolve(written: Type): Type;
}
