#include <stddef.h>

unsigned checksum(const unsigned char *bytes, size_t size);

/* Whether a frame arrived as its sender sealed it. */
int wire_is_intact(const unsigned char *frame, size_t size, unsigned seal) { return checksum(frame, size) == seal; }
