/** Past these, one declaration or block is not understood, or one type is unknown. The rest is still read. */

/** Namespaces, classes and linkage blocks inside one another; and the levels of one declarator. */
export const MAX_NESTING = 256;
export const TOO_DEEP = `more than the limit of ${MAX_NESTING} levels of nesting`;

/** In one declaration, not counting its body, initializers and default arguments. */
export const MAX_DECLARATION_TOKENS = 4096;

/** The parts of one type, once its typedefs and default template arguments are written out. */
export const MAX_TYPE_SIZE = 1024;

/** Templates that are expanded inside one another. */
export const MAX_INSTANTIATION_DEPTH = 32;

/** Tokens of templates that are read again with their arguments, for one translation unit. */
export const MAX_INSTANTIATED_TOKENS = 1_000_000;

/** One declaration is too large to read. The message completes "It has ...". */
export class LimitExceeded extends Error {}
