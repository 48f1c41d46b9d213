/** The full types of C declarations, which an audit of names needs only for Win32's decorations. */
import { lazy } from '../../../model/collections.js';
import type { Type } from '../../../model/type.js';
import { convert, type Integer } from '../../../types/constants/integer.js';
import { decay, someType } from '../../../types/parts.js';
import type { TranslationUnit } from '../../unit.js';
import { builtinType } from '../builtin-types.js';
import { dataModelOf, evaluateText, readEnumerators } from '../constants.js';
import { parseDeclarators } from '../declarators.js';
import { MAX_TYPE_SIZE, unlessTooLarge } from '../limits.js';
import { typeResolver, withinSizeLimit } from '../resolve-type.js';
import { ShapeParser } from '../shapes.js';
import type { Entity } from './parse.js';
import type { Scope } from './scope.js';
import { C_SYNTAX, CWordReader } from './words.js';

export class TypeReader {
  private readonly shapes = new ShapeParser(C_SYNTAX);
  private readonly known = new Map<Entity, Type | undefined>();
  private readonly enumerators = lazy(() => this.readEnums());
  private depth = 0;
  private readonly resolve = typeResolver<Entity>({
    name: (type, entity) => this.resolveName(type, entity),
    constant: (text) => {
      const value = this.evaluate(text, this.enumerators());
      return value === undefined ? { kind: 'unknown', text } : { kind: 'value', text: String(value) };
    },
    // C drops the qualifiers of a result (C17 6.7.6.3).
    result: decay,
  });

  constructor(
    private readonly scope: Scope,
    private readonly unit: TranslationUnit,
  ) {}

  /** Nothing if it is not understood, is too large, or has a part that `Type` cannot hold, such as `typeof`. */
  typeOf(entity: Entity): Type | undefined {
    if (this.known.has(entity) || this.depth > MAX_TYPE_SIZE) return this.known.get(entity);
    // A typedef that names itself finds this.
    this.known.set(entity, undefined);
    const written = unlessTooLarge(() => this.writtenTypeOf(entity));
    if (!written) return undefined;
    let size = 0;
    if (someType(written, ({ kind }) => ++size > 0 && kind === 'unknown')) return undefined;
    // Each part of a type may be a level of recursion, so `depth` counts the parts of the typedefs being resolved.
    this.depth += size;
    const type = withinSizeLimit(this.resolve(written, entity));
    this.depth -= size;
    if (type.kind !== 'unknown') this.known.set(entity, type);
    return this.known.get(entity);
  }

  private writtenTypeOf({ index, statement, repair }: Entity): Type | undefined {
    const { words } = new CWordReader(this.scope.source, statement, 'types', repair).readAll();
    return parseDeclarators(this.shapes, words)?.find(({ name }) => name!.index === index)?.type;
  }

  private resolveName(written: Type & { kind: 'named' }, entity: Entity): Type {
    // An unnamed struct is known by its typedef.
    if (written.tag) return written.path.length > 0 ? written : { ...written, path: [{ name: entity.name }] };
    const { name } = written.path[0]!;
    const typedef = this.scope.typedef(name);
    const type = (typedef && this.typeOf(typedef)) ?? this.standardType(name);
    if (type) return { kind: 'typedef', name, type };
    return name === 'bool' ? builtinType(['_Bool'], 'c') : { ...written, isUnresolved: true };
  }

  /** Compilers predefine the standard typedefs: size_t is __SIZE_TYPE__. */
  private standardType(name: string): Type | undefined {
    const macro = name.endsWith('_t') ? this.unit.findMacro(`__${name.slice(0, -2).toUpperCase()}_TYPE__`) : undefined;
    return macro && builtinType(macro.body.trim().split(/\s+/), 'c');
  }

  private evaluate(text: string, enumerators: ReadonlyMap<string, Integer>): bigint | undefined {
    return evaluateText(text, dataModelOf(this.unit), (name) => enumerators.get(name));
  }

  /** An enumerator has file scope even inside a struct. It is an `int`; one that does not fit is left unknown. */
  private readEnums(): Map<string, Integer> {
    const { source, statements } = this.scope;
    const enumerators = new Map<string, Integer>();
    const define = (name: string, value: bigint | undefined): void => {
      const asInt = convert(value ?? 0n, { bits: 32, isUnsigned: false });
      if (asInt.number === value) enumerators.set(name, asInt);
    };
    for (const { start, end } of statements) {
      for (let index = start; index < end; index++) {
        if (source.text(index) !== 'enum') continue;
        while (source.isIdentifier(index) || source.text(index) === ':') index++;
        if (source.text(index) === '{')
          readEnumerators(source, source.inside(index), (text) => this.evaluate(text, enumerators), define);
      }
    }
    return enumerators;
  }
}
