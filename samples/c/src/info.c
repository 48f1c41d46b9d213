/* This file does not include stash.h, so the compiler cannot compare the two. */
#include <stddef.h>

const char stash_version[] = "1.4.0";

__attribute__((used)) static size_t stash_count(const size_t *table) {
  const char *const *keys = (const char *const *)(table + 1);
  size_t count = 0;
  for (size_t slot = 0; slot < *table; slot++) count += keys[2 * slot] != NULL;
  return count;
}

float stash_load(const void *table) { return (float)stash_count(table) / *(const size_t *)table; }
