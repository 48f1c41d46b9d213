/** The names in scope in a C unit, as far as they decide whether `T name;` declares a function or a variable. */
import { lazy } from '../../model/collections.js';
import { liftAttributes } from '../attributes.js';
import type { Token, TranslationUnit } from '../unit.js';
import { createShapeParser, type Declarator } from './declarators.js';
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
  private readonly parseShape = createShapeParser();

  constructor(
    readonly tokens: readonly Token[],
    private readonly outer?: () => Scope,
  ) {}

  /** Parses the declarations in order; one that is not understood is given to `onFailure`. */
  readAll(onFailure?: (tokens: Token[]) => void): Entity[] {
    const found: Entity[] = [];
    const isTypeName = (name: string): boolean => this.typedef(name) !== undefined || STANDARD_OBJECT_TYPES.test(name);
    for (const extent of splitDeclarations(this.tokens)) {
      const declaration = parseDeclaration(this.tokens, extent, this.parseShape, isTypeName);
      if (!declaration) onFailure?.(this.tokens.slice(extent.start, extent.end));
      for (const declarator of declaration?.declarators ?? []) {
        const entity = {
          name: this.tokens[nameIndexOf(declaration!, declarator)]!.text,
          declaration: declaration!,
          declarator,
        };
        if (!this.entities.has(entity.name)) this.entities.set(entity.name, entity);
        found.push(entity);
      }
    }
    return found;
  }

  typedef(name: string): Entity | undefined {
    const entity = this.entities.get(name);
    return entity?.declaration.specifiers.includes('typedef') ? entity : undefined;
  }

  /** Undefined if the type comes down to a name that nothing declares. */
  isFunction(entity: Entity): boolean | undefined {
    const seen = new Set<Entity>();
    let current = entity;
    while (current.declarator.derivation === 'plain') {
      const { typeName, repair } = current.declaration;
      if (typeName === undefined) return repair?.assumesType ? undefined : false;
      if (STANDARD_OBJECT_TYPES.test(typeName)) return false;
      const next = this.entities.get(typeName);
      if (!next || seen.has(next)) return this.outer?.().namesFunction(typeName);
      seen.add(next);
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
    const scope = new Scope(liftAttributes(unit.foreignTokens()).tokens);
    scope.readAll();
    return scope;
  });
}
