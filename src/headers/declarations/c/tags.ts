/** Finds the structs, unions and enums that a C unit defines. One inside another has file scope too. */
import type { Source, Span } from '../source.js';

/** The parts of `enum name : type {`, by the indexes of their tokens. */
export interface TagHead {
  key: number;
  /** Empty if it has none. */
  tag: string;
  /** An enum's underlying type. */
  fixed?: Span;
  /** Absent if it only refers to the type. */
  open?: number;
  /** Past the head and any body. */
  end: number;
}

export function readTagHead(source: Source, key: number): TagHead {
  let index = key + 1;
  // All but one of these names are macros from a missing include, unless no body follows.
  while (source.isIdentifier(index) && !source.keyword(index)) index++;
  const tag = index > key + 1 ? source.text(source.text(index) === '{' ? index - 1 : key + 1) : '';
  let fixed: Span | undefined;
  if (source.text(key) === 'enum' && source.text(index) === ':' && index <= key + 2) {
    fixed = { start: ++index, end: index };
    while (source.isIdentifier(index)) fixed.end = ++index;
  }
  if (source.text(index) === '{') return { key, tag, fixed, open: index, end: source.after(index) };
  // In `enum level : 3`, the colon starts the width of a bit-field.
  return { key, tag, end: fixed && source.text(index) === ';' ? index : key + (tag ? 2 : 1) };
}

/** In order of their keywords. */
export function bodiesIn(source: Source, statements: readonly Span[]): TagHead[] {
  const heads: TagHead[] = [];
  for (const { start, end } of statements) {
    for (let index = start; index < end; index++) {
      const head = source.keyword(index) === 'tag' ? readTagHead(source, index) : undefined;
      if (head?.open !== undefined) heads.push(head);
    }
  }
  return heads;
}
