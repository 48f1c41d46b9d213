/** Where a library's interface mentions each named type: in which functions and other types, and in what role. */
import { addTo } from '../../model/collections.js';
import type { FunctionSignature, RecordDefinition, Type, TypeDefinition } from '../../model/type.js';
import { isVoid } from '../compare-abi.js';
import { definitionOf } from '../layout/extent.js';
import { unqualified, withoutTypedefs } from '../parts.js';
import type { HiddenTest } from './members.js';
import { callbackOf, nameOf } from './naming.js';

/** A function or variable of the library. */
export interface Root {
  name: string;
  type?: Type;
  /** The class that it is a member of. */
  owner?: string;
}

/**
 * By value, a type is an `argument`, a `result`, a `variable`, or `held` by a record. Behind a pointer, the library has it
 * `taken` from callers, `given` to them or `lent` to their callback, or a record `points` to it. It is `this` to a method.
 */
export type Role = 'argument' | 'result' | 'variable' | 'held' | 'taken' | 'given' | 'lent' | 'points' | 'this';

/** It is in a root or in a holder, which is another type. */
export interface Use {
  role: Role;
  root?: Root;
  holder?: string;
  /** The holder's field, base or virtual function. */
  member?: string;
  /** It is in a function that the holder offers. The role is as if the library implements that. */
  isInMethod?: boolean;
  isHidden?: boolean;
  isConst?: boolean;
  isElement?: boolean;
}

/** `k_open`, or `k_options.limits`. */
export function labelOfUse({ root, holder = '', member }: Use): string {
  return root?.name ?? (member ? `${holder}${holder.includes('::') ? '::' : '.'}${member}` : holder);
}

export interface UsageOptions {
  /** Public types that no root may lead to. */
  definitions?: readonly TypeDefinition[];
  /** The members of other types are not looked at. */
  isPublic?(definition: TypeDefinition): boolean;
  isHidden?: HiddenTest;
  /** For each class that declares constructors, whether users can call one. */
  constructors?: ReadonlyMap<string, 'public' | 'private'>;
}

const BEHIND_POINTER: Partial<Record<Role, Role>> = {
  argument: 'taken',
  result: 'given',
  variable: 'given',
  held: 'points',
};
const IN_CALLBACK: Partial<Record<Role, Role>> = { argument: 'lent', result: 'taken' };

export class UseGraph {
  private readonly uses = new Map<string, Use[]>();
  readonly definitions = new Map<string, TypeDefinition>();
  /** Some function takes or returns memory without a type, in which any struct may travel. */
  hasUntypedData = false;
  private readonly entered = new Set<TypeDefinition>();

  constructor(
    roots: readonly Root[],
    protected readonly options: UsageOptions = {},
  ) {
    for (const definition of options.definitions ?? []) this.meet(definition);
    for (const root of roots) {
      const type = root.type && unqualified(root.type);
      if (root.owner !== undefined) addTo(this.uses, root.owner, { role: 'this', root });
      if (type?.kind === 'function') this.walkSignature(type.signature, { role: 'this', root }, false);
      else if (root.type) this.walk(root.type, { role: 'variable', root }, false);
    }
    // The map grows while it is walked.
    for (const [holder, definition] of this.definitions)
      if (definition.kind !== 'enum' && (options.isPublic?.(definition) ?? true))
        this.walkRecord(definition, { role: 'held', holder });
  }

  usesOf(name: string): Use[] {
    return this.uses.get(name) ?? [];
  }

  private meet(definition: TypeDefinition): void {
    if (definition.name !== '' && !this.definitions.has(definition.name))
      this.definitions.set(definition.name, definition);
  }

  private walkRecord(record: RecordDefinition, use: Use): void {
    const { bases, fields, virtuals } = record;
    for (const { type } of bases) this.walk(type, use, false);
    for (const field of fields) {
      const isHidden = use.isHidden || this.options.isHidden?.(record, field);
      this.walk(field.type, { ...use, member: use.member || field.name, isHidden }, false);
    }
    for (const { name, signature } of virtuals)
      if (signature) this.walkSignature(signature, { ...use, member: name, isInMethod: true }, false);
  }

  private walkSignature({ parameters, returns, isVariadic }: FunctionSignature, from: Use, isCallback: boolean): void {
    const use = { ...from, isElement: false };
    if (isVariadic) this.hasUntypedData = true;
    for (const type of parameters) this.walk(type, { ...use, role: 'argument' }, isCallback);
    if (returns) this.walk(returns, { ...use, role: 'result' }, isCallback);
  }

  /** `isCallback`: the type is in the signature of a function that callers implement. */
  private walk(written: Type, use: Use, isCallback: boolean): void {
    const callback = callbackOf(written);
    if (callback) addTo(this.uses, callback.name, use);
    const type = unqualified(written);
    if (type.kind === 'function') {
      const isMethod = use.holder !== undefined && !use.isInMethod;
      const isCallers = !isMethod && use.role !== 'given' && use.role !== 'lent';
      this.walkSignature(type.signature, { ...use, isInMethod: use.isInMethod || isMethod }, isCallers);
    } else if (type.kind === 'array') this.walk(type.element, { ...use, isElement: true }, isCallback);
    else if ('to' in type) {
      if (isVoid(type.to) && use.root) this.hasUntypedData = true;
      this.walk(type.to, behind(use, type.to, isCallback), isCallback);
    } else if (type.kind === 'named') this.walkNamed(type, use, isCallback);
  }

  private walkNamed(type: Type & { kind: 'named' }, use: Use, isCallback: boolean): void {
    const definition = definitionOf(type);
    const { name = '', templateArguments = [] } = type.path.at(-1) ?? {};
    for (const argument of type.path[0]?.name === 'std' ? templateArguments : []) {
      const isPointer = name.endsWith('_ptr');
      const isElement = /^(vector|array|span|deque|initializer_list)$/.test(name);
      const role = use.role === 'argument' ? 'taken' : use.role === 'result' ? 'given' : use.role;
      this.walk(argument, isPointer ? behind(use, argument, isCallback) : { ...use, role, isElement }, isCallback);
    }
    if (definition?.name) {
      this.meet(definition);
      addTo(this.uses, definition.name, use);
    } else if (definition?.kind === 'enum') addTo(this.uses, nameOf(definition), use);
    else if (definition && !this.entered.has(definition)) {
      this.entered.add(definition);
      this.walkRecord(definition, use);
    }
  }
}

/** The use of what a pointer leads to. Through a pointer to a pointer that it may write, a function hands one out. */
function behind(use: Use, target: Type, isCallback: boolean): Use {
  const plain = withoutTypedefs(target);
  const isConst = plain.kind === 'qualified' && plain.isConst;
  const isOutput = use.role === 'taken' && !use.isConst && !isCallback;
  const role = isOutput ? 'given' : ((isCallback ? IN_CALLBACK[use.role] : undefined) ?? BEHIND_POINTER[use.role]);
  return { ...use, role: role ?? use.role, isConst, isElement: false };
}
