#!/bin/sh
# Rebuilds libledger.so. The prebuilt one is for x86-64 Linux, and can be audited on any host.
set -e
cd "$(dirname "$0")"
${CXX:-c++} -std=c++17 -Os -shared -fPIC -fvisibility=hidden -Iinclude src/*.cpp -o libledger.so
