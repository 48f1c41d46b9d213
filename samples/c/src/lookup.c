#include <string.h>
#include "internal.h"

int stash_debug = 0;

/* The slot that holds the key, or else the first free one. */
static size_t slot_of(const stash *table, const char *key) {
  size_t free_slot = table->capacity;
  for (size_t slot = table->capacity; slot-- > 0;) {
    if (!table->entries[slot].key) free_slot = slot;
    else if (strcmp(table->entries[slot].key, key) == 0) return slot;
  }
  return free_slot;
}

int stash_put(stash *table, const char *key, const char *value) {
  size_t slot = slot_of(table, key);
  if (slot == table->capacity) return -1;
  table->entries[slot] = (struct entry){key, value};
  return 0;
}

const char *stash_get(const stash *table, const char *key) {
  size_t slot = slot_of(table, key);
  return slot == table->capacity ? NULL : table->entries[slot].value;
}

int stash_remvoe(stash *table, const char *key) {
  size_t slot = slot_of(table, key);
  if (slot == table->capacity || !table->entries[slot].key) return -1;
  table->entries[slot] = (struct entry){NULL, NULL};
  return 0;
}
