import { EXPORT_DIRECTORY, type Image, IMPORT_DIRECTORY } from './image.js';

export interface Export {
  /** Absent if it is exported by ordinal only. */
  name?: string;
  ordinal: number;
  address: number;
  /** "other.name" or "other.#5". */
  forwarder?: string;
}

export interface Import {
  dll: string;
  /** Those imported by ordinal are left out. */
  names: string[];
}

export function readExports(image: Image): { dll?: string; exports: Export[] } {
  const directory = image.directory(EXPORT_DIRECTORY);
  if (!directory) return { exports: [] };
  const header = image.read(directory.address, 40, 'the export directory');
  const [firstOrdinal, addressCount, nameCount] = [header.u32(16), header.u32(20), header.u32(24)];
  const addresses = image.read(header.u32(28), addressCount * 4, 'the export address table');
  const names = image.read(header.u32(32), nameCount * 4, 'the export name table');
  const slots = image.read(header.u32(36), nameCount * 2, 'the export ordinal table');
  header.checkSymbolCount(addressCount + nameCount);

  const exportIn = (slot: number, name?: string): Export => {
    const address = addresses.u32(slot * 4);
    // An address inside the export directory is that of a forwarder's text.
    const isForwarded = address >= directory.address && address < directory.address + directory.size;
    return { name, ordinal: firstOrdinal + slot, address, forwarder: isForwarded ? image.cString(address) : undefined };
  };
  const exports = Array.from({ length: nameCount }, (_, index) =>
    exportIn(slots.u16(index * 2), image.cString(names.u32(index * 4))),
  );
  const named = new Set(exports.map(({ ordinal }) => ordinal - firstOrdinal));
  for (let slot = 0; slot < addressCount; slot++) {
    if (!named.has(slot) && addresses.u32(slot * 4) !== 0) exports.push(exportIn(slot));
  }
  return { dll: header.u32(12) === 0 ? undefined : image.cString(header.u32(12)), exports };
}

export function readImports(image: Image): Import[] {
  const imports: Import[] = [];
  const width = image.is64 ? 8 : 4;
  let count = 0;
  for (let address = image.directory(IMPORT_DIRECTORY)?.address; address !== undefined; address += 20) {
    const descriptor = image.read(address, 20, 'the import directory');
    if (descriptor.u32(12) === 0) break;
    const names: string[] = [];
    for (let at = descriptor.u32(0) || descriptor.u32(16); ; at += width) {
      // Descriptors can share one table, so only the total is bounded by the file's size.
      descriptor.checkSymbolCount(++count);
      const entry = image.read(at, width, 'an import table');
      if (entry.word(0, image.is64) === 0) break;
      if (entry.u8(width - 1) < 0x80) names.push(image.cString(entry.u32(0) + 2));
    }
    imports.push({ dll: image.cString(descriptor.u32(12)), names });
  }
  return imports;
}
