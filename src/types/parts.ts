/** Taking types apart and putting them together. */
import type { FunctionSignature, NamePart, Type } from '../model/type.js';

export const ANONYMOUS_NAMESPACE = '(anonymous namespace)';

export const VOID: Type = { kind: 'builtin', name: 'void' };

/** The namespaces by which libstdc++ and libc++ version the names in `std`. Users never write them. */
export function isVersioningNamespace(name: string): boolean {
  return /^(__(\d+|ndk\d+|n\d+|cxx11|fs|Cr)|_V\d+)$/.test(name);
}

/** The type without the qualifiers and typedefs around it. */
export function unqualified(type: Type): Type {
  return type.kind === 'qualified' || type.kind === 'typedef' ? unqualified(type.type) : type;
}

/** The type without the typedefs around it. Its qualifiers, from whichever typedef, end up outermost. */
export function withoutTypedefs(type: Type): Type {
  if (type.kind === 'typedef') return withoutTypedefs(type.type);
  if (type.kind !== 'qualified' || type.type.kind !== 'typedef') return type;
  return qualify(withoutTypedefs(type.type), type.isConst, type.isVolatile, type.isAtomic);
}

/** The type itself, or the innermost element of an array. */
export function elementOf(type: Type): Type {
  let element = unqualified(type);
  while (element.kind === 'array') element = unqualified(element.element);
  return element;
}

/** A reference is stored and passed as a pointer is. */
export function referenceAsPointer(type: Type): Type {
  const bare = unqualified(type);
  return bare.kind === 'reference' || bare.kind === 'rvalue-reference' ? { kind: 'pointer', to: bare.to } : type;
}

/** Adds qualifiers as the language does: those of an array go to its elements, and references and functions take none. */
export function qualify(type: Type, isConst: boolean, isVolatile: boolean, isAtomic = false): Type {
  if (!isConst && !isVolatile && !isAtomic) return type;
  switch (type.kind) {
    case 'qualified':
      return qualify(type.type, isConst || type.isConst, isVolatile || type.isVolatile, isAtomic || type.isAtomic);
    case 'array':
      return { ...type, element: qualify(type.element, isConst, isVolatile, isAtomic) };
    case 'reference':
    case 'rvalue-reference':
    case 'function':
      return type;
    default:
      return { kind: 'qualified', isConst, isVolatile, ...(isAtomic && { isAtomic }), type };
  }
}

/** The type that a parameter has in its function's signature. A typedef stays unless it hides what must go. */
export function decay(type: Type): Type {
  const plain = withoutTypedefs(type);
  if (plain.kind === 'array') return { kind: 'pointer', to: plain.element };
  if (plain.kind === 'function') return { kind: 'pointer', to: type };
  return plain.kind === 'qualified' ? decay(plain.type) : type;
}

export function typesInPath(path: readonly NamePart[]): Type[] {
  const types: Type[] = [];
  for (let index = 0; index < path.length; index++) {
    const { templateArguments, convertsTo } = path[index]!;
    if (convertsTo) types.push(convertsTo);
    else templateArguments?.forEach((type) => types.push(type));
  }
  return types;
}

/** Whether the type, or any type that it is made of, passes the test. */
export function someType(type: Type, test: (type: Type) => boolean): boolean {
  if (test(type)) return true;
  switch (type.kind) {
    case 'named':
      return someOf(typesInPath(type.path), test);
    case 'typedef':
    case 'qualified':
      return someType(type.type, test);
    case 'pointer':
    case 'reference':
    case 'rvalue-reference':
      return someType(type.to, test);
    case 'member-pointer':
      return someType(type.owner, test) || someType(type.to, test);
    case 'array':
      return someType(type.element, test);
    case 'function': {
      const { parameters, returns } = type.signature;
      return someOf(parameters, test) || (returns !== undefined && someType(returns, test));
    }
    default:
      return false;
  }
}

/** Visits the type, and every type that it is made of. */
export function forEachType(type: Type, visit: (type: Type) => void): void {
  someType(type, (part) => {
    visit(part);
    return false;
  });
}

function someOf(types: readonly Type[], test: (type: Type) => boolean): boolean {
  for (let index = 0; index < types.length; index++) if (someType(types[index]!, test)) return true;
  return false;
}

/** The type with each of the types that it is directly made of replaced. */
export function mapParts(type: Type, replace: (part: Type) => Type): Type {
  switch (type.kind) {
    case 'named':
      return {
        ...type,
        path: type.path.map((part) => ({ ...part, templateArguments: part.templateArguments?.map(replace) })),
      };
    case 'typedef':
    case 'qualified':
      return { ...type, type: replace(type.type) };
    case 'array':
      return { ...type, element: replace(type.element) };
    case 'function': {
      const { parameters, returns } = type.signature;
      const signature = {
        ...type.signature,
        parameters: parameters.map(replace),
        returns: returns && replace(returns),
      };
      return { ...type, signature };
    }
    default:
      return 'to' in type ? { ...type, to: replace(type.to) } : type;
  }
}

export function isUnresolved(type: Type): boolean {
  return type.kind === 'named' && type.isUnresolved === true;
}

export function isFullyKnown(type: Type): boolean {
  return !someType(type, (part) => part.kind === 'unknown' || isUnresolved(part));
}

/** An array whose bound is a decimal number, an expression that could not be evaluated, or absent. */
export function arrayOf(element: Type, bound: string | undefined): Type {
  if (!bound) return { kind: 'array', element };
  return {
    kind: 'array',
    element,
    ...(/^(0|[1-9]\d{0,14})$/.test(bound) ? { length: Number(bound) } : { lengthText: bound }),
  };
}

export function boundOf({ length, lengthText }: Type & { kind: 'array' }): string | undefined {
  return length?.toString() ?? lengthText;
}

/** All that a function or variable is declared with. Its own name comes first, as if it were a type. */
export function typesOf({
  path,
  signature,
  type,
}: {
  path: NamePart[];
  signature?: FunctionSignature;
  type?: Type;
}): Type[] {
  const result = signature?.returns ?? type;
  return [{ kind: 'named', path }, ...(signature?.parameters ?? []), ...(result ? [result] : [])];
}
