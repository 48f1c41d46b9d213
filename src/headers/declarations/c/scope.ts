/** The names in scope in a C unit, as far as they decide whether `T name;` declares a function or a variable. */
import { lazy } from '../../../model/collections.js';
import { liftAttributes } from '../attributes.js';
import type { Token, TranslationUnit } from '../../unit.js';
import { type Declarator, ShapeParser } from './declarators.js';
import { beyond, DECLARATION_COUNT, MAX_DECLARATOR_DEPTH, SHAPE_TEXT } from './limits.js';
import { nameIndexOf, parseDeclaration, type ParsedDeclaration } from './parse.js';
import { splitDeclarations } from './split.js';

/** One name's part of a declaration. */
export interface Entity {
  name: string;
  declaration: ParsedDeclaration;
  declarator: Declarator;
}

const STANDARD_OBJECT_TYPES = /^(?:bool|FILE|va_list|(?:s?size|ptrdiff|wchar|time|off|u?int\w*|u_int\d+)_t)$/;

export class Scope {
  private readonly entities = new Map<string, Entity>();

  constructor(
    readonly tokens: readonly Token[],
    private readonly unit: TranslationUnit,
    private readonly outer?: () => Scope,
  ) {}

  /** Parses the declarations in order; one that is not understood is given to `onFailure`. */
  readAll(onFailure?: (tokens: Token[]) => void): Entity[] {
    const { tokens, unit } = this;
    const found: Entity[] = [];
    const shapes = new ShapeParser();
    const isTypeName = (name: string): boolean => this.typedef(name) !== undefined || STANDARD_OBJECT_TYPES.test(name);
    let count = 0;
    splitDeclarations(tokens, (extent) => {
      const declaration = parseDeclaration(tokens, extent, shapes, isTypeName);
      count += declaration?.declarators.length || 1;
      if (count > DECLARATION_COUNT.most) throw beyond(DECLARATION_COUNT, tokens[extent.start]!, unit);
      if (shapes.isPastLimit) throw beyond(SHAPE_TEXT, tokens[extent.start]!, unit);
      if (declaration) this.enter(declaration, found);
      else onFailure?.(tokens.slice(extent.start, extent.end));
    });
    return found;
  }

  private enter(declaration: ParsedDeclaration, found: Entity[]): void {
    const { declarators } = declaration;
    for (let index = 0; index < declarators.length; index++) {
      const declarator = declarators[index]!;
      const entity = { name: this.tokens[nameIndexOf(declaration, declarator)]!.text, declaration, declarator };
      if (!this.entities.has(entity.name)) this.entities.set(entity.name, entity);
      found.push(entity);
    }
  }

  typedef(name: string): Entity | undefined {
    const entity = this.entities.get(name);
    return entity?.declaration.specifiers.includes('typedef') ? entity : undefined;
  }

  /** Undefined if the type comes down to a name that nothing declares. */
  isFunction(entity: Entity): boolean | undefined {
    let current = entity;
    for (let depth = 0; current.declarator.derivation === 'plain'; depth++) {
      const { typeName, repair } = current.declaration;
      if (typeName === undefined) return repair?.assumesType ? undefined : false;
      if (STANDARD_OBJECT_TYPES.test(typeName)) return false;
      const next = this.entities.get(typeName);
      if (!next || depth > MAX_DECLARATOR_DEPTH) return this.outer?.().namesFunction(typeName);
      current = next;
    }
    return current.declarator.derivation === 'function';
  }

  private namesFunction(name: string): boolean | undefined {
    const entity = this.entities.get(name);
    return entity && this.isFunction(entity);
  }
}

/** Other libraries' headers are parsed only if one of their types turns out to matter. */
export function foreignScopeOf(unit: TranslationUnit): () => Scope {
  return lazy(() => {
    const scope = new Scope(liftAttributes(unit.foreignTokens()).tokens, unit);
    scope.readAll();
    return scope;
  });
}
