import { expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { withRegion } from '../../src/binaries/region.js';
import { Attribute, Form, Tag } from '../../src/dwarf/codes.js';
import { readDwarf } from '../../src/dwarf/read.js';
import { spellType } from '../../src/types/spell.js';
import { BUILT, debugOf } from './support.js';

const [UNIT, VARIABLE, POINTER, NAMESPACE, FUNCTION, PARAMETER, COPY] = [1, 2, 3, 4, 5, 6, 7];
const TYPE = [Attribute.Type, Form.Ref4];
const ABBREVIATIONS = [
  [UNIT, 0x11, 1, Attribute.Language, Form.Data1],
  [VARIABLE, Tag.Variable, 0, Attribute.Name, Form.String, Attribute.External, Form.FlagPresent, ...TYPE],
  [POINTER, Tag.PointerType, 0, ...TYPE],
  [NAMESPACE, Tag.Namespace, 1],
  [FUNCTION, Tag.SubroutineType, 1, ...TYPE],
  [PARAMETER, Tag.FormalParameter, 0, ...TYPE],
  [COPY, Tag.Variable, 0, Attribute.AbstractOrigin, Form.Ref4],
].flatMap((each) => [...each, 0, 0]);
/** Where the entries start that follow the unit's own and the variable's. */
const START = 20;

const u32 = (value: number) => [0, 8, 16, 24].map((shift) => (value >> shift) & 0xff);

/** The type of the variable `v` in a unit of DWARF 4. It is the first of these entries. */
function typeIn(entries: number[], abbreviations = ABBREVIATIONS) {
  const body = [4, 0, ...u32(0), 8, UNIT, 2, VARIABLE, 0x76, 0, ...u32(START), ...entries, 0];
  const sections = { debug_info: [...u32(body.length), ...body], debug_abbrev: [...abbreviations, 0] };
  const load = (name: string) => {
    const files = filesFrom({ binaries: { [name]: Uint8Array.from(sections[name] ?? []) } });
    return withRegion(files, name, (region) => region.read(0, region.size, 'the section'));
  };
  const find = readDwarf(
    { load },
    (read) => read(),
    () => {},
  );
  return find({ names: ['v'], isVersioned: false })!.type;
}

/** Pointers to pointers, and then to an entry that is no type. */
const pointers = (count: number) => [
  ...Array.from({ length: count }, (_, index) => [POINTER, ...u32(START + 5 * (index + 1))]).flat(),
  ...[NAMESPACE, 0],
];

test('types may be nested up to a limit', () => {
  expect(spellType(typeIn(pointers(200)))).toBe(`? ${'*'.repeat(200)}`);
  expect(() => typeIn(pointers(300))).toThrow('a type is nested deeper than the limit of 256');
  expect(() => typeIn([POINTER, ...u32(START)])).toThrow('a type is nested deeper than the limit of 256');
});

test('so may entries', () => {
  const nested = (depth: number) => [...Array(depth).fill(NAMESPACE), ...Array(depth).fill(0)];
  expect(typeIn(nested(1900)).kind).toBe('unknown');
  expect(() => typeIn(nested(2100))).toThrow('entries are nested deeper than the limit of 2000');
});

test('a type that doubles at each level stays small', () => {
  const level = (_, index: number) => {
    const next = u32(START + 11 * (index + 1));
    return [FUNCTION, ...next, PARAMETER, ...next, 0];
  };
  expect(spellType(typeIn([...Array.from({ length: 100 }, level).flat(), NAMESPACE, 0])).length).toBeLessThan(100_000);
});

test('an entry may not be its own origin, lead outside its unit or have endless attributes', () => {
  expect(() => typeIn([COPY, ...u32(START)])).toThrow('an entry is its own origin');
  expect(() => typeIn([POINTER, ...u32(9999)])).toThrow('a reference leads outside its unit');
  const endless = [9, Tag.Variable, 0, ...Array(200).fill([Attribute.External, Form.FlagPresent]).flat(), 0, 0];
  expect(() => typeIn([], [...ABBREVIATIONS, ...endless])).toThrow('more attributes than the limit of 128');
});

test.each([
  [2 ** 40, 'is larger than the limit of 500 MB'],
  [100 << 20, "is more than the limit of 256 times the file's size"],
  [20, 'cannot be decompressed'],
  [20_000, 'cannot be decompressed'],
])('a compressed section that claims %d bytes %s', async (size, problem) => {
  const bytes = Buffer.from(BUILT['dwarf64.o']);
  bytes.writeBigUInt64BE(BigInt(size), bytes.indexOf('ZLIB') + 4);
  const debug = await debugOf('k.o', { 'k.o': bytes });
  expect(debug.definitionOf('k_count')).toBeUndefined();
  expect(debug.problems()).toEqual([expect.stringMatching(`^damaged: k.o: .*the section .debug_info ${problem}$`)]);
});
