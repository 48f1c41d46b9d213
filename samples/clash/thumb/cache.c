#include <stddef.h>

unsigned checksum(const unsigned char *bytes, size_t size);

/* The cache slot of an image's thumbnail. */
unsigned thumb_slot(const unsigned char *pixels, size_t size) { return checksum(pixels, size) % 64; }
