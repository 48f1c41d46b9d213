/** How much room a value of any type takes on a target. */
import type { Target } from '../../model/target.js';
import type { Type, TypeDefinition } from '../../model/type.js';
import { unqualified } from '../parts.js';
import { type Extent, pointerOf, scalarOf, vectorOf } from './scalars.js';

/** Nothing if it is not known, or if the type has no size: `void`, a function, an opaque struct or `T[]`. */
export function extentOf(type: Type, target: Target): Extent | undefined {
  switch (type.kind) {
    case 'builtin':
      return type.vectorSize ? vectorOf(type.vectorSize, target) : scalarOf(type.name, target);
    case 'pointer':
    case 'reference':
    case 'rvalue-reference':
      return pointerOf(target);
    case 'member-pointer':
      return memberPointerOf(type.to, target);
    case 'typedef': {
      const extent = extentOf(type.type, target);
      return extent && type.align ? { size: extent.size, align: type.align } : extent;
    }
    case 'qualified': {
      const extent = extentOf(type.type, target);
      return extent && type.isAtomic ? atomicOf(extent, target) : extent;
    }
    case 'array': {
      const element = extentOf(type.element, target);
      const size = element && type.length !== undefined ? element.size * type.length : NaN;
      return Number.isSafeInteger(size * 8) ? { size, align: element!.align } : undefined;
    }
    case 'named': {
      const { size, align } = type.definition?.() ?? {};
      if (size !== undefined && align !== undefined) return { size, align };
      const integer = systemIntegerOf(type, target);
      return integer ? scalarOf(integer, target) : undefined;
    }
    default:
      return undefined;
  }
}

/** The body of a struct, class, union or enum, through any typedefs and qualifiers. */
export function definitionOf(type: Type): TypeDefinition | undefined {
  const bare = unqualified(type);
  return bare.kind === 'named' ? bare.definition?.() : undefined;
}

/** Microsoft's depend on how the class inherits, which its pointers may have been declared without knowing. */
function memberPointerOf(member: Type, target: Target): Extent | undefined {
  if (target.abi === 'msvc') return undefined;
  const { size, align } = pointerOf(target);
  return { size: unqualified(member).kind === 'function' ? 2 * size : size, align };
}

/** Clang pads an atomic of an odd size to a power of two, and GCC does not. */
function atomicOf({ size, align }: Extent, { bits }: Target): Extent | undefined {
  if (size > 16) return { size, align };
  return size <= bits / 4 && (size & (size - 1)) === 0 ? { size, align: Math.max(size, align) } : undefined;
}

/** The type of the same width as a system's typedef whose header was not read. */
function systemIntegerOf({ path, tag }: Type & { kind: 'named' }, target: Target): string | undefined {
  const name = path.length === 1 && !tag ? path[0]!.name : '';
  if (name === 'ssize_t') return '*';
  // Where long has 32 bits, a macro chooses the width of these two.
  return (name === 'off_t' || name === 'time_t') && scalarOf('long', target)!.size === 8 ? 'long' : undefined;
}

const INTEGER = /^(?:(?:un)?signed )?(?:char|short|int|long|long long|__int128|wchar_t|char\d+_t)$/;

/** The width of an integer or an enum, and 1 for a boolean. Nothing for other types. */
export function integerBitsOf(type: Type, target: Target): number | undefined {
  if (type.kind === 'builtin') {
    if (type.name === 'bool' || type.name === '_Bool') return 1;
    return INTEGER.test(type.name) ? scalarOf(type.name, target)!.size * 8 : undefined;
  }
  if (type.kind !== 'named' || type.tag === 'struct' || type.tag === 'union') return undefined;
  const definition = type.definition?.();
  if (definition?.kind === 'enum' && definition.size) return definition.size * 8;
  const integer = type.tag === 'enum' ? 'int' : systemIntegerOf(type, target);
  return integer ? scalarOf(integer, target)!.size * 8 : undefined;
}
