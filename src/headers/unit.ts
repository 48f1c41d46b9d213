import type { Condition, HeaderFile, HeaderProblem, HeaderSet, Language, SourcePlace } from '../model/declaration.js';
import type { Target } from '../model/target.js';

export interface Token {
  /** Keywords are identifiers. A `pragma` is a whole `#pragma` or `_Pragma`, its text without that word. */
  readonly kind: 'identifier' | 'number' | 'string' | 'character' | 'punctuator' | 'pragma' | 'other';
  readonly text: string;
}

/** The smaller part serves only to look types up, so it lacks the bodies of functions and the lines of tokens. */
export type ForeignPart = 'all' | 'without-c++-library';

/** Headers preprocessed together, as one C or C++ file that includes them all would see them. */
export interface TranslationUnit {
  language: Language;
  /** Such as `gnu17` or `c++20`. */
  standard: string;
  target: Target;
  /** The active text of the library's own headers, with macros expanded. For C++, `sourceOf` empties it. */
  tokens: Token[];
  /** The same for all other headers. It costs a second pass, so it is for when a type cannot be known otherwise. */
  foreignTokens(part?: ForeignPart): Token[];
  /** The text of each of those headers, as it is saved. */
  foreignTexts(): string[];
  /** Where a token is written: itself, or else the outermost macro call that produced it. */
  placeOf(token: Token): SourcePlace;
  /** The outermost macro whose body the token came from. */
  macroOf(token: Token): string | undefined;
  conditionsOf(token: Token): readonly Condition[];
  /** Whether the file that holds `token` is, or includes directly or not, the file that holds `other`. */
  sees(token: Token, other: Token): boolean;
  /** Whether users get `other` with `token`: the file of `token` sees it, or some third header sees both. */
  bringsAlong(token: Token, other: Token): boolean;
  findMacro: HeaderSet['findMacro'];
}

export interface PreprocessedHeaders {
  files: HeaderFile[];
  units: TranslationUnit[];
  problems: HeaderProblem[];
}
