/** Name lookup, as far as types and the constants in them need it. */
import { ANONYMOUS_NAMESPACE } from '../../../types/parts.js';
import { spellPath } from '../../../types/spell.js';
import type { Type, NamePart, TypeDefinition } from '../../../model/type.js';
import type { DataModel } from '../../../types/constants/integer.js';
import type { HeaderView } from './header-view.js';
import { MAX_NESTING } from '../limits.js';

export interface Template {
  kind: 'template';
  path: NamePart[];
  /** The type that it names with these arguments, to which it adds its defaults. */
  instantiate(templateArguments: Type[]): TypeEntity | undefined;
  /** The class that an explicit specialization for these arguments declares. */
  specialize(templateArguments: Type[]): Scope | undefined;
}

export interface TypeEntity {
  kind: 'type';
  type: Type;
}

export type Entity = TypeEntity | Template | { kind: 'namespace'; scope: Scope };

/** Where a reading's classes get their definitions. The one that lays them out also evaluates constants more fully. */
export interface Layouts {
  define(type: Type & { kind: 'named' }): TypeDefinition | undefined;
  /** Of an expression, or of an entry among the constants of a scope. */
  constant?(written: string | Type, scope: Scope): Type;
}

type Table<Value> = (scope: Scope) => Map<string, Value>;

export const ENTITIES: Table<Entity> = (scope) => scope.entities;
export const CONSTANTS: Table<Type> = (scope) => scope.constants;

/** For each class type, how to get at its members. A template's are worked out only when asked for. */
const memberScopes = new WeakMap<Type, () => Scope | undefined>();

export function setMembers(type: Type, members: () => Scope | undefined): void {
  memberScopes.set(type, members);
}

/** Whether this is a class itself, and not a name that has yet to be looked up. */
export function isClass(type: Type): boolean {
  return memberScopes.has(type);
}

function membersOf(type: Type): Scope | undefined {
  return memberScopes.get(type.kind === 'qualified' ? type.type : type)?.();
}

export function scopeOf(entity: Entity | undefined): Scope | undefined {
  if (entity?.kind === 'namespace') return entity.scope;
  return entity?.kind === 'type' ? membersOf(entity.type) : undefined;
}

export class Scope {
  readonly entities = new Map<string, Entity>();
  /** Variables and enumerators. One whose value could not be worked out is `unknown`. */
  readonly constants = new Map<string, Type>();
  /** Inline and anonymous namespaces, and those of using-directives. */
  readonly nominated = new Set<Scope>();
  readonly bases: Type[] = [];
  /** The names of a class's own virtual functions, both alone and with their signatures. */
  readonly virtuals = new Set<string>();
  /** Nothing in it has external linkage. */
  readonly isInternal: boolean;
  /** A class, as a type. */
  readonly type: Type;
  /** What stands before the names of its members: `k::Job::`. */
  readonly prefix: string;
  isInline = false;
  private ancestry?: Scope[];

  constructor(
    readonly kind: 'namespace' | 'class' | 'template-parameters',
    readonly path: NamePart[] = [],
    readonly parent?: Scope,
    readonly view: HeaderView | undefined = parent?.view,
    readonly model: DataModel = parent!.model,
    readonly layouts: Layouts = parent!.layouts,
  ) {
    this.isInternal = path.some(({ name }) => name === ANONYMOUS_NAMESPACE);
    this.type = classType(path, layouts);
    this.prefix = path.length > 0 ? `${spellPath(path)}::` : '';
  }

  get root(): Scope {
    return this.parent?.root ?? this;
  }

  get namespace(): Scope {
    return this.kind === 'namespace' ? this : this.parent!.namespace;
  }

  /** The class of that name in this very scope, which is new unless it has been declared before. */
  declareClass(name: string): Scope {
    const known = scopeOf(this.entities.get(name));
    // A typedef of that name, in a header that cannot be included with this one, is another class.
    const isSame = known?.kind === 'class' && known.parent === this && known.path.at(-1)!.name === name;
    const scope = isSame ? known : newClass(this, [...this.path, { name }]);
    if (!isSame) this.entities.set(name, { kind: 'type', type: scope.type });
    this.view?.noteDeclared(this, name, this.entities.get(name)!);
    return scope;
  }

  /** Qualified lookup: `Scope::name`. */
  find<Value>(table: Table<Value>, name: string): Value | undefined {
    const own = this.own(table, name);
    if (own || this.nominated.size + this.bases.length === 0) return own;
    const scopes = this.reachable();
    for (let index = 1; index < scopes.length; index++) {
      const found = table(scopes[index]!).get(name);
      if (found) return found;
    }
    return undefined;
  }

  /** Unqualified lookup. The names of a using-directive appear in the namespace that holds both it and them. */
  lookUp<Value>(table: Table<Value>, name: string, nominatedWithin: readonly Scope[] = []): Value | undefined {
    if (this.kind !== 'namespace') return this.find(table, name) ?? this.parent?.lookUp(table, name);
    const nominated = this.nominated.size > 0 ? [...nominatedWithin, ...this.reachable()] : nominatedWithin;
    const holder = table(this).has(name)
      ? this
      : nominated.find((scope) => table(scope).has(name) && this.encloses(scope));
    const inner = holder?.own(table, name);
    if (inner && !this.view) return inner;
    const outer = this.parent?.lookUp(table, name, nominated);
    return !inner || (outer && outer !== inner && this.view!.isIncidental(holder!, name)) ? outer : inner;
  }

  knows(name: string): boolean {
    return this.lookUp(ENTITIES, name) !== undefined;
  }

  /** This scope, then its bases or nominated namespaces and theirs, nearest first. */
  reachable(): readonly Scope[] {
    // A class's bases are all known before its first member is.
    if (this.ancestry) return this.ancestry;
    const scopes = new Set<Scope>([this]);
    for (const scope of scopes) {
      // A template may derive from another instance of itself, without end.
      if (scope.kind === 'class' && scopes.size > MAX_NESTING) break;
      for (const next of [...scope.nominated, ...scope.bases.map(membersOf)]) if (next) scopes.add(next);
    }
    if (this.bases.length > 0) this.ancestry = [...scopes];
    return this.ancestry ?? [...scopes];
  }

  /** Whether the members of that namespace are members of this one too. */
  inlines(scope: Scope | undefined): boolean {
    return scope?.isInline === true && (scope.parent === this || this.inlines(scope.parent));
  }

  private own<Value>(table: Table<Value>, name: string): Value | undefined {
    const found = table(this).get(name);
    return found && table === ENTITIES ? ((this.view?.meaningOf(this, name) as Value | undefined) ?? found) : found;
  }

  private encloses(scope: Scope | undefined): boolean {
    return scope !== undefined && (scope === this || this.encloses(scope.parent));
  }
}

export function classType(path: NamePart[], layouts: Layouts): Type & { kind: 'named' } {
  const type: Type & { kind: 'named' } = { kind: 'named', path, definition: () => layouts.define(type) };
  return type;
}

/** A class with no members yet, but for its own name. */
export function newClass(parent: Scope, path: NamePart[]): Scope {
  const scope = new Scope('class', path, parent);
  const { type } = scope;
  scope.entities.set(path.at(-1)!.name, { kind: 'type', type });
  setMembers(type, () => scope);
  return scope;
}
