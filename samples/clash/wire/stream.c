#include <stddef.h>

unsigned checksum_update(unsigned hash, const unsigned char *bytes, size_t size);

/* Adds one chunk of a long upload to its seal. */
void wire_feed(unsigned *seal, const unsigned char *chunk, size_t size) { *seal = checksum_update(*seal, chunk, size); }
