/** The names by which the types of two sides are paired. */
import type { Type } from '../../model/type.js';
import type { CallbackDefinition, ComparedType } from '../../model/type-change.js';
import { unqualified } from '../parts.js';

/** Debug information repeats a definition in each unit that uses it. This is equal for all of those. */
function identityOf(type: ComparedType): unknown {
  if (type.kind === 'callback') return type.name;
  const { name, place, size } = type;
  const count = type.kind === 'enum' ? type.enumerators.length : type.fields.length;
  return name !== '' && place ? `${name} ${place.file}:${place.line} ${size} ${count}` : type;
}

/** A value for each pair of types. */
export class PairMap<Value> {
  private readonly byLeft = new Map<unknown, Map<unknown, Value>>();

  get(left: ComparedType, right: ComparedType): Value | undefined {
    return this.byLeft.get(identityOf(left))?.get(identityOf(right));
  }

  set(left: ComparedType, right: ComparedType, value: Value): void {
    const key = identityOf(left);
    this.byLeft.set(key, (this.byLeft.get(key) ?? new Map<unknown, Value>()).set(identityOf(right), value));
  }
}

/** The typedefs that are other names for the type, outermost first. */
export function typedefNamesOf(type: Type): string[] {
  if (type.kind === 'qualified') return typedefNamesOf(type.type);
  return type.kind === 'typedef' ? [type.name, ...typedefNamesOf(type.type)] : [];
}

/** A pointer to a function, by the outermost typedef of either. */
export function callbackOf(written: Type): CallbackDefinition | undefined {
  const type = unqualified(written);
  if (type.kind !== 'pointer' || unqualified(type.to).kind !== 'function') return undefined;
  const [name] = [...typedefNamesOf(written), ...typedefNamesOf(type.to)];
  return name === undefined ? undefined : { kind: 'callback', name, type };
}

/** An enum without a name goes by its first enumerator. */
export function nameOf(type: ComparedType): string {
  return type.name || (type.kind === 'enum' && type.enumerators[0]?.name) || '';
}
