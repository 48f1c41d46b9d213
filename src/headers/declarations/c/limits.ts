import { InputError } from '../../../model/errors.js';
import { withCommas } from '../../../model/phrases.js';
import type { Limit } from '../../preprocess/limits.js';
import type { Token, TranslationUnit } from '../../unit.js';

export const DECLARATION_COUNT: Limit = { most: 150_000, unit: 'declarations in one unit' };
/** Real headers have a few dozen shapes of a few characters each. */
export const SHAPE_TEXT: Limit = { most: 100_000, unit: 'tokens in the distinct declarator shapes of one unit' };

/** Past this a declaration is not understood, or a chain of typedefs is followed no further. */
export const MAX_DECLARATOR_DEPTH = 256;
/** Typedefs that each name others several times make a type that doubles at every step. */
export const MAX_TYPE_LENGTH = 10_000;

export function beyond(limit: Limit, token: Token, unit: TranslationUnit): InputError {
  const { file, line } = unit.placeOf(token);
  return new InputError(`${file}:${line}: exceeds the limit of ${withCommas(limit.most)} ${limit.unit}`);
}
