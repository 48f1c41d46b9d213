/** The code in a library's headers, which its users compile: inline functions, templates, initializers and macros. */
import type { SourcePlace } from './source-place.js';

/** A function, variable or macro of the headers, known by its names alone. Templates are included. */
export interface CodeItem {
  /** The namespaces and classes around it, without template arguments. Empty for a macro. */
  scope: readonly string[];
  name: string;
  /** It is a private member, or a member of a private class. */
  isPrivate?: boolean;
  place: () => SourcePlace;
}

/** A place where code evaluates a name. */
export interface Use {
  user: CodeItem;
  /** Absent if it is not called. What a macro does with a name is not worked out. */
  argumentCount?: number | 'any';
  /** False if it is a member of an object whose type is not known, and so may be another class's. */
  isCertain: boolean;
  /** A function template of that name is declared in the same scope. */
  mayBeTemplate?: boolean;
}

/** A member function of a class template that is not a template itself, and is not pure, defaulted or deleted. */
export interface TemplateMember {
  name: string;
  isPublic: boolean;
  body: 'in-class' | 'outside' | 'none';
  place: () => SourcePlace;
}

export interface InlineCode {
  /** The uses of a name that lookup would find in that scope. They may be of any of its overloads. */
  usesOf(scope: readonly string[], name: string): Use[];
  /** The headers that call the name, or pass it to a call, inside `sizeof` or `decltype`. */
  filesProbing(name: string): readonly string[];
  /** The same, for the headers of other libraries. */
  isProbedElsewhere(name: string): boolean;
  /** Nothing if the library's headers do not define a class template of this qualified name. */
  membersOfTemplate(path: readonly string[]): TemplateMember[] | undefined;
  /** The qualified names of the classes that name this one as a public base. */
  heirsOf(name: string): (readonly string[])[];
}
