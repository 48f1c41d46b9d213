import { readShortImport } from './coff/imports.js';
import { readCoff, readResources } from './coff/read.js';
import { readElf } from './elf/read.js';
import type { BinaryFormat } from './identify.js';
import { readBitcode } from './lto/llvm.js';
import { readMachO } from './macho/read.js';
import type { ObjectFile, Unreadable } from './object-file.js';
import type { ReadOptions } from './options.js';
import { readPe } from './pe/read.js';
import type { Region } from './region.js';
import { readWasm } from './wasm/read.js';

type Reader = (region: Region, options: ReadOptions) => ObjectFile | Unreadable;

/** For what can be a file, a slice or an archive's member alike. */
export const READERS: Record<Exclude<BinaryFormat, 'archive'>, Reader> = {
  elf: readElf,
  'mach-o': readMachO,
  coff: readCoff,
  'short-import': readShortImport,
  resources: readResources,
  pe: readPe,
  wasm: readWasm,
  bitcode: readBitcode,
  'msvc-ltcg': () => ({
    unreadable: "was compiled with /GL, to MSVC's undocumented IR; build without /GL to audit it",
  }),
  universal: () => ({
    unreadable: 'is a universal file inside another file; `libtool -static` can combine such objects',
  }),
};
