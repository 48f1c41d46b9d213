/** From one declaration's tokens to the names that it declares. */
import type { Attribute } from '../attributes.js';
import { partsOfDeclarator } from '../declarators.js';
import type { Keyword } from '../keywords.js';
import type { Shape, ShapeParser } from '../shapes.js';
import type { Source } from '../source.js';
import type { Statement } from '../statement.js';
import type { Word } from '../words.js';
import { type Repair, repairsOf } from './repairs.js';
import { CWordReader } from './words.js';

/** One name, with what its declaration says of it. */
export interface Entity {
  name: string;
  /** Of the token of its name. */
  index: number;
  statement: Statement;
  specifiers: ReadonlySet<Keyword>;
  /** The typedef that gives the type, or the one name inside `typeof`. Otherwise empty. */
  typeName: string;
  /** What its declarator makes of it; `plain` leaves that to the specifiers. */
  derivation: 'function' | 'object' | 'plain';
  hasInitializer: boolean;
  attributes: Attribute[];
  /** Set if the declaration parsed only without some words. */
  repair: Repair | undefined;
}

type Outline = Pick<Entity, 'derivation'> & { name: Word; start: number };

export interface Parsing {
  source: Source;
  shapes: ShapeParser;
  isTypeName: (name: string) => boolean;
}

/** Nothing if it is not understood. */
export function parseDeclaration(statement: Statement, parsing: Parsing): Entity[] | undefined {
  const asWritten = attempt(statement, parsing);
  if (asWritten) return asWritten;
  for (const repair of repairsOf(parsing.source, statement, parsing.isTypeName)) {
    const repaired = attempt(statement, parsing, repair);
    if (repaired) return repaired;
  }
  return undefined;
}

function attempt(statement: Statement, { source, shapes, isTypeName }: Parsing, repair?: Repair): Entity[] | undefined {
  const reduced = new CWordReader(source, statement, 'names', repair).readAll();
  const { words, specifiers } = reduced;
  const mayLackName = specifiers.has('tag') || (specifiers.has('typedef') && !repair);
  // A macro may have replaced the name of a typedef with a type.
  if (mayLackName && words.length > 0 && words.every(({ shape }) => words.length === 1 || shape === 'int')) return [];
  const parts = shapes.parse(words)?.children ?? [];
  const declarators: Outline[] = [];
  for (let position = 1; position < parts.length; position++) {
    const outline = outlineOf(parts[position]!, words);
    if (!outline) return undefined;
    declarators.push(outline);
  }
  if (declarators.length === 0) return undefined;

  const { text: typeName, type } = words[0]!;
  // `DECLARE(thing);` is a macro that is not defined, not a variable in parentheses.
  const isCall = words[1]!.shape === '(' && type?.kind !== 'builtin' && declarators[0]!.derivation === 'plain';
  if (isCall && !specifiers.has('typedef') && !isTypeName(typeName)) return undefined;

  return declarators.map(({ name: { text: name, index }, derivation }, position) => {
    const { attributes, initializer } = partsOfDeclarator(reduced, declarators, position);
    const hasInitializer = initializer !== undefined;
    return { name, index, statement, specifiers, typeName, derivation, hasInitializer, attributes, repair };
  });
}

/** Reads a declarator without building its type, which an audit of names would pay for and never use. */
function outlineOf(declarator: Shape, words: readonly Word[]): Outline | undefined {
  let derivation: Entity['derivation'] = 'plain';
  let inner: Shape | undefined = declarator;
  for (; inner && inner.role !== 'name'; inner = inner.children[0]) {
    // No function returns a function, so `MACRO status (CONVENTION *hook)(int)` does not declare `status`.
    if (inner.role === 'function' && derivation === 'function') return undefined;
    derivation = inner.role === 'function' ? 'function' : 'object';
  }
  const name = inner && words[inner.start];
  return name?.shape === 'x' ? { name, start: words[declarator.start]!.index, derivation } : undefined;
}
