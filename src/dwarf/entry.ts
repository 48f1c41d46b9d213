/** One debugging information entry. It holds only its position, and reads an attribute when that is asked for. */
import type { Bytes } from '../binaries/bytes.js';
import { Cursor } from '../binaries/cursor.js';
import type { InputError } from '../model/errors.js';
import type { Abbreviation } from './abbreviations.js';
import { Attribute, Form, type Tag } from './codes.js';
import { type Format, readBlock, readConstant, readIndirect, readSignature, readUnsigned } from './forms.js';
import { MAX_ENTRY_NESTING } from './limits.js';
import { skipFirst, skipToSibling, skipValues } from './skip.js';
import type { UnitHeader } from './unit-header.js';

/** What entries need of their unit: the values that are stored outside them. */
export interface Unit {
  readonly header: UnitHeader;
  readonly root: Entry;
  abbreviation(code: number, offset: number): Abbreviation;
  entryAt(offset: number): Entry;
  /** A line table may have another `format` than its unit. */
  string(cursor: Cursor, form: Form, format?: Format): string | undefined;
  /** Nothing if it is in a file that is absent. */
  reference(cursor: Cursor, form: Form): Entry | undefined;
  indexedAddress(index: number): number;
  /** Where each stretch of code in a range list starts. */
  rangeStarts(value: number, isIndex: boolean): number[];
  fileName(index: number): string | undefined;
}

export class Entry {
  readonly tag: Tag;

  constructor(
    readonly unit: Unit,
    readonly offset: number,
    private readonly abbreviation: Abbreviation,
    private readonly valuesAt: number,
  ) {
    this.tag = abbreviation.tag;
  }

  get name(): string | undefined {
    return this.string(Attribute.Name);
  }

  has(attribute: Attribute): boolean {
    return this.abbreviation.attributes.includes(attribute);
  }

  flag(attribute: Attribute): boolean {
    return this.read(attribute, (cursor, form) => form === Form.FlagPresent || cursor.u8() !== 0) ?? false;
  }

  constant(attribute: Attribute): bigint | undefined {
    const { attributes, constants } = this.abbreviation;
    return constants?.[attributes.indexOf(attribute)] ?? this.read(attribute, readConstant);
  }

  /** A constant that fits a number. One of eight bytes is taken as signed, which is how clang writes -1. */
  number(attribute: Attribute): number | undefined {
    const value = Number(BigInt.asIntN(64, this.constant(attribute) ?? 1n << 62n));
    return Number.isSafeInteger(value) ? value : undefined;
  }

  sectionOffset(attribute: Attribute): number | undefined {
    return this.read(attribute, (cursor, form) => readUnsigned(cursor, form, this.unit.header));
  }

  string(attribute: Attribute): string | undefined {
    return this.read(attribute, (cursor, form) => this.unit.string(cursor, form));
  }

  reference(attribute: Attribute): Entry | undefined {
    return this.read(attribute, (cursor, form) => this.unit.reference(cursor, form));
  }

  block(attribute: Attribute): Bytes | undefined {
    return this.read(attribute, readBlock);
  }

  signature(attribute: Attribute): string | undefined {
    return this.read(attribute, readSignature);
  }

  address(attribute: Attribute): number | undefined {
    return this.read(attribute, (cursor, form) => {
      const value = readUnsigned(cursor, form, this.unit.header);
      return form === Form.Addr ? value : this.unit.indexedAddress(value);
    });
  }

  rangeStarts(): number[] | undefined {
    return this.read(Attribute.Ranges, (cursor, form) =>
      this.unit.rangeStarts(readUnsigned(cursor, form, this.unit.header), form === Form.Rnglistx),
    );
  }

  children(): Entry[] {
    const children: Entry[] = [];
    this.walk(
      () => true,
      (child) => void children.push(child),
    );
    return children;
  }

  /**
   * Visits the children that are wanted, in order, and makes no object for the others. The children of a child are
   * treated likewise if `visit` returns true.
   */
  walk(
    isWanted: (abbreviation: Abbreviation) => boolean,
    visit: (entry: Entry, parent: Entry) => boolean | void,
  ): void {
    if (!this.abbreviation.hasChildren) return;
    const { unit } = this;
    const { header } = unit;
    const cursor = new Cursor(header.section, this.valuesAt);
    skipValues(cursor, this.abbreviation, header);
    const parents: Entry[] = [this];
    // How many levels of children are being passed over.
    let skipped = 0;
    while (parents.length > 0 && cursor.at < header.end) {
      const offset = cursor.at;
      const code = cursor.uleb();
      if (code === 0) {
        if (skipped > 0) skipped--;
        else parents.pop();
        continue;
      }
      const abbreviation = unit.abbreviation(code, offset);
      const entry =
        skipped === 0 && isWanted(abbreviation) ? new Entry(unit, offset, abbreviation, cursor.at) : undefined;
      const isEntered = entry !== undefined && visit(entry, parents[parents.length - 1]!) === true;
      if (!isEntered && abbreviation.hasSibling && skipToSibling(cursor, abbreviation, header)) continue;
      skipValues(cursor, abbreviation, header);
      if (!abbreviation.hasChildren) continue;
      if (isEntered) parents.push(entry);
      else skipped++;
      if (parents.length + skipped > MAX_ENTRY_NESTING)
        throw header.section.damaged(offset, `entries are nested deeper than the limit of ${MAX_ENTRY_NESTING}`);
    }
  }

  damaged(problem: string): InputError {
    return this.unit.header.section.damaged(this.offset, problem);
  }

  private read<Value>(attribute: Attribute, readValue: (cursor: Cursor, form: Form) => Value): Value | undefined {
    const index = this.abbreviation.attributes.indexOf(attribute);
    if (index < 0) return undefined;
    const { header } = this.unit;
    const cursor = new Cursor(header.section, this.valuesAt);
    skipFirst(index, cursor, this.abbreviation, header);
    const form = this.abbreviation.forms[index]!;
    return readValue(cursor, form === Form.Indirect ? readIndirect(cursor) : form);
  }
}
