/** Moving past the values of an entry without reading them. */
import type { Cursor } from '../binaries/cursor.js';
import type { Abbreviation } from './abbreviations.js';
import { Attribute, Form } from './codes.js';
import { readUnsigned, skipVariable, VARIABLE_WIDTH } from './forms.js';
import type { UnitHeader } from './unit-header.js';

export function skipValues(cursor: Cursor, abbreviation: Abbreviation, header: UnitHeader): void {
  if (abbreviation.width === VARIABLE_WIDTH) skipFirst(abbreviation.forms.length, cursor, abbreviation, header);
  else cursor.at += abbreviation.width;
}

export function skipFirst(count: number, cursor: Cursor, { forms, widths }: Abbreviation, header: UnitHeader): void {
  for (let index = 0; index < count; index++) {
    if (widths[index] === VARIABLE_WIDTH) skipVariable(cursor, forms[index]!, header);
    else cursor.at += widths[index]!;
  }
}

/** False, with the cursor unmoved, if the sibling is not given as an offset into the unit. */
export function skipToSibling(cursor: Cursor, abbreviation: Abbreviation, header: UnitHeader): boolean {
  const index = abbreviation.attributes.indexOf(Attribute.Sibling);
  const form = abbreviation.forms[index]!;
  if (form < Form.Ref1 || form > Form.RefUdata) return false;
  skipFirst(index, cursor, abbreviation, header);
  const sibling = header.offset + readUnsigned(cursor, form, header);
  if (sibling < cursor.at || sibling > header.end)
    throw cursor.bytes.damaged(cursor.at, 'an entry has a false sibling');
  cursor.at = sibling;
  return true;
}
