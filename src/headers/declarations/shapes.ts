/**
 * tree-sitter reads one declaration at a time, so that what it cannot read costs nothing else. Names are blanked out
 * first, and as most declarations then look like an earlier one, few need parsing at all.
 */
import type { Language } from '../../model/declaration.js';
import { LimitExceeded, MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Word } from './words.js';

/** queries/c.scm explains these. C++ adds references and template arguments. */
export type Role = 'typed' | 'name' | 'qualifier' | 'parameters' | DeclaratorRole | BodyRole | 'arguments' | 'argument';
type BodyRole = 'width' | 'enumerator';
type DeclaratorRole = 'pointer' | 'reference' | 'array' | 'function';

/** A part of a declaration. `start` and `end` count words. */
export interface Shape {
  role: Role;
  start: number;
  end: number;
  /** Its own `const`, `volatile`, `_Atomic`, `&` and `&&`. */
  qualifiers: readonly string[];
  children: readonly Shape[];
}

/** `start` and `end` are offsets into the text. */
export type AddNode = (role: Role, start: number, end: number) => void;

export interface Syntax {
  language: Language;
  /** Adds the nodes of a declaration that lacks its `;`, each before its children. Adds none if it is not valid. */
  parse(text: string, add: AddNode): void;
}

/** It keeps `x * x ( x )` from reading as an expression. */
const PREFIX = 'extern ';

/** Shapes are kept, and an array that is pushed to reserves room for 16 more items. So theirs grow by `concat`. */
const NONE: readonly never[] = [];

export class ShapeParser {
  /** The words of all the distinct shapes so far. */
  parsedWords = 0;
  private readonly known = new Map<string, Shape | undefined>();

  constructor(readonly syntax: Syntax) {}

  /** The shape of words that make one declaration. */
  parse(words: readonly Word[]): Shape | undefined {
    let text = '';
    for (let index = 0; index < words.length; index++) text += `${words[index]!.shape} `;
    let shape = this.known.get(text);
    if (!shape && !this.known.has(text)) this.known.set(text, (shape = this.parseNew(text, words)));
    return shape;
  }

  private parseNew(text: string, words: readonly Word[]): Shape | undefined {
    this.parsedWords += words.length;
    refuseDeepNesting(words);
    const wordAt = wordsByOffset(words);
    const open: Shape[] = [{ role: 'typed', start: 0, end: words.length, qualifiers: NONE, children: NONE }];
    this.syntax.parse(`${PREFIX}${text}`, (role, from, to) => {
      const start = wordAt[from]!;
      while (open.at(-1)!.end <= start) open.pop();
      const parent = open.at(-1)!;
      if (open.length > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
      if (role === 'qualifier') parent.qualifiers = parent.qualifiers.concat(words[start]!.shape);
      else {
        open.push({ role, start, end: wordAt[to - 1]! + 1, qualifiers: NONE, children: NONE });
        parent.children = parent.children.concat(open.at(-1)!);
      }
    });
    const first = open[0]!.children[0];
    return first?.role === 'typed' ? first : undefined;
  }
}

/** For each character that is parsed, the index of its word. The prefix goes with the first, and the ending with the last. */
function wordsByOffset(words: readonly Word[]): number[] {
  const indexes: number[] = [];
  let end = PREFIX.length;
  words.forEach(({ shape }, index) => {
    for (end += shape.length + 1; indexes.length < end;) indexes.push(index);
  });
  indexes.push(words.length - 1, words.length - 1);
  return indexes;
}

/** Before parsing, because each open bracket multiplies the readings that tree-sitter has to follow. */
function refuseDeepNesting(words: readonly Word[]): void {
  let depth = 0;
  for (const { shape } of words) {
    if ((shape === '(' || shape === '<') && ++depth > MAX_NESTING) throw new LimitExceeded(TOO_DEEP);
    if (shape === ')' || shape === '>') depth--;
  }
}
