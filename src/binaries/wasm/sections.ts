import { Cursor } from '../cursor.js';
import { MAX_IMAGE_SECTIONS } from '../limits.js';
import type { Region } from '../region.js';

const CUSTOM = 0;
const NAMES_BY_ID: Record<number, string> = { 2: 'import', 5: 'memory', 7: 'export', 10: 'code', 11: 'data' };
const LONGEST_PREAMBLE = 64;

interface Extent {
  offset: number;
  size: number;
}

/** The sections of a module. A custom one goes by its name after a dot, such as ".linking". */
export class Sections {
  /** In the order by which symbols refer to them. */
  readonly names: string[] = [];
  private readonly extents = new Map<string, Extent>();

  constructor(private readonly region: Region) {
    for (let offset = 8, count = 0; offset < region.size; count++) {
      if (count > MAX_IMAGE_SECTIONS) throw region.refusal(`has more sections than the limit of ${MAX_IMAGE_SECTIONS}`);
      const header = this.preambleAt(offset);
      const id = header.u8();
      const size = header.uleb();
      const end = offset + header.at + size;
      if (end > region.size) throw region.damaged(offset, 'a section is cut off');
      const name = id === CUSTOM ? this.customName(offset, header) : NAMES_BY_ID[id];
      this.names.push(name ?? '');
      if (name) this.extents.set(name, { offset: offset + header.at, size: end - offset - header.at });
      offset = end;
    }
  }

  has(name: string): boolean {
    return this.extents.has(name);
  }

  open(name: string): Cursor | undefined {
    const extent = this.extents.get(name);
    return extent && new Cursor(this.region.read(extent.offset, extent.size, `the ${name} section`));
  }

  /** Visits the entries of the code or data section without reading their bodies. `visit` gives a body's size. */
  walk(name: string, visit: (preamble: Cursor, offsetInSection: number) => number): void {
    const extent = this.extents.get(name);
    if (!extent) return;
    const head = this.preambleAt(extent.offset);
    const count = head.uleb();
    this.region.checkSymbolCount(count);
    for (let index = 0, at = head.at; index < count; index++) {
      const preamble = this.preambleAt(extent.offset + at);
      at += visit(preamble, at) + preamble.at;
      if (at > extent.size) throw preamble.bytes.damaged(0, `an entry reaches outside the ${name} section`);
    }
  }

  private customName(offset: number, header: Cursor): string {
    const length = header.uleb();
    const name = this.region.read(offset + header.at, length, "a section's name").name(0, length);
    header.at += length;
    return `.${name}`;
  }

  private preambleAt(offset: number): Cursor {
    return new Cursor(this.region.readUpTo(offset, LONGEST_PREAMBLE, 'the file'));
  }
}

/** The parts of "linking", "name" and "dylink.0", by type. */
export function subsectionsOf(section: Cursor | undefined): Map<number, Cursor> {
  const subsections = new Map<number, Cursor>();
  while (section && !section.isAtEnd) subsections.set(section.u8(), new Cursor(section.sized()));
  return subsections;
}
