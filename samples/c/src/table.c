#include <stdlib.h>
#include "internal.h"

int stash_debug = 0;

stash *stash_open(size_t capacity) {
  stash *table = calloc(1, sizeof *table + capacity * sizeof table->entries[0]);
  if (table) table->capacity = capacity;
  if (stash_debug) stash_trace("open");
  return table;
}

void stash_close(stash *table) { free(table); }
