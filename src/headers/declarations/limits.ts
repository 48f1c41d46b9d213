import type { Limit } from '../preprocess/limits.js';

// A unit of C that passes one of these two is refused.
export const DECLARATION_COUNT: Limit = { most: 150_000, unit: 'declarations in one unit' };
/** Real headers have a few dozen shapes of a few tokens each. */
export const SHAPE_TOKENS: Limit = { most: 100_000, unit: 'tokens in the distinct declarator shapes of one unit' };

// Past the others, one declaration or block is not understood, or one type is unknown. The rest is still read.

/** Namespaces, classes and linkage blocks inside one another; the levels of one declarator; a chain of typedefs. */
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

export function unlessTooLarge<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined;
    throw error;
  }
}
