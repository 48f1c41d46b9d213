/** One table of one file, such as its symbols or their names. */
export const MAX_TABLE_MEGABYTES = 500;
/** In one symbol table or archive index. */
export const MAX_SYMBOLS = 4_000_000;
export const MAX_NAME_BYTES = 1 << 20;
/** Names can share bytes, so a small file could otherwise spell out gigabytes. A multiple of the file's size. */
export const MAX_NAME_EXPANSION = 16;
/** A debug section once it is decompressed, as a multiple of its file's size. */
export const MAX_DEBUG_EXPANSION = 256;
export const MAX_MEMBERS = 1_000_000;
/** How often a thin archive may name one file. */
export const MAX_THIN_REPEATS = 100;
/** Linker scripts and libtool files that name each other. */
export const MAX_WRAPPER_DEPTH = 16;
/** The files that one wrapper leads to, at any depth. */
export const MAX_WRAPPER_FILES = 10_000;
/** Of a universal file or a text stub. */
export const MAX_SLICES = 32;
/** Of a DLL, an executable or a WebAssembly module. */
export const MAX_IMAGE_SECTIONS = 1_000;
/** Keys and list items in a text stub. YAML takes far more memory than its text. */
export const MAX_STUB_ENTRIES = 400_000;
export const MAX_STUB_NESTING = 64;
