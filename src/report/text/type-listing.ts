/** A type as C source, with the offset and size of each member beside it, as pahole prints them. */
import type { ListedField, ListedType } from '../../model/declaration-list.js';
import { countOf, printable } from '../../model/phrases.js';
import type { Palette } from './style.js';

/** Source text, and the comment at its right. */
type Row = [code: string, comment?: string];

const INDENT = '    ';
/** A longer line pushes its own comment to the right, and no other. */
const MOST_CODE_WIDTH = 60;

export function typeLines(type: ListedType, palette: Palette): string[] {
  const { file, line, kind, name, enumerators } = type;
  const rows = enumerators?.map(({ name, value }): Row => [`${name} = ${value ?? '?'},`]) ?? recordRows(type);
  const width = rows.reduce((most, [code, comment]) => Math.max(most, comment ? code.length : 0), 0);
  const body = rows.map(([code, comment]) => {
    if (!comment)
      return INDENT + (code.trimStart().startsWith('/*') ? palette.faint(printable(code)) : printable(code));
    return `${INDENT}${printable(code).padEnd(Math.min(width, MOST_CODE_WIDTH))}  ${palette.faint(`/* ${comment} */`)}`;
  });
  const title = palette.strong(printable(name ? `${kind} ${name}` : kind));
  return [
    `${printable(file)}:${line}: ${title} {`,
    ...body,
    `};  ${palette.faint(`/* ${printable(summaryOf(type))} */`)}`,
  ];
}

function summaryOf({ size, align, unknownBecause, isTrivialForCalls }: ListedType): string {
  const passing = isTrivialForCalls === false ? ', not passed in registers' : '';
  return (unknownBecause ? `unknown: ${unknownBecause}` : `size ${size}, align ${align}`) + passing;
}

function recordRows(type: ListedType): Row[] {
  const { bases = [], tablePointers = [], virtuals = [], size } = type;
  const others: Placed[] = [
    ...tablePointers.map((offset): Placed => [offset * 8, [['<table pointer>', columns(offset * 8)]]]),
    ...bases.map(({ type: base, isVirtual, offset }): Placed => {
      const bitOffset = offset === undefined ? undefined : offset * 8;
      return [bitOffset ?? -1, [[`<${isVirtual ? 'virtual ' : ''}base> ${base}`, columns(bitOffset)]]];
    }),
  ];
  const slots = virtuals.map(({ signature, slot, isPure }): Row => [
    `virtual ${signature}${isPure ? ' = 0' : ''};`,
    `slot ${slot ?? '?'}`,
  ]);
  return [...memberRows(type, 0, size, others), ...slots];
}

/** Rows, after the offset by which they are ordered. */
type Placed = [bitOffset: number, rows: Row[]];

/** `start` is the offset of this record in the outermost one. */
function memberRows(
  { fields = [], holes = [] }: Pick<ListedField, 'fields' | 'holes'>,
  start: number | undefined,
  size: number | undefined,
  others: Placed[] = [],
): Row[] {
  const members = fields.map((field): Placed => {
    const offset = start === undefined || field.bitOffset === undefined ? undefined : start + field.bitOffset;
    return [field.bitOffset ?? Number.MAX_VALUE, fieldRows(field, offset)];
  });
  const gaps = holes.map(({ bitOffset, bitSize }): Placed => {
    const what = bitOffset + bitSize === size! * 8 ? 'padding' : 'hole';
    return [bitOffset + 0.5, [[`/* ${what}: ${amountOf(bitSize)} */`]]];
  });
  return [...others, ...members, ...gaps].sort(([a], [b]) => a - b).flatMap(([, rows]) => rows);
}

function fieldRows(field: ListedField, offset: number | undefined): Row[] {
  const { name, type, declaration, bitWidth, size } = field;
  const comment = columns(offset, size, bitWidth !== undefined);
  if (!field.fields) return [[`${declaration}${bitWidth === undefined ? '' : ` : ${bitWidth}`};`, comment]];
  const inner = memberRows(field, offset, size).map(([code, right]): Row => [INDENT + code, right]);
  return [[`${type} {`], ...inner, [name ? `} ${name};` : '};', comment]];
}

/** The offset in bytes, for a bit-field with the bit in that byte, and the size of the type. */
function columns(bitOffset: number | undefined, size?: number, isBitField = false): string {
  const byte = bitOffset === undefined ? '?' : String(Math.floor(bitOffset / 8));
  const bit = isBitField && bitOffset !== undefined ? `:${bitOffset % 8}` : '';
  return `${byte.padStart(5)}${bit.padEnd(2)} ${String(size ?? '').padStart(5)}`;
}

function amountOf(bits: number): string {
  const parts = [bits >= 8 && countOf(Math.floor(bits / 8), 'byte'), bits % 8 > 0 && countOf(bits % 8, 'bit')];
  return parts.filter(Boolean).join(' and ');
}
