/** What the body of a record and that of an enum have in common. */
import type { TypeDefinition } from '../../../model/type.js';
import { unlessTooLarge } from '../limits.js';
import type { Shape, ShapeParser } from '../shapes.js';
import type { Word } from '../words.js';
import type { Site } from './site.js';

/** A word that stands for itself. */
export function wordOf(shape: string, index: number, text = shape): Word {
  return { shape, text, index };
}

/** Parses words as the body of a struct or enum. Gives the shapes of its items, and the words that those count. */
export function parseBody(
  parser: ShapeParser,
  keyword: 'struct' | 'enum',
  body: readonly Word[],
): { items: readonly Shape[]; words: Word[] } | undefined {
  const words = [wordOf(keyword, 0), wordOf('{', 0), ...body, wordOf('}', 0), wordOf('x', 0)];
  const shape = unlessTooLarge(() => parser.parse(words));
  return shape && { items: shape.children.slice(0, -1), words };
}

export function placeOfBody({ source, unit, key, open, isBuiltIn }: Site): Pick<TypeDefinition, 'place' | 'endLine'> {
  if (isBuiltIn) return {};
  const { file, line } = unit.placeOf(source.tokens[key]!);
  const closing = source.inside(open).end;
  const end = source.text(closing) === '}' ? unit.placeOf(source.tokens[closing]!) : undefined;
  return { place: { file, line }, endLine: end?.file === file ? end.line : undefined };
}

const PACKING_MACRO =
  /^(?:__\w*?|(?=[A-Z\d_]+$)(?:\w*_)?)(?:packed|aligned|align\d*|PACK|PACKED|ALIGNED|ALIGN\d*)(?:_\w*)?$/;

/** Why it cannot be laid out, if a word around it looks like a macro for packing whose header was not found. */
export function doubtAboutBody({ source, key, open, name }: Site): string | undefined {
  const end = source.after(open);
  if (source.text(end - 1) !== '}' || end === open + 1) return 'its body is not closed';
  const isTypedefName = source.keyword(key - 1) === 'typedef' && /^[,;]$/.test(source.text(end + 1));
  const suspects = [key + 1, ...(isTypedefName ? [] : [end, end + 1]), key - 1].filter(
    (index) => index !== end + 1 || source.text(end) !== ';',
  );
  const macro = suspects
    .map((index) => source.text(index))
    .find((word) => PACKING_MACRO.test(word) && !name.endsWith(word));
  return macro && `${macro} seems to be a macro whose definition was not found`;
}
