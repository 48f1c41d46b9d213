import type { HeaderEvidence, HeaderScope, UnreadHeader } from './header-scope.js';
import type { InlineCode } from './inline-code.js';
import type { SourcePlace } from './source-place.js';
import type { FunctionSignature, NamePart, Type, TypeDefinition } from './type.js';

export type { SourcePlace };

export type Language = 'c' | 'c++';

/** One enclosing branch of an `#if`. Include guards are not conditions. */
export interface Condition {
  /** The directive that opens the branch: `#ifdef K_TLS`, `#elif X > 1`, `#else of #ifdef K_TLS`. */
  text: string;
  file: string;
  line: number;
}

export type CallingConvention = 'cdecl' | 'stdcall' | 'fastcall' | 'vectorcall';

/** A function or variable with external linkage. Redeclarations are merged into the first. */
export interface Declaration {
  /** After macro expansion; qualified for C++, without parameters. */
  name: string;
  kind: 'function' | 'variable' | 'thread-local';
  /** `extern "C"` in a C++ header is `c`. */
  linkage: Language;
  /**
   * - `declared`: some binary must define it.
   * - `inline-definition`: C99's `inline` or GNU's `extern inline`, whose callers may still need a symbol.
   * - `defined`: the header itself makes a strong or tentative definition.
   * - `self-contained`: C++ inline, constexpr, pure and the like. It needs no symbol, but may have one.
   */
  form: 'declared' | 'inline-definition' | 'defined' | 'self-contained';
  /** Its name, or the macro call that produced the name. */
  place: SourcePlace;
  /** Outermost first. */
  conditions: readonly Condition[];
  /** The symbol's exact spelling, from `asm("...")` or a renaming pragma. */
  asmLabel?: string;
  /** Its type is a name that nothing defines, which may be a function type. */
  isKindAssumed?: boolean;
  /** Callers link without it. */
  isWeak?: boolean;
  /** Set with `inline-definition` by GNU's rules, where no C file can emit the body by redeclaring it. */
  isGnuInline?: boolean;
  visibility?: 'default' | 'protected' | 'hidden';
  dllStorage?: 'import' | 'export';
  /** The macro whose expansion gave `visibility` or `dllStorage`. */
  exportMacro?: string;
  callingConvention?: CallingConvention;
  /** The other attributes that change how it is called, and no symbol shows: `ms_abi`, `regparm(3)`. */
  abiAttributes?: string[];
  /** The bytes of arguments that 32-bit Windows decorations count, if every parameter's size is known. */
  argumentBytes?: number;
  /** For C linkage, and only where types were asked for. */
  type?: Type;
  /** Set if it comes from FFI bindings, which look the name up at run time: `koffi`, `bun:ffi`. */
  binding?: string;
  cpp?: CppDetails;
}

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
  /** Its class, or one around that, is a private member of another, and no public member names or returns it. */
  isInPrivateClass?: boolean;
  /** If it is declared only as a friend, the unqualified names of the classes that do so. */
  friendOf?: string[];
  /** A static const member whose value is in the class. */
  hasValue?: boolean;
  /** A static member that is `constexpr`. */
  isConstexpr?: boolean;
  /** A function that is declared `inline` or `constexpr`. It needs a symbol only if no header has its body. */
  isInline?: boolean;
  /** An explicit specialization or an `extern template`, or a member of one. */
  isSpecialization?: boolean;
  isExternTemplate?: boolean;
  /** A Qt signal. */
  isSignal?: boolean;
  /** Those of its own `abi_tag` attribute. */
  abiTags?: string[];
  /** Why it may have been misread, in a sentence. It then proves no fault. */
  doubt?: string;
}

/** A class that the headers define. */
export interface CppClass {
  name: string;
  path: NamePart[];
  place: SourcePlace;
  /** As `isInPrivateClass` of its members. */
  isPrivate: boolean;
  isFinal: boolean;
  /** Its functions and static data, in order. */
  members: Declaration[];
  /** The virtual function beside whose definition the Itanium ABI puts the only vtable and typeinfo. */
  keyFunction?: Declaration;
}

/** An instance of a class template that an `extern template`, a base class or a typedef names. */
export interface TemplateInstance {
  path: NamePart[];
  /** The class or namespace that names it. */
  scope: NamePart[];
  place: SourcePlace;
  isExtern: boolean;
}

/** What C++ headers say besides their declarations. */
export interface CppInterface {
  classes: CppClass[];
  /** The qualified names of the classes declared as private members, whether or not they are defined. */
  privateClasses: Set<string>;
  instances: TemplateInstance[];
  /** All that the headers' `abi_tag` attributes give. */
  abiTags(): ReadonlySet<string>;
  /** The declaration as it reads when the types of other libraries' headers are known. The first call is slow. */
  reread(declaration: Declaration): Declaration;
}

export type CppDeclaration = Declaration & { cpp: CppDetails };

/** Whether a program that uses it asks the linker for a symbol. */
export function needsSymbol({ form }: Declaration): boolean {
  return form === 'declared' || form === 'inline-definition';
}

/** A stretch of a header that the preprocessor passed over. Offsets are into `HeaderFile.text`. */
export interface SkippedRegion {
  start: number;
  end: number;
  condition: Condition;
}

/** One of the library's own headers. */
export interface HeaderFile extends HeaderEvidence {
  path: string;
  /** Decoded, with LF line ends and otherwise as saved. */
  text: string;
  language: Language;
  skipped: SkippedRegion[];
  /** It is C, and a C++ header includes it outside any `extern "C"`. */
  isUnguardedInCpp?: boolean;
}

/** Something that could not be read, so that the audit may have missed declarations. */
export interface HeaderProblem {
  cause:
    | 'include-not-found'
    | 'no-sdk'
    | 'other-platform'
    | 'error-directive'
    | 'bad-directive'
    | 'not-understood'
    | 'undefined-macro'
    | 'unknown-binding'
    | 'other-library'
    | 'bad-script';
  /** The include's name, the text of the `#error`, or the start of the declaration. */
  subject: string;
  message: string;
  place: SourcePlace;
  /** The headers that it kept from being read. */
  unread?: UnreadHeader[];
}

/** All that a library's headers declare on one target. */
export interface HeaderSet {
  files: HeaderFile[];
  declarations: Declaration[];
  problems: HeaderProblem[];
  /** Where a macro was last defined, and as what. */
  findMacro(name: string): { body: string; place?: SourcePlace; conditions: readonly Condition[] } | undefined;
  /** By file, the names that other libraries' headers seem to declare, and their namespaces as `k::`. It is slow. */
  foreignNames?(): Map<string, Set<string>>;
  cpp?: CppInterface;
  /** Whose each header is, once the binaries have been asked. */
  scope?: HeaderScope[];
  code?: InlineCode;
  /** The user named a compiler, so the standard library that was read is the one that the library's users have. */
  isCompilerGiven?: boolean;
  /**
   * The type of a declaration with C linkage, worked out when it is asked for. Other libraries' types are
   * unknown in it unless it is to be `complete`, which is slow the first time.
   */
  typeOf?(declaration: Declaration, depth?: 'complete'): Type | undefined;
  /** The structs, classes, unions and enums that the library's own headers define. The first call lays them out. */
  types?(): TypeDefinition[];
}

/** How to read headers, in a compiler's terms. */
export interface HeaderOptions {
  /** `-I` */
  includeDirs?: string[];
  /** `-isystem` */
  systemIncludeDirs?: string[];
  /** `-D`: `NAME`, `NAME=VALUE` or `NAME(a)=VALUE`. */
  defines?: string[];
  /** `-U`, applied after `defines`. */
  undefines?: string[];
  /** `-include` */
  forcedIncludes?: string[];
  /** By default each header's text decides. */
  language?: Language;
  /** Such as `c99` or `gnu++20`. */
  standard?: string;
  /** A target triple. By default the binary decides. */
  target?: string;
  /** A compiler to ask for its macros and search path. */
  compiler?: string;
  /** Globs of headers not to audit. */
  exclude?: string[];
}

/** The names of the namespaces and classes around it. */
export function scopeNamesOf({ cpp }: Declaration): string[] {
  return cpp?.path.slice(0, -1).map(({ name }) => name) ?? [];
}

export function ownNameOf({ cpp, name }: Declaration): string {
  return cpp?.path.at(-1)!.name ?? name;
}
