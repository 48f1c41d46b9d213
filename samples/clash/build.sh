#!/bin/sh
# Rebuilds the two archives and the two programs' objects. The prebuilt ones are for x86-64 Linux, and can be audited
# on any host.
set -e
cd "$(dirname "$0")"
compile() { ${CC:-cc} -Os -fPIC -c "$1" -o "${1%.c}.o"; }

for library in thumb wire; do
  for source in "$library"/*.c; do compile "$source"; done
  rm -f "lib$library.a"
  ${AR:-ar} rcsD "lib$library.a" "$library"/*.o
  rm "$library"/*.o
done
compile viewer.c
compile uploader.c
