/** The body of a struct, class, union or enum. */
import { Cursor } from '../binaries/cursor.js';
import type { Language } from '../model/declaration.js';
import type { BaseClass, Field, FunctionSignature, Type, TypeDefinition, VirtualFunction } from '../model/type.js';
import { Attribute, Operation, Tag } from './codes.js';
import type { Entry } from './entry.js';
import { originsOf, placeOf } from './origins.js';
import { isTrivialForCalls } from './triviality.js';

const VIRTUALITY_PURE = 2;
const ACCESS: Record<number, Field['access']> = { 2: 'protected', 3: 'private' };

export interface TypeSource {
  readonly language: Language;
  typeOf(owner: Entry): Type;
  signatureOf(subprogram: Entry): FunctionSignature;
}

/** DWARF gives an alignment only where the source does, so none is recorded. */
export function readLayout(entry: Entry, name: string, types: TypeSource): TypeDefinition {
  const common = { name, place: placeOf(originsOf(entry)), size: entry.number(Attribute.ByteSize) };
  const children = entry.children();
  const withTag = (wanted: Tag): Entry[] => children.filter(({ tag }) => tag === wanted);
  if (entry.tag === Tag.EnumerationType) {
    const enumerators = withTag(Tag.Enumerator).map((each) => ({
      name: each.name ?? '',
      value: each.constant(Attribute.ConstValue),
    }));
    return { kind: 'enum', ...common, enumerators };
  }
  const isWritten = (each: Entry): boolean => !each.flag(Attribute.Artificial);
  return {
    kind: entry.tag === Tag.UnionType ? 'union' : entry.tag === Tag.ClassType ? 'class' : 'struct',
    ...common,
    // Before DWARF 5 a static member is a member too. The artificial one is the pointer to the vtable.
    fields: withTag(Tag.Member)
      .filter((member) => isWritten(member) && !member.flag(Attribute.Declaration))
      .map((member) => fieldOf(member, entry, types)),
    bases: withTag(Tag.Inheritance).map((base) => baseOf(base, types)),
    virtuals: withTag(Tag.Subprogram)
      .filter((each) => each.number(Attribute.Virtuality) && isWritten(each))
      .map((each) => virtualOf(each, types)),
    isTrivialForCalls: types.language === 'c' ? undefined : isTrivialForCalls(entry),
  };
}

function fieldOf(member: Entry, record: Entry, types: TypeSource): Field {
  // DWARF 2 has no class whose members are private unless it says otherwise.
  const isClosed = record.tag === Tag.ClassType && record.unit.header.version > 2;
  const access = ACCESS[member.number(Attribute.Accessibility) ?? (isClosed ? 3 : 1)];
  return {
    name: member.name ?? '',
    type: types.typeOf(member),
    bitOffset: member.number(Attribute.DataBitOffset) ?? bitOffsetOf(member),
    bitWidth: member.number(Attribute.BitSize),
    line: member.number(Attribute.DeclLine),
    ...(access && { access }),
  };
}

/** The older way to place a bit-field counts from the highest bit of a word, whatever the byte order. */
function bitOffsetOf(member: Entry): number | undefined {
  const offset = byteOffsetOf(member);
  const fromTop = member.number(Attribute.BitOffset);
  if (offset === undefined || fromTop === undefined) return offset && offset * 8;
  if (!member.unit.header.section.isLittleEndian) return offset * 8 + fromTop;
  const [wordSize, width] = [member.number(Attribute.ByteSize), member.number(Attribute.BitSize)];
  return wordSize === undefined || width === undefined ? undefined : (offset + wordSize) * 8 - fromTop - width;
}

/** A union's members need not have one. A virtual base has a longer expression, which needs an object. */
function byteOffsetOf(entry: Entry): number | undefined {
  const attribute = Attribute.DataMemberLocation;
  return entry.has(attribute) ? (entry.number(attribute) ?? operandOf(entry, attribute, Operation.PlusUconst)) : 0;
}

function baseOf(base: Entry, types: TypeSource): BaseClass {
  const isVirtual = Boolean(base.number(Attribute.Virtuality));
  return { type: types.typeOf(base), isVirtual, offset: isVirtual ? undefined : byteOffsetOf(base) };
}

function virtualOf(subprogram: Entry, types: TypeSource): VirtualFunction {
  const { name = '' } = subprogram;
  return {
    name,
    signature: types.signatureOf(subprogram),
    // GCC gives a destructor no slot, and clang gives it 0 wherever it is.
    slot: name.startsWith('~') ? undefined : operandOf(subprogram, Attribute.VtableElemLocation, Operation.Constu),
    // GCC does not say.
    isPure: subprogram.number(Attribute.Virtuality) === VIRTUALITY_PURE || undefined,
  };
}

/** The number in an expression that has this one operation. */
function operandOf(entry: Entry, attribute: Attribute, operation: Operation): number | undefined {
  const block = entry.block(attribute);
  if (!block?.length || block.u8(0) !== operation) return undefined;
  const cursor = new Cursor(block, 1);
  const operand = cursor.uleb();
  return cursor.isAtEnd ? operand : undefined;
}
