/** What both schemes share in building the neutral types of src/model/cpp.ts. */
import type { CppType, NamePart } from '../model/cpp.js';

/** Qualifies a type as C++ does: once, an array through its elements, and a reference or function not at all. */
export function qualify(type: CppType, isConst: boolean, isVolatile: boolean): CppType {
  if (!isConst && !isVolatile) return type;
  switch (type.kind) {
    case 'reference':
    case 'rvalue-reference':
    case 'function':
      return type;
    case 'array':
      return { ...type, element: qualify(type.element, isConst, isVolatile) };
    case 'qualified':
      return { ...type, isConst: isConst || type.isConst, isVolatile: isVolatile || type.isVolatile };
    default:
      return { kind: 'qualified', isConst, isVolatile, type };
  }
}

/** A parameter's type as overloading sees it: decayed, and without top-level qualifiers. */
export function asParameter(type: CppType): CppType {
  if (type.kind === 'array') return { kind: 'pointer', to: type.element };
  if (type.kind === 'function') return { kind: 'pointer', to: type };
  return type.kind === 'qualified' ? type.type : type;
}

export function hasTemplateArguments(path: readonly NamePart[]): boolean {
  return path.some((part) => part.templateArguments !== undefined);
}
