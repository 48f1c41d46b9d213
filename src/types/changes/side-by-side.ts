/** Two layouts of one type as rows for a report. */
import type { Target } from '../../model/target.js';
import type { Type, TypeDefinition } from '../../model/type.js';
import type { LayoutEntry, LayoutRow, SideBySide, TypeChange } from '../../model/type-change.js';
import { familiarType } from '../familiar.js';
import { pointerOf } from '../layout/scalars.js';
import { mapParts } from '../parts.js';
import { membersOf, offsetOf } from './members.js';
import { isPolymorphic, labelOfVirtual, primaryBaseOf } from './virtuals.js';

interface Entry extends LayoutEntry {
  /** As differences name it. */
  member: string;
}

/** Nothing for a callback, whose difference already shows both types. */
export function sideBySide(
  { left, right, differences }: Pick<TypeChange, 'left' | 'right' | 'differences'>,
  titles: [left: string, right: string],
  target: Target,
): SideBySide | undefined {
  if (left.kind === 'callback' || right.kind === 'callback') return undefined;
  const changed = new Set(differences.map(({ member }) => member));
  const [before, after] = [sectionsOf(left, target), sectionsOf(right, target)];
  const rows = before
    .flatMap((entries, section) => align(entries, after[section]!))
    .map(([old, next]): LayoutRow => {
      const isMoved = old?.position !== next?.position && ![old, next].some((each) => each?.position.endsWith('?'));
      const isChanged = !old || !next || isMoved || [old, next].some((each) => each && changed.has(each.member));
      return { left: shown(old), right: shown(next), isChanged };
    });
  return { left: { title: titles[0], size: left.size }, right: { title: titles[1], size: right.size }, rows };
}

function shown(entry: Entry | undefined): LayoutEntry | undefined {
  return entry && { position: entry.position, text: entry.text, bitOffset: entry.bitOffset, bitSize: entry.bitSize };
}

/** What it stores, and then its virtual functions. */
function sectionsOf(definition: TypeDefinition, target: Target): [Entry[], Entry[]] {
  if (definition.kind === 'enum')
    return [
      definition.enumerators.map(({ name, value }) => ({ member: name, position: String(value ?? '?'), text: name })),
      [],
    ];
  const stored = membersOf(definition, target).map((member): Entry => {
    const { name, type, base, start, bits, isBitField } = member;
    const declared = familiarType(asWritten(type), base ? '' : name) + (isBitField ? ` : ${bits}` : '');
    const text = base ? `${base.isVirtual ? 'virtual ' : ''}base ${declared}` : declared;
    return { member: name, position: offsetOf(member), text, bitOffset: start, bitSize: bits };
  });
  if (isPolymorphic(definition) && !primaryBaseOf(definition)) {
    const bitSize = 8 * pointerOf(target).size;
    stored.unshift({ member: 'vtable pointer', position: '0', text: 'vtable pointer', bitOffset: 0, bitSize });
  }
  const virtuals = [...definition.virtuals]
    .sort((a, b) => (a.slot ?? 0) - (b.slot ?? 0))
    .map((each): Entry => {
      const member = labelOfVirtual(each);
      return { member, position: `slot ${each.slot ?? '?'}`, text: `virtual ${member}` };
    });
  return [stored, virtuals];
}

/** The type with its typedefs as they stand in the source. */
function asWritten(type: Type): Type {
  return type.kind === 'typedef' ? { kind: 'builtin', name: type.name } : mapParts(type, asWritten);
}

/** Each side keeps its order. Namesakes share a row where that allows, and so do others that take each other's place. */
function align(left: Entry[], right: Entry[]): [Entry | undefined, Entry | undefined][] {
  const [leftIndex, rightIndex] = [left, right].map(
    (side) => new Map(side.map(({ member }, index) => [member, index])),
  );
  const rows: [Entry | undefined, Entry | undefined][] = [];
  for (let [i, j] = [0, 0]; i < left.length || j < right.length;) {
    const [old, next] = [left[i], right[j]];
    // How many rows of the other side come before its namesake. It is negative if there is none to wait for.
    const oldWaits = old ? (rightIndex!.get(old.member) ?? -1) - j : Infinity;
    const nextWaits = next ? (leftIndex!.get(next.member) ?? -1) - i : Infinity;
    if (old && next && Math.max(oldWaits, -1) === Math.max(nextWaits, -1)) rows.push([left[i++], right[j++]]);
    else if (old && (oldWaits < 0 || (nextWaits >= 0 && nextWaits < oldWaits) || !next))
      rows.push([left[i++], undefined]);
    else rows.push([undefined, right[j++]]);
  }
  return rows;
}
