#!/bin/sh
# Rebuilds both releases of libfetch. They export the same symbols under one soname, but 1.1 breaks the users of 1.0.
set -e
cd "$(dirname "$0")"
for minor in 0 1; do
  cc -Os -s -shared -fPIC -fno-ident -nostdlib -Wl,-soname,libfetch.so.1,-z,noseparate-code \
    -DMINOR=$minor -I1.$minor fetch.c -o 1.$minor/libfetch.so
done
