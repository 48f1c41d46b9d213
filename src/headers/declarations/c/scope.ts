/** The names that a C unit declares at file scope. */
import { InputError } from '../../../model/errors.js';
import { withCommas } from '../../../model/phrases.js';
import type { Limit } from '../../preprocess/limits.js';
import type { Token, TranslationUnit } from '../../unit.js';
import { DECLARATION_COUNT, MAX_NESTING, SHAPE_TOKENS, unlessTooLarge } from '../limits.js';
import { ShapeParser } from '../shapes.js';
import { Source, type Span } from '../source.js';
import { findStatement } from '../statement.js';
import { type Entity, parseDeclaration } from './parse.js';
import { C_SYNTAX } from './words.js';

const STANDARD_OBJECT_TYPES = /^(?:bool|FILE|va_list|(?:s?size|ptrdiff|wchar|time|off|u?int\w*|u_int\d+)_t)$/;

export class Scope {
  readonly source: Source;
  /** In order, with redeclarations. */
  readonly entities: Entity[] = [];
  /** Every declaration, without the body of a function. */
  readonly statements: Span[] = [];
  /** Those that were not understood. */
  readonly unread: Span[] = [];
  private readonly byName = new Map<string, Entity>();

  /** `foreign` holds other libraries' headers, which are parsed only if one of their types turns out to matter. */
  constructor(
    tokens: readonly Token[],
    private readonly unit: TranslationUnit,
    private readonly foreign?: () => Scope,
  ) {
    const source = (this.source = new Source(tokens, 'c'));
    const shapes = new ShapeParser(C_SYNTAX);
    const isTypeName = (name: string): boolean => this.typedef(name) !== undefined || STANDARD_OBJECT_TYPES.test(name);
    for (let start = 0, count = 0; start < source.tokens.length;) {
      const statement = findStatement(source, { start, end: source.tokens.length });
      if (statement.end > start && source.keyword(start) !== 'assertion') {
        const entities = unlessTooLarge(() => parseDeclaration(statement, { source, shapes, isTypeName }));
        count += entities?.length || 1;
        if (count > DECLARATION_COUNT.most) throw this.beyond(DECLARATION_COUNT, start);
        if (shapes.parsedWords > SHAPE_TOKENS.most) throw this.beyond(SHAPE_TOKENS, start);
        this.statements.push(statement);
        if (entities) entities.forEach((entity) => this.enter(entity));
        else this.unread.push(statement);
      }
      start = statement.next;
    }
  }

  private beyond(limit: Limit, index: number): InputError {
    const { file, line } = this.unit.placeOf(this.source.tokens[index]!);
    return new InputError(`${file}:${line}: exceeds the limit of ${withCommas(limit.most)} ${limit.unit}`);
  }

  private enter(entity: Entity): void {
    if (!this.byName.has(entity.name)) this.byName.set(entity.name, entity);
    this.entities.push(entity);
  }

  typedef(name: string): Entity | undefined {
    const entity = this.byName.get(name);
    return entity?.specifiers.has('typedef') ? entity : undefined;
  }

  /** A variable or a function. */
  variable(name: string): Entity | undefined {
    return this.typedef(name) ? undefined : this.byName.get(name);
  }

  /** Whether `T name;` declares a function. Undefined if `T` comes down to a name that nothing declares. */
  isFunction({ derivation, typeName, repair }: Entity, depth = 0): boolean | undefined {
    if (derivation !== 'plain') return derivation === 'function';
    if (typeName === '') return repair?.assumesType ? undefined : false;
    if (STANDARD_OBJECT_TYPES.test(typeName)) return false;
    const scope = this.byName.has(typeName) && depth <= MAX_NESTING ? this : this.foreign?.();
    const named = scope?.byName.get(typeName);
    return named && scope!.isFunction(named, depth + 1);
  }
}
