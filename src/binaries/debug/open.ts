/** Opens a file, or a member of one, for its debug sections. */
import type { FileSystem } from '../../model/file-system.js';
import type { FileExtent } from '../../model/library.js';
import { ChunkReader } from '../chunks.js';
import { type BinaryFormat, identify } from '../identify.js';
import { readSlices } from '../macho/universal.js';
import { Region } from '../region.js';
import { openCoffObject, openImage } from './coff.js';
import type { Container } from './container.js';
import { openElf } from './elf.js';
import { openMachO } from './macho.js';
import { openWasm } from './wasm.js';

const OPENERS: Partial<Record<BinaryFormat, (region: Region) => Container>> = {
  elf: openElf,
  'mach-o': openMachO,
  coff: openCoffObject,
  pe: openImage,
  wasm: openWasm,
};

export function openExtent(files: FileSystem, extent: FileExtent): Container {
  return openRegion(regionOf(files, extent));
}

/** One for each slice. Nothing if there is no such file. */
export function openFile(files: FileSystem, path: string): Container[] {
  if (files.kindOf(path) !== 'file') return [];
  const source = files.open(path);
  source.close();
  const region = regionOf(files, { path, label: path, offset: 0, size: source.size });
  return (identify(region) === 'universal' ? readSlices(region).map(({ content }) => content) : [region]).map(
    openRegion,
  );
}

function openRegion(region: Region): Container {
  const format = identify(region);
  const open = format && OPENERS[format];
  if (!open) throw region.refusal('is not a file that can hold DWARF');
  return open(region);
}

/** Sections are read whenever a type asks for them, so the file is opened for each read and never left open. */
function regionOf(files: FileSystem, { path, label, offset, size }: FileExtent): Region {
  const end = offset + size;
  const read = (position: number, length: number): Uint8Array => {
    const source = files.open(path);
    try {
      return source.read(position, Math.min(length, end - position));
    } finally {
      source.close();
    }
  };
  return new Region(new ChunkReader({ size: end, read, close() {} }, path), label, offset, size);
}
