#!/bin/sh
# Rebuilds libstash.a. Leaving out trace.c is one of the sample's faults.
set -e
cd "$(dirname "$0")"
objects=$(mktemp -d)
trap 'rm -rf "$objects"' EXIT
for name in table lookup info; do cc -O1 -fno-ident -fno-common -Iinclude -c "src/$name.c" -o "$objects/$name.o"; done
rm -f libstash.a
ar rcsD libstash.a "$objects/table.o" "$objects/lookup.o" "$objects/info.o"
