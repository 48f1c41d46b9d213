/** A compilation, partial or type unit: where the values of its entries lead. */
import type { Bytes } from '../binaries/bytes.js';
import { Cursor } from '../binaries/cursor.js';
import { cached, lazy, memoize } from '../model/collections.js';
import { type Abbreviation, type AbbreviationTable, readAbbreviations } from './abbreviations.js';
import { Attribute, Form } from './codes.js';
import { Entry, type Unit } from './entry.js';
import { type Format, readFixed, readSignature, readUnsigned } from './forms.js';
import { readFileNames } from './line-header.js';
import { readRangeListStarts, readRangeStarts } from './ranges.js';
import { sharedTables } from './shared-tables.js';
import type { UnitHeader } from './unit-header.js';

/** What a unit needs of the file that it is in. */
export interface UnitFile {
  load(section: string): Bytes;
  entryAt(offset: number): Entry;
  typeWith(signature: string): Entry | undefined;
  supplement(): UnitFile | undefined;
  /** For a .dwo: the unit in the binary that has its addresses and its line table. */
  skeleton?: FileUnit;
}

const STRING_INDEXES = [Form.Strx, Form.Strx1, Form.Strx2, Form.Strx3, Form.Strx4, Form.GnuStrIndex];

/** Every unit names the same few types, so each string is decoded once. */
const stringsIn = memoize((section: Bytes) => cached((offset: number) => section.cString(offset)));

const abbreviationsAt = sharedTables<AbbreviationTable>();
const fileNamesAt = sharedTables<(string | undefined)[]>();

export class FileUnit implements Unit {
  readonly root: Entry;
  private readonly abbreviations: AbbreviationTable;
  private readonly fileNames = lazy(() => this.readFileNames());
  private readonly stringOffsetsBase = lazy(() => this.baseOf(Attribute.StrOffsetsBase, 4));

  constructor(
    private readonly file: UnitFile,
    readonly header: UnitHeader,
  ) {
    const { abbreviationOffset: offset, version, addressSize, offsetSize } = header;
    const variant = `${version} ${addressSize} ${offsetSize}`;
    const read = (cursor: Cursor): AbbreviationTable => readAbbreviations(cursor, header);
    this.abbreviations = abbreviationsAt(file.load('debug_abbrev'), offset, read, variant);
    this.root = this.entryAt(header.firstEntry);
  }

  abbreviation(code: number, offset: number): Abbreviation {
    const abbreviation = this.abbreviations.get(code);
    if (!abbreviation) throw this.header.section.damaged(offset, 'an entry has an abbreviation that is not defined');
    return abbreviation;
  }

  entryAt(offset: number): Entry {
    const { section, firstEntry, end } = this.header;
    if (offset < firstEntry || offset >= end) throw section.damaged(offset, 'a reference leads outside its unit');
    const cursor = new Cursor(section, offset);
    return new Entry(this, offset, this.abbreviation(cursor.uleb(), offset), cursor.at);
  }

  string(cursor: Cursor, form: Form, format: Format = this.header): string | undefined {
    const { file } = this;
    if (form === Form.String) return cursor.cString();
    const value = readUnsigned(cursor, form, format);
    if (form === Form.Strp) return stringsIn(file.load('debug_str'))(value);
    if (form === Form.LineStrp) return stringsIn(file.load('debug_line_str'))(value);
    if (form === Form.StrpSup || form === Form.GnuStrpAlt) {
      const strings = file.supplement()?.load('debug_str');
      return strings && stringsIn(strings)(value);
    }
    if (!STRING_INDEXES.includes(form)) throw cursor.bytes.damaged(cursor.at, 'a name is not stored as a string');
    const offset = itemOf(file.load('debug_str_offsets'), this.stringOffsetsBase(), value, format.offsetSize);
    return stringsIn(file.load('debug_str'))(offset);
  }

  reference(cursor: Cursor, form: Form): Entry | undefined {
    if (form === Form.RefSig8) return this.file.typeWith(readSignature(cursor));
    const value = readUnsigned(cursor, form, this.header);
    if (form >= Form.Ref1 && form <= Form.RefUdata) return this.entryAt(this.header.offset + value);
    if (form === Form.RefAddr) return this.file.entryAt(value);
    if (form === Form.GnuRefAlt || form === Form.RefSup4 || form === Form.RefSup8)
      return this.file.supplement()?.entryAt(value);
    throw cursor.bytes.damaged(cursor.at, 'a reference is not stored as one');
  }

  indexedAddress(index: number): number {
    const { root, file, header } = this.file.skeleton ?? this;
    const base = root.sectionOffset(Attribute.AddrBase) ?? root.sectionOffset(Attribute.GnuAddrBase) ?? 0;
    return itemOf(file.load('debug_addr'), base, index, header.addressSize);
  }

  rangeStarts(value: number, isIndex: boolean): number[] {
    const { skeleton } = this.file;
    const { root, file } = skeleton ?? this;
    const { version, offsetSize } = this.header;
    const start = root.address(Attribute.LowPc) ?? 0;
    if (version < 5) {
      const base = skeleton?.root.sectionOffset(Attribute.GnuRangesBase) ?? 0;
      return readRangeStarts(new Cursor(file.load('debug_ranges'), base + value), this, start);
    }
    const lists = this.file.load('debug_rnglists');
    const base = this.baseOf(Attribute.RnglistsBase, 8);
    const offset = isIndex ? base + itemOf(lists, base, value, offsetSize) : value;
    return readRangeListStarts(new Cursor(lists, offset), this, start);
  }

  fileName(index: number): string | undefined {
    return this.fileNames()[index];
  }

  private readFileNames(): (string | undefined)[] {
    const { skeleton } = this.file;
    const offset = this.root.sectionOffset(Attribute.StmtList);
    if (offset === undefined) return skeleton?.fileNames() ?? [];
    const folder = (skeleton ?? this).root.string(Attribute.CompDir);
    return fileNamesAt(this.file.load('debug_line'), offset, (cursor) => readFileNames(cursor, this, folder));
  }

  /** Where the unit's part of a table starts. A split unit does not say: it is after the table's length and header. */
  private baseOf(attribute: Attribute, headerSize: number): number {
    const { version, offsetSize } = this.header;
    return this.root.sectionOffset(attribute) ?? (version < 5 ? 0 : headerSize + (offsetSize === 8 ? 12 : 4));
  }
}

function itemOf(table: Bytes, base: number, index: number, width: number): number {
  return readFixed(new Cursor(table, base + index * width), width);
}
