#!/bin/sh
# Rebuilds libstash.a. Leaving out trace.c is one of the sample's faults.
set -e
cd "$(dirname "$0")"
objects=$(mktemp -d)
trap 'rm -rf "$objects"' EXIT
flags="-g -fdebug-prefix-map=$PWD=samples/c -O1 -fno-ident -fno-common -Iinclude"
for name in table lookup info; do cc $flags -c "src/$name.c" -o "$objects/$name.o"; done
rm -f libstash.a
ar rcsD libstash.a "$objects/table.o" "$objects/lookup.o" "$objects/info.o"
