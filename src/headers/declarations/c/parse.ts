/** From one declaration's tokens to the names that it declares. */
import type { Attribute } from '../attributes.js';
import { type Declarator, parseDeclarators, partsOfDeclarator } from '../declarators.js';
import type { Keyword } from '../keywords.js';
import { unlessTooLarge } from '../limits.js';
import type { ShapeParser } from '../shapes.js';
import type { Source } from '../source.js';
import type { Statement } from '../statement.js';
import { type Repair, repairsOf } from './repairs.js';
import { CWordReader } from './words.js';

export interface ParsedDeclaration {
  statement: Statement;
  specifiers: ReadonlySet<Keyword>;
  /** The typedef that gives the type, or the one name inside `typeof`. Otherwise empty. */
  typeName: string;
  /** Set if it made sense only without some words. */
  repair: Repair | undefined;
}

/** One name's part of a declaration. */
export interface Entity {
  name: string;
  /** Of the token of its name. */
  index: number;
  declaration: ParsedDeclaration;
  /** What its declarator makes of it; `plain` leaves that to the specifiers. */
  derivation: 'function' | 'object' | 'plain';
  hasInitializer: boolean;
  attributes: Attribute[];
}

export class DeclarationParser {
  constructor(
    private readonly source: Source,
    private readonly shapes: ShapeParser,
    private readonly isTypeName: (name: string) => boolean,
  ) {}

  /** Nothing if it is not understood. */
  parse(statement: Statement): Entity[] | undefined {
    return unlessTooLarge(() => this.attempt(statement) ?? this.repair(statement));
  }

  private repair(statement: Statement): Entity[] | undefined {
    for (const repair of repairsOf(this.source, statement, this.isTypeName)) {
      const entities = this.attempt(statement, repair);
      if (entities) return entities;
    }
    return undefined;
  }

  private attempt(statement: Statement, repair?: Repair): Entity[] | undefined {
    const reduced = new CWordReader(this.source, statement, 'names', repair).readAll();
    const { words, specifiers } = reduced;
    if (words.length === 1 && (specifiers.has('tag') || (specifiers.has('typedef') && !repair))) return [];
    const declarators = parseDeclarators(this.shapes, words);
    if (!declarators) return undefined;

    const [type, next] = words;
    // `DECLARE(thing);` is a macro that is not defined, not a variable in parentheses.
    const isCall = next!.shape === '(' && type!.type?.kind !== 'builtin' && derivationOf(declarators[0]!) === 'plain';
    if (isCall && !specifiers.has('typedef') && !this.isTypeName(type!.text)) return undefined;

    const declaration = { statement, specifiers, typeName: type!.text, repair };
    return declarators.map((declarator, position) => {
      const { text: name, index } = declarator.name!;
      const { attributes, initializer } = partsOfDeclarator(reduced, declarators, position);
      return {
        name,
        index,
        declaration,
        derivation: derivationOf(declarator),
        hasInitializer: !!initializer,
        attributes,
      };
    });
  }
}

function derivationOf({ type: { kind } }: Declarator): Entity['derivation'] {
  return kind === 'function' ? kind : kind === 'pointer' || kind === 'array' ? 'object' : 'plain';
}
