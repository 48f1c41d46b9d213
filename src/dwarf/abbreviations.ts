/** .debug_abbrev: the shapes of entries, which hold only a shape's number and their values. */
import type { Cursor } from '../binaries/cursor.js';
import { Attribute, Form, type Tag } from './codes.js';
import { type Format, readLeb, VARIABLE_WIDTH, widthOf } from './forms.js';
import { MAX_ATTRIBUTES } from './limits.js';

export interface Abbreviation {
  tag: Tag;
  hasChildren: boolean;
  attributes: Attribute[];
  /** The next three go with `attributes`. */
  forms: Form[];
  widths: number[];
  /** The values that are kept here, and not in each entry. */
  constants: bigint[] | undefined;
  /** Of all the values together, unless one varies. */
  width: number;
  /** Whether it says where the entry's children end. */
  hasSibling: boolean;
}

export type AbbreviationTable = ReadonlyMap<number, Abbreviation>;

export function readAbbreviations(cursor: Cursor, format: Format): AbbreviationTable {
  const table = new Map<number, Abbreviation>();
  for (let code = cursor.uleb(); code !== 0; code = cursor.isAtEnd ? 0 : cursor.uleb())
    table.set(code, readAbbreviation(cursor, format));
  return table;
}

function readAbbreviation(cursor: Cursor, format: Format): Abbreviation {
  const tag = cursor.uleb();
  const hasChildren = cursor.u8() !== 0;
  const attributes: Attribute[] = [];
  const forms: Form[] = [];
  let constants: bigint[] | undefined;
  for (let name = cursor.uleb(), form = cursor.uleb(); name !== 0; name = cursor.uleb(), form = cursor.uleb()) {
    if (form === Form.ImplicitConst) (constants ??= [])[forms.length] = readLeb(cursor, true);
    attributes.push(name);
    if (forms.push(form) > MAX_ATTRIBUTES)
      throw cursor.bytes.damaged(cursor.at, `an entry has more attributes than the limit of ${MAX_ATTRIBUTES}`);
  }
  const widths = forms.map((form) => widthOf(form, format));
  const width = widths.includes(VARIABLE_WIDTH) ? VARIABLE_WIDTH : widths.reduce((sum, each) => sum + each, 0);
  const hasSibling = attributes.includes(Attribute.Sibling);
  return { tag, hasChildren, attributes, forms, widths, constants, width, hasSibling };
}
