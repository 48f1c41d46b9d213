/* Needs a little more of libwire.a than viewer.c does, and so does not link at all. */
#include <stddef.h>

unsigned thumb_slot(const unsigned char *pixels, size_t size);
void wire_feed(unsigned *seal, const unsigned char *chunk, size_t size);

int main(void) {
  const unsigned char chunk[] = {'a'};
  unsigned seal = thumb_slot(chunk, sizeof chunk);
  wire_feed(&seal, chunk, sizeof chunk);
  return 0;
}
