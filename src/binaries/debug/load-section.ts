/** Makes of a file's sections what a link would: one of each name, decompressed and relocated. */
import { cached, lazy } from '../../model/collections.js';
import type { Bytes } from '../bytes.js';
import { ChunkReader } from '../chunks.js';
import { MAX_DEBUG_EXPANSION, MAX_TABLE_MEGABYTES } from '../limits.js';
import { Region } from '../region.js';
import type { Container, Relocation, StoredSection } from './container.js';
import { contentOf } from './decompress.js';

/** Gives a section by ELF's name for it without the dot, such as `debug_info`. One that is absent is empty. */
export type SectionLoader = (name: string) => Bytes;

/** The sections that an object may have several of, and that others refer to by offset. */
const JOINED = ['debug_info', 'debug_abbrev', 'debug_str', 'debug_line_str', 'debug_line', 'debug_rnglists'];

/** Each section is read once. `suffix` is `.dwo` for the sections of split DWARF. */
export function sectionLoader(container: Container, suffix = ''): SectionLoader {
  const starts = lazy(() => startsOfParts(container));
  return cached((name: string) => load(container, name + suffix, (section) => starts().get(section) ?? 0));
}

function startsOfParts(container: Container): Map<number, number> {
  const starts = new Map<number, number>();
  for (const name of JOINED) {
    let start = 0;
    for (const { index, size } of container.sections(name)) starts.set(index, (start += size) - size);
  }
  return starts;
}

function load(container: Container, name: string, startOf: (section: number) => number): Bytes {
  const { region } = container;
  const parts = container.sections(name);
  const size = parts.reduce((total, part) => total + part.size, 0);
  if (size > MAX_TABLE_MEGABYTES * 2 ** 20)
    throw region.refusal(`the section .${name} is larger than the limit of ${MAX_TABLE_MEGABYTES} MB`);
  if (size > region.size * MAX_DEBUG_EXPANSION)
    throw region.refusal(`the section .${name} is more than the limit of ${MAX_DEBUG_EXPANSION} times the file's size`);

  const contents = parts.map((part) => relocated(region, part, contentOf(part, name), startOf));
  const bytes = contents.length === 1 ? contents[0]! : Buffer.concat(contents);
  const source = { size, read: (position: number) => bytes.subarray(position), close() {} };
  const section = new Region(new ChunkReader(source, region.extent.path), `${region.label}, section .${name}`, 0, size);
  section.endian = region.endian;
  return section.read(0, size, 'the section');
}

function relocated(
  region: Region,
  { forEachRelocation }: StoredSection,
  content: Uint8Array,
  startOf: (section: number) => number,
): Uint8Array {
  if (!forEachRelocation) return content;
  // The content may be the caller's own memory.
  const copy = new Uint8Array(content);
  const view = new DataView(copy.buffer);
  const isLittleEndian = region.endian === 'little';
  forEachRelocation(({ offset, width, isAdded, value, section }: Relocation) => {
    if (offset + width > copy.length) throw region.refusal('damaged: a relocation is outside its debug section');
    // No offset or address in an object needs more than the lower half of a wide field.
    const at = width === 8 && !isLittleEndian ? offset + 4 : offset;
    view.setUint32(at, value + startOf(section) + (isAdded ? view.getUint32(at, isLittleEndian) : 0), isLittleEndian);
  });
  return copy;
}
