/** The attributes that change a size or an alignment. */
import type { Type } from '../../../model/type.js';
import { integerNamed } from '../../../types/layout/enums.js';
import { extentOf } from '../../../types/layout/extent.js';
import { biggestAlignOf } from '../../../types/layout/scalars.js';
import { unqualified } from '../../../types/parts.js';
import { type Attribute, attributesIn } from '../attributes.js';
import { Source, type Span } from '../source.js';
import { countIn } from './expressions.js';
import { integerTypeOf } from './integers.js';
import type { Names, Site } from './site.js';

const VECTORS = /^(vector_size|ext_vector_type|neon_vector_type|neon_polyvector_type)$/;
const MODE_BITS: Record<string, number> = { QI: 8, byte: 8, HI: 16, SI: 32, DI: 64, TI: 128 };
const FLOAT_MODES: Record<string, string> = { SF: 'float', DF: 'double' };

const isDeclspec = ({ token }: Attribute): boolean => token.text.endsWith('declspec');
const isGnu = ({ token }: Attribute): boolean => token.text.startsWith('__attribute');

export function has(attributes: readonly Attribute[], name: string): boolean {
  return attributes.some((attribute) => attribute.name === name);
}

/** Those of a body: after its keyword, a `__declspec` before that, and GNU's after its `}`. */
export function attributesOfBody({ source, key, open }: Site): Attribute[] {
  const { lifted } = source;
  const end = source.after(open);
  return [
    ...attributesIn(lifted, source.keyword(key - 1) ? key - 1 : key, key).filter(isDeclspec),
    ...attributesIn(lifted, key + 1, open),
    ...attributesIn(lifted, end, end).filter(isGnu),
  ];
}

/** Whether an attribute that stands before this token belongs to a body, and not to what is declared with it. */
export function belongsToBody(source: Source, { index, attribute }: { index: number; attribute: Attribute }): boolean {
  return source.text(index - 1) === '}' && isGnu(attribute);
}

/** Those of a typedef's that are not its body's, if the statement has one. */
export function attributesOfTypedef(attributes: Attribute[], source: Source, statement: Span): Attribute[] {
  if (attributes.length === 0) return attributes;
  const end = source.after(source.find(statement, '{'));
  const ofBody = end <= statement.end ? attributesIn(source.lifted, end, end).filter(isGnu) : [];
  return attributes.filter((attribute) => !ofBody.includes(attribute));
}

/** The greatest alignment that they ask for: nothing if none does, and NaN if one cannot be worked out. */
export function alignAskedBy(attributes: readonly Attribute[], names: Names): number | undefined {
  const { target } = names.unit;
  const aligns = attributes.flatMap((attribute) => {
    const { name } = attribute;
    if (name !== 'aligned' && name !== 'alignas' && !(name === 'align' && isDeclspec(attribute))) return [];
    if (attribute.arguments.length === 0) return biggestAlignOf(target);
    const source = new Source(attribute.arguments, names.unit.language);
    const span = { start: 0, end: source.tokens.length };
    const count = countIn(source, span, names);
    const type = count === undefined && name === 'alignas' ? names.typeIn(source, span) : undefined;
    const align = type ? extentOf(type, target)?.align : count;
    return align === 0 ? [] : Number.isInteger(Math.log2(align ?? NaN)) ? align! : NaN;
  });
  return aligns.length > 0 ? aligns.reduce((a, b) => Math.max(a, b)) : undefined;
}

/** The width in bits that `mode` asks for. */
export function modeBitsOf(attribute: Attribute, { unit }: Names): number | undefined {
  const mode = modeOf(attribute);
  const wordBits = /64$/.test(unit.target.arch) && unit.target.format !== 'wasm' ? 64 : unit.target.bits;
  return mode === 'pointer' ? unit.target.bits : mode === 'word' ? wordBits : MODE_BITS[mode];
}

function modeOf(attribute: Attribute): string {
  return attribute.arguments[0]?.text.replace(/^__|__$/g, '') ?? '';
}

/** The type as `mode` and the vector attributes alter it. */
export function alteredBy(attributes: readonly Attribute[], type: Type, names: Names): Type {
  return attributes.reduce((plain, attribute): Type => {
    const { name } = attribute;
    if (name !== 'mode' && name !== 'altivec' && !VECTORS.test(name)) return plain;
    const altered = name === 'mode' ? withMode(plain, attribute, names) : vectorOf(plain, attribute, names);
    return altered ?? { kind: 'unknown', text: `__attribute__((${name}))` };
  }, type);
}

/** What a typedef with these attributes names. */
export function typedefOf(name: string, type: Type, attributes: readonly Attribute[], names: Names): Type {
  const align = alignAskedBy(attributes, names);
  if (Number.isNaN(align)) return { kind: 'unknown', text: name };
  const altered = alteredBy(attributes, type, names);
  return align ? { kind: 'typedef', name, type: altered, align } : { kind: 'typedef', name, type: altered };
}

function withMode(type: Type, attribute: Attribute, names: Names): Type | undefined {
  const [integer, bits] = [integerTypeOf(type, names.unit), modeBitsOf(attribute, names)];
  const name = integer && bits ? integerNamed({ ...integer, bits }, names.unit.target) : FLOAT_MODES[modeOf(attribute)];
  return typeof name === 'string' ? { kind: 'builtin', name, isSizedByMode: true } : undefined;
}

/** `vector_size` counts bytes, and the others elements, of which three take the room of four. */
function vectorOf(type: Type, attribute: Attribute, names: Names): Type | undefined {
  const element = unqualified(type);
  const source = new Source(attribute.arguments, names.unit.language);
  const count = countIn(source, { start: 0, end: source.tokens.length }, names);
  const size = extentOf(element, names.unit.target)?.size;
  if (element.kind !== 'builtin' || !count || !size) return undefined;
  const vectorSize = 2 ** Math.ceil(Math.log2(attribute.name === 'vector_size' ? count : count * size));
  return { kind: 'builtin', name: `${element.name} __attribute__((vector_size(${vectorSize})))`, vectorSize };
}
