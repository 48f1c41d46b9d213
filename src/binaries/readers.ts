import { readElf } from './elf/read.js';
import type { BinaryFormat } from './identify.js';
import type { ObjectFile } from './object-file.js';
import type { ReadOptions } from './options.js';
import type { Region } from './region.js';

/** The formats that can be a file or an archive's member alike. */
export const OBJECT_READERS: Partial<Record<BinaryFormat, (region: Region, options: ReadOptions) => ObjectFile>> = {
  elf: readElf,
};

/** Members that a linker can use and we cannot read. Each completes the sentence "It ...". */
export const UNREADABLE_FORMATS: Partial<Record<BinaryFormat, string>> = {
  'msvc-ltcg': "was compiled with /GL, to MSVC's undocumented IR; build without /GL to audit it",
  universal: 'is a universal file inside an archive; `libtool -static` makes a universal archive of such files',
};
