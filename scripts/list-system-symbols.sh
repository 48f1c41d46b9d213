#!/bin/bash
# Renews data/system-symbols: the names that each platform's system libraries define, one file for each library.
# Needs Debian's libc6-dev, libgcc-12-dev, libc6-dev-armhf-cross, mingw-w64-x86-64-dev and llvm, and for bare metal
# libnewlib-arm-none-eabi, avr-libc and gcc-avr, which may be unpacked under $CROSS_ROOT.
# bsd/c.txt and android/c.txt are not generated: they are what those C libraries, and Apple's, add to glibc's names.
set -euo pipefail
cd "$(dirname "$0")/../data/system-symbols"
export LC_ALL=C
mkdir -p gnu windows newlib avr

defined() { llvm-nm --defined-only --extern-only --just-symbol-name --quiet "$@"; }
plain_names() { grep -E '^[A-Za-z_][A-Za-z0-9_]*$' | grep -v '^_Z' | sort -u; }
# A new link binds only to default versions, and private ones are no interface.
exported() { defined --dynamic "$@" | grep -v GLIBC_PRIVATE | sed -n 's/@@.*//p' | grep -vE '^(GLIBC|GCC|LIBATOMIC)_'; }
gcc_file() { gcc -print-file-name="$1"; }

{
  exported "$(gcc_file libc.so.6)" "$(gcc_file ld-linux-x86-64.so.2)" /usr/arm-linux-gnueabihf/lib/libc.so.6
  defined "$(gcc_file libc_nonshared.a)"
} | plain_names > gnu/c.txt
{ exported "$(gcc_file libgcc_s.so.1)"; defined "$(gcc_file libgcc.a)" | grep '^__' | grep -v '^__bid'; } | plain_names > gnu/gcc.txt
exported "$(gcc_file libm.so.6)" | plain_names | comm -23 - gnu/c.txt > gnu/m.txt
exported "$(gcc_file libresolv.so.2)" | plain_names | comm -23 - gnu/c.txt > gnu/resolv.txt

# These archives cannot hide their internal names, so a name counts only if it is reserved or a header declares it.
offered() {
  local declared=$(grep -rhoE '\w+ ?\(|int errno' "$1" | sed 's/^int //' | tr -d ' (' | sort -u)
  defined "${@:2}" | plain_names | grep -xE -e '_.*' -f <(echo "$declared") | grep -vE '^__(sat)?fract' | comm -23 - <(sort gnu/{c,m,gcc}.txt)
}
usr=${CROSS_ROOT:-}/usr
offered "$usr"/include/newlib "$usr"/lib/arm-none-eabi/newlib/lib[cm].a > newlib/c.txt
offered "$usr"/lib/avr/include "$usr"/lib/avr/lib/avr5/lib{c,m,atmega328p}.a "$usr"/lib/gcc/avr/*/{.,avr6}/libgcc.a > avr/c.txt

mingw() { for name in "$@"; do defined "/usr/x86_64-w64-mingw32/lib/lib$name.a"; done | sed 's/^__imp_//' | grep -vE '^_head_|_iname$' | plain_names; }
mingw msvcrt ucrt mingwex mingw32 > windows/c.txt
for name in kernel32 user32 advapi32 shell32 ws2_32 bcrypt; do mingw $name | comm -23 - windows/c.txt > windows/$name.txt; done
