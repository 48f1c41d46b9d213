import type { Access, Language } from '../../../model/declaration.js';
import type { Type } from '../../../model/type.js';
import type { Attribute } from '../attributes.js';
import type { ClassRecord, Collector } from './collector.js';
import { constantOf } from '../constants.js';
import { parseType } from '../declarators.js';
import type { Scope } from './scope.js';
import type { ShapeParser } from '../shapes.js';
import type { Source, Span } from '../source.js';
import { CppWordReader } from './words.js';

/** What the reading for layouts takes note of, in place of functions and variables. */
export interface LayoutHooks {
  /** The definition of a class or enum of this name starts in `context.scope`. */
  openBody(head: ClassHead, name: Span | undefined, context: Context): void;
  /** `context.scope` is the class or enum, whose typedefs and nested classes have been read. */
  addBody(head: ClassHead, context: Context): void;
  addConstants(statement: Span, context: Context): void;
  typedefOf(name: string, type: Type, attributes: Attribute[], scope: Scope): Type;
}

/** What stands before the body of a class or enum, or before the `;` of a forward declaration. */
export interface ClassHead {
  /** The index of `class`, `struct`, `union` or `enum`. */
  key: number;
  /** Perhaps qualified, or with template arguments. */
  name?: Span;
  isFinal: boolean;
  /** For an enum, its underlying type. */
  bases: Span;
  /** The index of the `{`. */
  body?: number;
}

/** What lasts for a whole translation unit. */
export interface Reading {
  parser: ShapeParser;
  /** Reads a sequence of declarations. Classes and namespaces call it for their members, without importing it. */
  readBlock(span: Span, context: Context): void;
  /** The functions and variables to which other libraries' headers give C linkage, which redeclarations inherit. */
  foreignCNames: Set<string>;
  /** By name, what reads the prototypes that are not among those yet. */
  unreadPrototypes: Map<string, (() => void)[]>;
  /** The typedefs that are read on demand. */
  unreadTypedefs: Set<string>;
  /** From C++17 on, a `static constexpr` member is its own definition. */
  hasInlineVariables: boolean;
  layouts?: LayoutHooks;
  /** In a second reading, the `passedOver` of the first. */
  settled?: ReadonlyMap<number, number>;
  instantiationDepth: number;
  instantiatedTokens: number;
}

/** Where a declaration stands. */
export interface Context {
  reading: Reading;
  source: Source;
  scope: Scope;
  linkage: Language;
  depth: number;
  /** Absent where only types matter: in other libraries' headers, and in templates. */
  collector?: Collector;
  /** The class being defined, and the access of its next member. */
  owner?: ClassRecord;
  access?: Access;
  /** It follows `template <>`, or is in a class that does. */
  isSpecialization?: boolean;
  isExternTemplate?: boolean;
  /** It stands under Qt's `signals:`. */
  isSignal?: boolean;
  /** It follows `extern "C"` with no braces, which makes it `extern`. */
  isExtern?: boolean;
  /** The source is the built-in description of the standard library. */
  isBuiltIn?: boolean;
}

/** A type or a constant, as written. */
export function readWrittenType(span: Span, { source, reading }: Context): Type {
  const { words } = new CppWordReader(source, span).readAll();
  const text = (): string => words.map((word) => word.text).join('');
  return (words.at(-1)?.shape !== '1' && parseType(reading.parser, words)) || constantOf(text());
}
