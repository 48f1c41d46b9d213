import { InputError } from '../../model/errors.js';
import { withCommas } from '../../model/phrases.js';
import type { Source } from './source.js';
import type { PpToken } from './token.js';

export interface Limit {
  most: number;
  /** What is counted. */
  unit: string;
}

export const INCLUDE_DEPTH: Limit = { most: 200, unit: 'nested includes' };
export const INCLUDE_COUNT: Limit = { most: 100_000, unit: 'includes in one unit' };
export const TEXT_READ: Limit = { most: 256_000_000, unit: 'characters of headers in one unit' };
export const DIRECTIVE_COUNT: Limit = { most: 1_500_000, unit: 'directives in one unit' };
export const DIRECTIVE_LENGTH: Limit = { most: 1_000_000, unit: 'characters in one directive' };
export const DEFINITION_SIZE: Limit = { most: 1_000_000, unit: 'tokens in the macros that one unit uses' };
export const TOKEN_COUNT: Limit = { most: 4_000_000, unit: 'tokens in one unit' };
export const EXPANSION_SIZE: Limit = { most: 1_000_000, unit: 'tokens in one macro expansion' };
export const EXPANSION_WORK: Limit = { most: 10_000_000, unit: 'tokens of macro expansion in one unit' };
export const TOKEN_LENGTH: Limit = { most: 100_000, unit: 'characters in a token made by # or ##' };
export const NESTING: Limit = { most: 256, unit: 'levels of nesting' };

/** The refusal of a header that passes a limit. */
export function beyond(limit: Limit, { site, offset }: Pick<PpToken, 'site' | 'offset'>): InputError {
  const { file, line } = site.source.placeAt(offset);
  return new InputError(`${file}:${line}: exceeds the limit of ${withCommas(limit.most)} ${limit.unit}`);
}

/** V8 gives a regular expression 64 MB of stack, which millions of literals or comments in a row use up. */
export function scanning<Result>(source: Source, scan: () => Result): Result {
  try {
    return scan();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${source.path}: exceeds the limit of 64 MB of memory for scanning its lines`, {
      cause: error,
    });
  }
}
