#ifndef FETCH_H
#define FETCH_H

enum fetch_status { FETCH_OK, FETCH_TIMEOUT, FETCH_REFUSED, FETCH_STATUS_COUNT };

struct fetch_options {
  unsigned char retries;
  int timeout_ms;
  const char *proxy;
};

struct fetch_version {
  int major, minor;
};

enum fetch_status fetch_get(const char *url, const struct fetch_options *options);
void fetch_defaults(struct fetch_options *options);
const struct fetch_version *fetch_version(void);

#endif
