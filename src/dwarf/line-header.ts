/** The names of a unit's source files, which are in the header of its line table. */
import type { Cursor } from '../binaries/cursor.js';
import type { Form } from './codes.js';
import type { Unit } from './entry.js';
import {
  type Format,
  readFixed,
  readInitialLength,
  readUnsigned,
  skipVariable,
  VARIABLE_WIDTH,
  widthOf,
} from './forms.js';

const LNCT_PATH = 1;
const LNCT_DIRECTORY_INDEX = 2;

interface Row {
  path: string | undefined;
  directory: number;
}

/** By the number that DW_AT_decl_file gives. A file under `home`, the folder of the compilation, is relative to it. */
export function readFileNames(cursor: Cursor, unit: Unit, home: string | undefined): (string | undefined)[] {
  const { offsetSize } = readInitialLength(cursor);
  const version = readFixed(cursor, 2);
  // The sizes of an address and a segment, the header's length, and four or five numbers for the line program.
  cursor.at += (version >= 5 ? 2 : 0) + offsetSize + (version >= 4 ? 5 : 4);
  const opcodeBase = cursor.u8();
  cursor.at += opcodeBase - 1;

  const format = { ...unit.header, offsetSize };
  const folders = version >= 5 ? readRows(cursor, unit, format) : readOldRows(cursor, 0);
  const files = version >= 5 ? readRows(cursor, unit, format) : readOldRows(cursor, 3);
  const inside = `${home ?? folders[0]?.path}/`;
  return files.map(({ path, directory }) => {
    const folder = directory === 0 ? undefined : folders[directory]?.path;
    const whole = path !== undefined && folder && !/^([A-Za-z]:)?[\\/]/.test(path) ? `${folder}/${path}` : path;
    return (whole?.startsWith(inside) ? whole.slice(inside.length) : whole)?.replace(/^(\.\/)+/, '');
  });
}

/** A name and some numbers each, up to an empty name. They count from 1. */
function readOldRows(cursor: Cursor, numberCount: number): Row[] {
  const rows: Row[] = [{ path: undefined, directory: 0 }];
  for (let path = cursor.cString(); path !== ''; path = cursor.cString()) {
    const [directory = 0] = Array.from({ length: numberCount }, () => cursor.uleb());
    rows.push({ path, directory });
  }
  return rows;
}

/** The columns with their forms, and then the rows. */
function readRows(cursor: Cursor, unit: Unit, format: Format): Row[] {
  const columns = Array.from({ length: cursor.u8() }, () => ({ content: cursor.uleb(), form: cursor.uleb() as Form }));
  if (!columns.some(({ content }) => content === LNCT_PATH) && cursor.bytes.u8(cursor.at) !== 0)
    throw cursor.bytes.damaged(cursor.at, 'its source files have no names');
  return cursor.vector(() => {
    const row: Row = { path: undefined, directory: 0 };
    for (const { content, form } of columns) {
      if (content === LNCT_PATH) row.path = unit.string(cursor, form, format);
      else if (content === LNCT_DIRECTORY_INDEX) row.directory = readUnsigned(cursor, form, format);
      else if (widthOf(form, format) === VARIABLE_WIDTH) skipVariable(cursor, form, format);
      else cursor.at += widthOf(form, format);
    }
    return row;
  });
}
