/* Both releases are built from this file, each with its own header. */
#include "fetch.h"

enum fetch_status fetch_get(const char *url, const struct fetch_options *options) {
  if (!url) return FETCH_REFUSED;
  return options->timeout_ms > 0 ? FETCH_OK : FETCH_TIMEOUT;
}

void fetch_defaults(struct fetch_options *options) {
  *options = (struct fetch_options){.retries = 3, .timeout_ms = 5000};
}

const struct fetch_version *fetch_version(void) {
  static const struct fetch_version version = {1, MINOR};
  return &version;
}
