/** Entries inside entries. Deeply inlined templates reach a few hundred. */
export const MAX_ENTRY_NESTING = 2_000;
/** Types made of types, scopes in scopes, and entries that complete other entries. */
export const MAX_REFERENCE_DEPTH = 256;
/** The parts of one type, once its typedefs are written out. A larger one is unknown. */
export const MAX_TYPE_PARTS = 4_096;
/** Of one entry. Some take no bytes, so a small file could otherwise hold billions. */
export const MAX_ATTRIBUTES = 128;
/** Tables can share bytes, so units could otherwise have one section read over and over. A multiple of its size. */
export const MAX_TABLE_REREADS = 16;
/** The stretches of one function that are searched for a symbol's address. Compilers list the entry first. */
export const MAX_RANGES = 16;
