import type { Bytes } from '../bytes.js';
import { readHeader } from '../coff/header.js';
import { type CoffFile, openCoff, type Section } from '../coff/sections.js';
import { MAX_IMAGE_SECTIONS, MAX_NAME_BYTES } from '../limits.js';
import type { Region } from '../region.js';

const PE32_PLUS = 0x20b;
const USUAL_NAME_BYTES = 512;

export const EXPORT_DIRECTORY = 0;
export const IMPORT_DIRECTORY = 1;

/** A DLL or an executable, whose tables refer to each other by relative virtual address. */
export class Image {
  readonly file: CoffFile;
  readonly is64: boolean;
  readonly base: number;
  readonly linkerVersion: number;
  private readonly optionalHeader: Bytes;

  constructor(region: Region) {
    const offset = region.read(0x3c, 4, 'the DOS header').u32(0);
    if (region.read(offset, 4, 'the PE header').latin1(0, 4) !== 'PE\0\0') {
      throw region.refusal('looks like a DOS or 16-bit Windows program, a format that is not read');
    }
    const header = readHeader(region, offset + 4);
    if (header.sectionCount > MAX_IMAGE_SECTIONS)
      throw region.refusal(`has more sections than the limit of ${MAX_IMAGE_SECTIONS}`);
    this.optionalHeader = region.read(offset + 24, header.sectionsOffset - offset - 24, 'the optional header');
    this.is64 = this.optionalHeader.u16(0) === PE32_PLUS;
    this.linkerVersion = this.optionalHeader.u8(2);
    this.base = this.optionalHeader.word(this.is64 ? 24 : 28, this.is64);
    this.file = openCoff(region, header);
  }

  directory(index: number): { address: number; size: number } | undefined {
    const countAt = this.is64 ? 108 : 92;
    if (index >= this.optionalHeader.u32(countAt)) return undefined;
    const at = countAt + 4 + index * 8;
    const address = this.optionalHeader.u32(at);
    return address === 0 ? undefined : { address, size: this.optionalHeader.u32(at + 4) };
  }

  sectionAt(address: number): Section | undefined {
    return this.file.sections.find(
      (each) => address >= each.address && address < each.address + (each.virtualSize || each.size),
    );
  }

  read(address: number, length: number, what: string): Bytes {
    return this.file.region.read(length === 0 ? 0 : this.offsetOf(address, what), length, what);
  }

  cString(address: number): string {
    const { region } = this.file;
    const offset = this.offsetOf(address, 'a name');
    const start = region.readUpTo(offset, USUAL_NAME_BYTES, 'the file');
    const whole = start.indexOf(0, 0, start.length) >= 0 ? start : region.readUpTo(offset, MAX_NAME_BYTES, 'the file');
    return whole.cString(0);
  }

  private offsetOf(address: number, what: string): number {
    const section = this.sectionAt(address);
    if (!section) throw this.optionalHeader.damaged(0, `${what} is at an address that no section holds`);
    return section.offset + address - section.address;
  }
}
