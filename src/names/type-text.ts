import type { CppType, FunctionSignature, NamePart } from '../model/cpp.js';

/** `k::Box<int>::put`, without ABI tags. */
export function qualifiedName(path: readonly NamePart[]): string {
  return path.map(partText).join('::');
}

function partText({ name, convertsTo, templateArguments }: NamePart): string {
  if (convertsTo) return `${name} ${typeText(convertsTo)}`;
  if (!templateArguments) return name;
  return `${name}${name.endsWith('<') ? ' ' : ''}<${templateArguments.map((type) => typeText(type)).join(', ')}>`;
}

/** `(const char *, ...) const` */
export function signatureText({ parameters, isVariadic, refQualifier, ...qualifiers }: FunctionSignature): string {
  const list = [...parameters.map((type) => typeText(type)), ...(isVariadic ? ['...'] : [])];
  return words(`(${list.join(', ')})`, qualifierText(qualifiers), refQualifier);
}

/** A type as people write it, the same whichever scheme it was decoded from: `const char *`, `int (*)(int)`. */
export function typeText(type: CppType, declarator = ''): string {
  switch (type.kind) {
    case 'builtin':
      return words(type.name, declarator);
    case 'named':
      return words(qualifiedName(type.path), declarator);
    case 'value':
    case 'unknown':
      return words(type.text, declarator);
    case 'qualified':
      return 'to' in type.type
        ? typeText(type.type, words(qualifierText(type), declarator))
        : words(qualifierText(type), typeText(type.type, declarator));
    case 'array':
      return typeText(type.element, `${declarator}[${type.length ?? ''}]`);
    case 'function': {
      const call = declarator + signatureText(type.signature);
      return type.signature.returns ? typeText(type.signature.returns, call) : call;
    }
    default: {
      const inner = (type.kind === 'member-pointer' ? `${typeText(type.owner)}::*` : SIGNS[type.kind]) + declarator;
      return typeText(type.to, type.to.kind === 'array' || type.to.kind === 'function' ? `(${inner})` : inner);
    }
  }
}

const SIGNS = { pointer: '*', reference: '&', 'rvalue-reference': '&&' };

function qualifierText({ isConst, isVolatile }: { isConst: boolean; isVolatile: boolean }): string {
  return words(isConst ? 'const' : '', isVolatile ? 'volatile' : '');
}

function words(...parts: string[]): string {
  return parts.filter((part) => part !== '').join(' ');
}
