/* Vendored: the first release of a checksum helper, which sums bytes. */
#include <stddef.h>

unsigned checksum(const unsigned char *bytes, size_t size) {
  unsigned sum = 0;
  while (size--) sum += *bytes++;
  return sum;
}
