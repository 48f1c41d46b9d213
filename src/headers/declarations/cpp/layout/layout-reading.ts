/**
 * The reading of a C++ unit from which layouts come. It takes in other libraries' headers, as a compiler does, skips
 * all functions outside classes, and keeps each body so that it can be laid out when that is asked for.
 */
import { lazy, memoize } from '../../../../model/collections.js';
import type { Type, TypeDefinition } from '../../../../model/type.js';
import { defineRecord } from '../../../../types/layout/define-record.js';
import { ANONYMOUS_NAMESPACE } from '../../../../types/parts.js';
import { spellPath, spellType } from '../../../../types/spell.js';
import type { TranslationUnit } from '../../../unit.js';
import type { Attribute } from '../../attributes.js';
import { dataModelOf } from '../../constants.js';
import { resolveText } from '../../layout/expressions.js';
import { typedefOf } from '../../layout/layout-attributes.js';
import { onDemand } from '../../layout/nesting.js';
import type { Site } from '../../layout/site.js';
import { typeResolver, withinSizeLimit } from '../../resolve-type.js';
import { Source, type Span } from '../../source.js';
import { type ClassHead, type Context, type LayoutHooks, type Reading } from '../context.js';
import { constantType, resolveType } from '../resolve.js';
import { type Layouts, Scope, scopeOf } from '../scope.js';
import { standardLibraryOf } from '../standard-library.js';
import { ClassBodyReader } from './class-body.js';
import { addEnum, opaqueEnum } from './enums.js';
import { Constants } from './names.js';
import { Redefinitions } from './redefinitions.js';
import { StandardTypes } from './standard-types.js';

type Definer = () => TypeDefinition | undefined;

export class LayoutReading implements LayoutHooks, Layouts {
  private readonly root: Scope;
  /** The standard library as symbols need it. Its classes lack their data. */
  private readonly outline: Source;
  private readonly constants: Constants;
  private readonly standard: StandardTypes;
  private readonly redefinitions: Redefinitions;
  private readonly definers = new WeakMap<Scope, Definer>();
  /** For each scope, its classes and enums by the index of their `{`. */
  private readonly bodiesIn = memoize<Scope, Map<number, Type>>(() => new Map());
  private readonly listed: Definer[] = [];

  constructor(
    private readonly unit: TranslationUnit,
    private readonly own: Source,
    private readonly reading: Reading,
  ) {
    const read = (source: Source, scope: Scope, isBuiltIn = true): void =>
      reading.readBlock(
        { start: 0, end: source.tokens.length },
        { reading, source, scope, linkage: 'c++', depth: 0, isBuiltIn },
      );
    reading.layouts = this;
    this.outline = new Source(standardLibraryOf(unit), 'c++');
    this.root = new Scope('namespace', [], undefined, undefined, dataModelOf(unit), this);
    this.constants = new Constants(unit, reading);
    this.standard = new StandardTypes(unit, this.root, read);
    this.redefinitions = new Redefinitions(unit);
    read(this.outline, this.root);
    read(new Source(unit.foreignTokens(), 'c++'), this.root, false);
    read(own, this.root, false);
  }

  /** Those of the library's own headers, without templates and without classes that have no name. */
  types(): TypeDefinition[] {
    return this.listed.flatMap((define) => define() ?? []);
  }

  /** For a class of another reading of the same unit. */
  defineNamesake(type: Type): TypeDefinition | undefined {
    const found = resolveType(asWritten(type, undefined), this.root);
    return found.kind === 'named' ? found.definition?.() : undefined;
  }

  define(type: Type & { kind: 'named' }): TypeDefinition | undefined {
    if (this.standard.describes(type)) return this.standard.define(type);
    const scope = scopeOf({ kind: 'type', type });
    return scope && this.definers.get(scope)?.();
  }

  constant(written: string | Type, scope: Scope): Type {
    const isText = typeof written === 'string';
    const found = isText ? resolveText(written, this.constants.namesIn(scope)) : undefined;
    if (found && found.kind !== 'value') return found;
    const value = isText ? BigInt(found!.text) : this.constants.valueOf(written)?.number;
    return constantType(value, isText ? written : spellType(written));
  }

  addConstants(statement: Span, context: Context): void {
    this.constants.addDeclared(statement, context);
  }

  /** Types have no typedefs in C++, unless one changes the alignment. */
  typedefOf(name: string, type: Type, attributes: Attribute[], scope: Scope): Type {
    const typedef = typedefOf(name, type, attributes, this.constants.namesIn(scope));
    return typedef.kind === 'typedef' && !typedef.align ? typedef.type : typedef;
  }

  openBody({ key }: ClassHead, name: Span | undefined, context: Context): void {
    const { source, scope } = context;
    if (this.isOwn(context))
      this.redefinitions.beforeDefinition(source.tokens[key]!, scope, name ? source.spell(name) : '');
  }

  addBody(head: ClassHead, context: Context): void {
    const { source, scope } = context;
    const isEnum = source.text(head.key) === 'enum';
    this.standard.addIterators(scope);
    if (source === this.outline) return;
    if (head.body === undefined) {
      if (isEnum && !this.definers.has(scope)) this.definers.set(scope, opaqueEnum(head, context, this.unit));
      return;
    }
    const isOwn = this.isOwn(context);
    if (isOwn) this.redefinitions.afterDefinition(source.tokens[head.key]!, scope);
    const site = this.siteOf(head, context);
    const define = isEnum ? addEnum(head, context, site, this.constants) : this.addClass(head, context, site, isOwn);
    this.definers.set(scope, define);
    this.bodiesIn(scope.parent!).set(head.body, scope.type);
    if (isOwn && !scope.parent!.isInternal && (isEnum || site.name)) this.listed.push(define);
  }

  /** Whether it stands in the library's own headers, outside templates. */
  private isOwn({ source }: Context): boolean {
    return source === this.own && this.reading.instantiationDepth === 0;
  }

  private siteOf({ key, body }: ClassHead, { source, scope, reading, isBuiltIn }: Context): Site {
    const name = scope.path.at(-1)!.name === ANONYMOUS_NAMESPACE ? '' : spellPath(scope.path);
    const resolve = (written: Type): Type => withinSizeLimit(resolveType(written, scope));
    return {
      ...this.constants.namesIn(scope),
      source,
      parser: reading.parser,
      name,
      key,
      open: body!,
      isBuiltIn,
      resolve,
    };
  }

  private addClass(head: ClassHead, context: Context, site: Site, isOwn: boolean): Definer {
    const nested = this.bodiesIn(context.scope);
    const body = lazy(() => new ClassBodyReader(head, context, site, (open) => nested.get(open)).read());
    // Its names are looked up at once, before a later declaration can hide one.
    if (isOwn) body();
    return onDemand(() => defineRecord(body(), this.unit.target));
  }
}

/** A copy with qualified names in place of classes, for another reading to look up. */
const asWritten: (type: Type, scope: undefined) => Type = typeResolver<undefined>({
  name: ({ path }) => ({
    kind: 'named',
    path: path.map(({ name, templateArguments }) => ({
      name,
      templateArguments: templateArguments?.map((argument): Type => asWritten(argument, undefined)),
    })),
  }),
  constant: (text) => ({ kind: 'unknown', text }),
  result: (type) => type,
});
