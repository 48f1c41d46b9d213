/* Links against both libraries without a word, and then rejects a good frame. */
#include <stddef.h>
#include <stdio.h>

unsigned thumb_slot(const unsigned char *pixels, size_t size);
int wire_is_intact(const unsigned char *frame, size_t size, unsigned seal);

int main(void) {
  const unsigned char frame[] = {'a'};
  int is_intact = wire_is_intact(frame, sizeof frame, 0xe40c292cu);
  printf("slot %u, frame %s\n", thumb_slot(frame, sizeof frame), is_intact ? "intact" : "damaged");
  return !is_intact;
}
