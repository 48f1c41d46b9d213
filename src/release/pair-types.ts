/** Finds the successors of a release's types and enumerators in the next. */
import { lazy } from '../model/collections.js';
import type { ReadLibrary } from '../model/release.js';
import type { TypeSet } from '../model/released-types.js';
import type { TypeDefinition } from '../model/type.js';
import type { ConstantLookup } from '../types/changes/enumerators.js';
import { pairBy } from './pair.js';

/** By name. Enums that have none, or have lost theirs, are paired by an enumerator. */
export function pairDefinitions(old: TypeSet, next: TypeSet): [TypeDefinition, TypeDefinition][] {
  const [before, after] = [old, next].map(({ definitions }) => definitions.filter(({ name }) => name !== ''));
  const { pairs } = pairBy(before!, after!, [({ name }) => name]);
  const paired = new Set(pairs.map(([left]) => left));
  const owners = enumsByEnumerator(next.definitions);
  for (const left of old.definitions) {
    if (left.kind !== 'enum' || paired.has(left)) continue;
    const right = left.enumerators.map(({ name }) => owners.get(scopedName(left, name))).find(Boolean);
    if (right) pairs.push([left, right]);
  }
  return pairs;
}

/** The enumerator in the scope around its enum. */
function scopedName({ name }: TypeDefinition, enumerator: string): string {
  return name.slice(0, name.lastIndexOf(':') + 1) + enumerator;
}

function enumsByEnumerator(definitions: TypeDefinition[]): Map<string, TypeDefinition & { kind: 'enum' }> {
  const enums = definitions.filter((each) => each.kind === 'enum');
  return new Map(enums.flatMap((each) => each.enumerators.map(({ name }) => [scopedName(each, name), each] as const)));
}

/** What a release makes of an enumerator that has left its enum. */
export function constantLookup({ declared }: ReadLibrary): ConstantLookup {
  const owners = lazy(() => enumsByEnumerator(declared?.definitions ?? []));
  const valueOf = (name: string, scoped: string): bigint | 'kept' | undefined => {
    const found = owners()
      .get(scoped)
      ?.enumerators.find((each) => each.name === name);
    return found && (found.value ?? 'kept');
  };
  return (name, owner) => {
    const moved = valueOf(name, scopedName(owner, name));
    if (moved !== undefined) return moved;
    if (!declared?.findMacro) return 'unknown';
    const body = declared.findMacro(name)?.replace(/^\(\s*|\s*\)$/g, '');
    if (body === undefined) return 'gone';
    const number = /^(0|[1-9]\d*|0x[\da-f]+)[ul]*$/i.exec(body)?.[1];
    return number === undefined ? 'kept' : BigInt(number);
  };
}
