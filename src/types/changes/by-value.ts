import type { Type, TypeDefinition } from '../../model/type.js';
import { definitionOf } from '../layout/extent.js';
import { elementOf, unqualified } from '../parts.js';
import { nameOf } from './naming.js';

/** The definition of the type, or of its elements. */
export function heldBy(type: Type): TypeDefinition | undefined {
  return definitionOf(elementOf(type));
}

/** The names of the types that these functions and variables pass or hold by value, which callers must know in full. */
export function heldByValue(roots: readonly Type[]): Set<string> {
  const names = new Set<string>();
  const waiting = new Set(roots);
  // The set grows while it is walked.
  for (const written of waiting) {
    const type = unqualified(written);
    const callee = type.kind === 'pointer' ? unqualified(type.to) : type;
    if (callee.kind === 'function')
      for (const each of [...callee.signature.parameters, callee.signature.returns ?? written]) waiting.add(each);
    const definition = heldBy(type);
    if (!definition || (definition.name !== '' && names.has(definition.name))) continue;
    names.add(nameOf(definition));
    if (definition.kind !== 'enum')
      for (const part of [...definition.bases, ...definition.fields]) waiting.add(part.type);
  }
  return names;
}
