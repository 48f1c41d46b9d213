// The expected types are those of test/fixtures/dwarf's sources, and the offsets are clang's -fdump-record-layouts.
import { expect, test } from 'vitest';
import type { RecordDefinition, Type } from '../../src/model/type.js';
import { definitionOf } from '../../src/types/layout/extent.js';
import { spellType } from '../../src/types/spell.js';
import { BUILT, debugOf } from './support.js';

const C_BINARIES = Object.keys(BUILT).filter((name) => /\.(o|a|so)$/.test(name) && !name.startsWith('cpp-'));

const recordOf = (type: Type) => definitionOf(type) as RecordDefinition;
const fieldsOf = ({ fields }: RecordDefinition) =>
  fields.map(({ name, type, bitOffset, bitWidth }) => [spellType(type, name), bitOffset, bitWidth].join(' ').trim());

test.each(C_BINARIES)('%s gives the types and places of the source', async (name) => {
  const debug = await debugOf(name);
  const count = debug.definitionOf('k_count')!;
  expect(spellType(count.type)).toBe('long long (const struct k_item *, unsigned char)');
  expect(count).toMatchObject({ name: 'k_count', isAlias: false, language: 'c', place: { file: 'k.c', line: 4 } });
  expect(spellType(debug.definitionOf('k_other')!.type)).toBe('int (double)');

  const item = recordOf(debug.definitionOf('k_first')!.type);
  const size = /i386|big-endian|wasm/.test(name) ? 28 : 32;
  expect(item).toMatchObject({ kind: 'struct', name: 'k_item', size, place: { file: 'k.h', line: 2 } });
  expect(fieldsOf(item).filter((_, index) => index !== 3)).toEqual([
    'char tag 0',
    'unsigned int low 8 3',
    'unsigned int high 11 9',
    'short grid[2][3] 64',
    'enum k_mode mode 160',
    'int (*visit)(const char *, ...) 192',
  ]);
  expect(item.fields[3]).toMatchObject({ name: '', bitOffset: 32 });
  expect(fieldsOf(recordOf(item.fields[3].type))).toEqual(['int whole 0', 'float part 0']);
  expect(definitionOf(item.fields[5].type)).toMatchObject({
    size: 4,
    enumerators: [
      { name: 'K_FAIL', value: -1n },
      { name: 'K_MANY', value: 200n },
    ],
  });
  expect(debug.problems()).toEqual([]);
});

test.each(['cpp-gcc.o', 'cpp-types4.o', 'cpp-clang.o'])(
  '%s gives classes with their scopes, bases and vtables',
  async (name) => {
    const debug = await debugOf(name);
    const sides = debug.definitionOf('sides')!;
    expect(spellType(sides.type)).toBe('int () const');
    expect(spellType(debug.definitionOf('move')!.type)).toBe('void (k::Shape::Point)');
    expect(spellType(debug.definitionOf('made')!.type)).toBe('int');

    const shape = recordOf(sides.owner!);
    expect(shape).toMatchObject({ kind: 'class', name: 'k::Shape', size: 24, isTrivialForCalls: false });
    expect(shape.bases.map(({ type, offset, isVirtual }) => [spellType(type), offset, isVirtual])).toEqual([
      ['k::Base', 8, false],
    ]);
    expect(shape.fields.map(({ name, bitOffset, access }) => [name, bitOffset, access])).toEqual([
      ['row', 128, 'private'],
    ]);
    expect(recordOf(shape.bases[0].type).fields[0].access).toBeUndefined();
    expect(shape.virtuals.map(({ name, slot }) => `${name} ${slot}`)).toEqual(['sides 0', 'move 1']);
    expect(recordOf(shape.fields[0].type)).toMatchObject({ size: 6, isTrivialForCalls: true });

    const adopt = debug.definitionOf('adopt')!.type;
    expect(spellType(adopt)).toBe('k::Owner (int *, k::Row<short, 3> &, int k::Base::*)');
    // A type unit of DWARF 4 does not show whether its destructor is `= default`.
    const isTrivial = name === 'cpp-types4.o' ? undefined : false;
    expect(adopt.kind === 'function' && recordOf(adopt.signature.returns!).isTrivialForCalls).toBe(isTrivial);
  },
);

test('the bytes that a caller gave are not changed by relocating', async () => {
  const bytes = Buffer.from(BUILT['dwarf5.o']);
  expect((await debugOf('k.o', { 'k.o': bytes })).definitionOf('k_count')).toBeDefined();
  expect(bytes.equals(BUILT['dwarf5.o'])).toBe(true);
});
