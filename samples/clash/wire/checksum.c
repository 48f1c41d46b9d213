/* Vendored: a later release of the same helper, which is FNV-1a and can work in steps. */
#include <stddef.h>

unsigned checksum_update(unsigned hash, const unsigned char *bytes, size_t size) {
  while (size--) hash = (hash ^ *bytes++) * 16777619u;
  return hash;
}

unsigned checksum(const unsigned char *bytes, size_t size) { return checksum_update(2166136261u, bytes, size); }
