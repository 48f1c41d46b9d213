/** The full types of C declarations, which an audit of names needs only for Win32's decorations. */
import { lazy } from '../../../model/collections.js';
import type { Type } from '../../../model/type.js';
import { decay, isUnresolved, someType } from '../../../types/parts.js';
import type { TranslationUnit } from '../../unit.js';
import { builtinType } from '../builtin-types.js';
import { parseDeclarators, parseType } from '../declarators.js';
import { resolveText } from '../layout/expressions.js';
import { attributesOfTypedef, typedefOf } from '../layout/layout-attributes.js';
import type { Names } from '../layout/site.js';
import { MAX_TYPE_SIZE, SHAPE_TOKENS, unlessTooLarge } from '../limits.js';
import { typeResolver, withinSizeLimit } from '../resolve-type.js';
import { ShapeParser } from '../shapes.js';
import type { Source, Span } from '../source.js';
import { Definitions } from './definitions.js';
import type { Entity } from './parse.js';
import type { Scope } from './scope.js';
import { C_SYNTAX, CWordReader, type TaggedType } from './words.js';

/** Each part of a type may be a level of recursion, so this counts the parts of the typedefs being resolved. */
let depth = 0;

let shared: ShapeParser | undefined;

/** Two releases of a library have nearly the same shapes, and parsing those is most of the cost of their types. */
function sharedParser(): ShapeParser {
  if (!shared || shared.parsedWords > SHAPE_TOKENS.most) shared = new ShapeParser(C_SYNTAX);
  return shared;
}

export class TypeReader {
  readonly definitions = lazy(
    () => new Definitions(this.scope, { ...this.names, resolve: (type) => this.sized(type) }),
  );
  private readonly shapes = sharedParser();
  private readonly known = new Map<Entity, Type | undefined>();
  private readonly names: Names;
  /** An unnamed struct is known by the name of what is declared with it. */
  private readonly resolve = typeResolver<string>({
    name: (type, declared) => (type.tag ? this.resolveTag(type, declared) : this.resolveName(type)),
    constant: (text) => resolveText(text, this.names),
    // C drops the qualifiers of a result (C17 6.7.6.3).
    result: decay,
  });

  /** `other` reads the other libraries' headers for the library's own, and the reverse. Its first call is slow. */
  constructor(
    private readonly scope: Scope,
    private readonly unit: TranslationUnit,
    private readonly other: () => TypeReader,
  ) {
    this.names = {
      unit,
      typeIn: (source, span) => this.typeIn(source, span),
      constantIn(source, { start }) {
        return find((reader) => reader.definitions().enumerator(source.text(start)))?.();
      },
      variableIn: (source, { start }) =>
        find((reader) => {
          const entity = reader.scope.variable(source.text(start));
          const type = entity && reader.typeOf(entity);
          return type && reader.completed(type);
        }),
    };
    const find = <Value>(ask: (reader: TypeReader) => Value | undefined): Value | undefined =>
      ask(this) ?? ask(other());
  }

  /** Nothing if it is not understood, is too large, or has a part that is not known. */
  typeOf(entity: Entity): Type | undefined {
    if (this.known.has(entity) || depth > MAX_TYPE_SIZE) return this.known.get(entity);
    // A typedef that names itself finds this.
    this.known.set(entity, undefined);
    const written = unlessTooLarge(() => this.writtenTypeOf(entity));
    if (!written) return undefined;
    let size = 0;
    someType(written, () => ++size < 0);
    depth += size;
    let type = this.resolve(written, entity.name);
    if (entity.specifiers.has('typedef'))
      type = typedefOf(
        entity.name,
        type,
        attributesOfTypedef(entity.attributes, this.scope.source, entity.statement),
        this.names,
      );
    depth -= size;
    if (!someType(withinSizeLimit(type), ({ kind }) => kind === 'unknown')) this.known.set(entity, type);
    return this.known.get(entity);
  }

  /** Looks up other libraries' typedefs wherever they are, and their structs where those are passed by value. */
  withForeignTypes(type: Type, isByValue = true): Type {
    if (type.kind === 'function') {
      const { parameters, returns } = type.signature;
      const complete = (part: Type): Type => decay(this.withForeignTypes(part));
      const signature = {
        ...type.signature,
        parameters: parameters.map(complete),
        returns: returns && complete(returns),
      };
      return { ...type, signature };
    }
    if (type.kind === 'pointer') return { ...type, to: this.withForeignTypes(type.to, false) };
    if (type.kind === 'array') return { ...type, element: this.withForeignTypes(type.element, isByValue) };
    if ('type' in type) return { ...type, type: this.withForeignTypes(type.type, isByValue) };
    return isByValue || isUnresolved(type) ? this.completed(type) : type;
  }

  private writtenTypeOf({ index, statement, repair }: Entity): Type | undefined {
    const { words } = new CWordReader(this.scope.source, statement, 'types', repair).readAll();
    return parseDeclarators(this.shapes, words)?.find(({ name }) => name!.index === index)?.type;
  }

  private resolveTag({ path, tag, body }: TaggedType, declared: string): Type {
    const { byKey, byTag } = this.definitions();
    const own = body?.source === this.scope.source ? byKey.get(body.key) : undefined;
    const definition = own ?? (path[0] && byTag.get(path[0].name));
    const named = path.length > 0 || !declared ? path : [{ name: declared }];
    return definition ? { kind: 'named', path: named, tag, definition } : { kind: 'named', path: named, tag };
  }

  private resolveName(written: Type & { kind: 'named' }): Type {
    const { name } = written.path[0]!;
    const typedef = this.scope.typedef(name);
    const type = typedef ? this.typeOf(typedef) : this.standardType(name);
    if (type) return type;
    return name === 'bool' ? builtinType(['_Bool'], 'c') : { ...written, isUnresolved: true };
  }

  /** Compilers predefine the standard typedefs: size_t is __SIZE_TYPE__. */
  private standardType(name: string): Type | undefined {
    const macro = name.endsWith('_t') ? this.unit.findMacro(`__${name.slice(0, -2).toUpperCase()}_TYPE__`) : undefined;
    return macro && { kind: 'typedef', name, type: builtinType(macro.body.trim().split(/\s+/), 'c') };
  }

  private typeIn(source: Source, span: Span): Type | undefined {
    if (!this.startsType(source, span)) return undefined;
    const written = unlessTooLarge(() =>
      parseType(this.shapes, new CWordReader(source, span, 'types').readAll().words),
    );
    return written && this.sized(written);
  }

  /** No expression ends in `*`, so what a pointer points to need not be known. */
  private startsType(source: Source, { start, end }: Span): boolean {
    if (source.keyword(start) || source.text(end - 1) === '*') return true;
    const name = source.text(start);
    if (!source.isIdentifier(start) || this.scope.variable(name)) return false;
    return !isUnresolved(this.sized({ kind: 'named', path: [{ name }] }));
  }

  private sized(written: Type): Type {
    return this.completed(withinSizeLimit(this.resolve(written, '')));
  }

  /** Looks up in the other headers what the size of a type depends on. What is behind a pointer stays as it is. */
  private completed(type: Type, steps = 0): Type {
    if (steps > MAX_TYPE_SIZE) return type;
    if (type.kind === 'typedef' || type.kind === 'qualified')
      return { ...type, type: this.completed(type.type, steps + 1) };
    if (type.kind === 'array') return { ...type, element: this.completed(type.element, steps + 1) };
    if (type.kind !== 'named' || type.definition || type.path.length === 0) return type;
    const { name } = type.path[0]!;
    if (type.tag)
      return { ...type, definition: this.definitions().byTag.get(name) ?? this.other().definitions().byTag.get(name) };
    const builtin = COMPILER_TYPES.get(name);
    if (builtin) return { kind: 'builtin', name: builtin };
    const owner = this.scope.typedef(name) ? this : this.other();
    const found = owner.resolveName(type);
    return found.kind === 'typedef' ? owner.completed(found, steps + 1) : type;
  }
}

/** Typedefs that no header declares. */
const COMPILER_TYPES = new Map([
  ['__builtin_va_list', '__builtin_va_list'],
  ['__int128_t', '__int128'],
  ['__uint128_t', 'unsigned __int128'],
]);
