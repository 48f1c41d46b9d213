#include "stash.h"

struct entry {
  const char *key, *value;
};

struct stash {
  size_t capacity;
  struct entry entries[];
};

void stash_trace(const char *event);
