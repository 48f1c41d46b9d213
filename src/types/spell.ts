/** Taking C++ types apart and spelling them, for both the header side and the symbol side. */
import type { Type, FunctionSignature, NamePart } from '../model/type.js';

export const ANONYMOUS_NAMESPACE = '(anonymous namespace)';

/** The namespaces by which libstdc++ and libc++ version the names in `std`. Users never write them. */
export function isVersioningNamespace(name: string): boolean {
  return /^(__(\d+|ndk\d+|n\d+|cxx11|fs|Cr)|_V\d+)$/.test(name);
}

export function unqualified(type: Type): Type {
  return type.kind === 'qualified' ? unqualified(type.type) : type;
}

/** Adds qualifiers as the language does: those of an array go to its elements, and references and functions take none. */
export function qualify(type: Type, isConst: boolean, isVolatile: boolean): Type {
  if (!isConst && !isVolatile) return type;
  switch (type.kind) {
    case 'qualified':
      return { ...type, isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
    case 'array':
      return { ...type, element: qualify(type.element, isConst, isVolatile) };
    case 'reference':
    case 'rvalue-reference':
    case 'function':
      return type;
    default:
      return { kind: 'qualified', isConst, isVolatile, type };
  }
}

/** The type that a parameter has in its function's signature. */
export function decay(type: Type): Type {
  const bare = unqualified(type);
  if (bare.kind === 'array') return { kind: 'pointer', to: bare.element };
  return bare.kind === 'function' ? { kind: 'pointer', to: bare } : bare;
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

function someOf(types: readonly Type[], test: (type: Type) => boolean): boolean {
  for (let index = 0; index < types.length; index++) if (someType(types[index]!, test)) return true;
  return false;
}

/** As in source, around a declarator: `const char *`, `void (*)(int)`. */
export function spellType(type: Type, declarator = ''): string {
  switch (type.kind) {
    case 'builtin':
      return spaced(type.name, declarator);
    case 'named':
      return spaced(spellPath(type.path), declarator);
    case 'value':
    case 'unknown':
      return spaced(type.text, declarator);
    case 'qualified': {
      const qualifiers = spellQualifiers(type);
      const isPointer = type.type.kind === 'pointer' || type.type.kind === 'member-pointer';
      return isPointer
        ? spellType(type.type, spaced(qualifiers, declarator))
        : `${qualifiers} ${spellType(type.type, declarator)}`;
    }
    case 'pointer':
      return spellType(type.to, `*${declarator}`);
    case 'reference':
      return spellType(type.to, `&${declarator}`);
    case 'rvalue-reference':
      return spellType(type.to, `&&${declarator}`);
    case 'member-pointer':
      return spellType(type.to, `${spellType(type.owner)}::*${declarator}`);
    case 'array':
      return spellType(type.element, `${bound(declarator)}[${type.length ?? ''}]`);
    case 'function': {
      const rest = bound(declarator) + spellSignature(type.signature);
      return type.signature.returns ? spellType(type.signature.returns, rest) : rest;
    }
  }
}

function spaced(text: string, rest: string): string {
  return rest ? `${text} ${rest}` : text;
}

/** `[]` and `()` bind more tightly than the `*` or `&` before a name. */
function bound(declarator: string): string {
  return /^[^[(]/.test(declarator) ? `(${declarator})` : declarator;
}

export function spellPath(path: readonly NamePart[]): string {
  let text = '';
  for (let index = 0; index < path.length; index++) text += (index > 0 ? '::' : '') + spellPart(path[index]!);
  return text;
}

function spellPart({ name, templateArguments, convertsTo }: NamePart): string {
  if (convertsTo) return `operator ${spellType(convertsTo)}`;
  return templateArguments ? `${name}<${spellList(templateArguments)}>` : name;
}

/** What follows a function's name: `(int, ...) const &`. */
export function spellSignature(signature: FunctionSignature): string {
  const { parameters, isVariadic, refQualifier } = signature;
  const list = spellList(parameters) + (isVariadic ? (parameters.length > 0 ? ', ...' : '...') : '');
  return spaced(spaced(`(${list})`, spellQualifiers(signature)), refQualifier);
}

function spellList(types: readonly Type[]): string {
  let text = '';
  for (let index = 0; index < types.length; index++) text += (index > 0 ? ', ' : '') + spellType(types[index]!);
  return text;
}

function spellQualifiers({ isConst, isVolatile }: { isConst: boolean; isVolatile: boolean }): string {
  return isConst && isVolatile ? 'const volatile' : isConst ? 'const' : isVolatile ? 'volatile' : '';
}
