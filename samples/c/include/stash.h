/* stash: a small table of strings. Each fault in it is deliberate. */
#ifndef STASH_H
#define STASH_H

#include <stddef.h>

typedef struct stash stash;

stash *stash_open(size_t capacity);
void stash_close(stash *table);
int stash_put(stash *table, const char *key, const char *value);
const char *stash_get(const stash *table, const char *key);
int stash_remove(stash *table, const char *key);
size_t stash_count(const stash *table);
const char *stash_version(void);
double stash_load(const stash *table);

inline int stash_has(const stash *table, const char *key) { return stash_get(table, key) != NULL; }

#endif
