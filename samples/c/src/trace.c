#include <stdio.h>
#include "internal.h"

void stash_trace(const char *event) { fprintf(stderr, "stash: %s\n", event); }
