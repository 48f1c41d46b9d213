/** The names in the body of an enum, and the tokens of their values. */
import type { ShapeParser } from '../shapes.js';
import type { Source, Span } from '../source.js';
import type { Word } from '../words.js';
import { parseBody, wordOf } from './bodies.js';

export interface WrittenEnumerator {
  name: string;
  value?: Span;
}

/** Nothing if the body is not understood, as when it holds the call of a macro that is not defined. */
export function enumeratorsIn(source: Source, open: number, parser: ShapeParser): WrittenEnumerator[] | undefined {
  const { start, end } = source.inside(open);
  const body: Word[] = [];
  const values = new Map<Word, Span>();
  for (let index = start; index < end; index++) {
    const text = source.text(index);
    body.push(wordOf(source.isIdentifier(index) ? 'x' : text === ',' || text === '=' ? text : '?', index, text));
    if (text !== '=') continue;
    const value = { start: index + 1, end: source.find({ start: index, end }, ',') };
    body.push(wordOf('1', value.start));
    values.set(body.at(-1)!, value);
    index = value.end - 1;
  }
  const parsed = parseBody(parser, 'enum', body);
  return parsed?.items.map((item) => ({
    name: parsed.words[item.start]!.text,
    value: values.get(parsed.words[item.end - 1]!),
  }));
}
