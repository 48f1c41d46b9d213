#!/bin/sh
# Installs, on Debian 12 as root, what the toolchain tests need; with --benchmark, what the measurements need too.
# symaudit itself needs none of it.
set -e

compilers='gcc g++ binutils dwz clang lld llvm libc++-14-dev libc++abi-14-dev'
cross='gcc-mingw-w64-x86-64-win32 g++-mingw-w64-x86-64-posix mingw-w64-i686-dev libc6-dev-armhf-cross wasi-libc
  binutils-aarch64-linux-gnu binutils-arm-linux-gnueabihf binutils-riscv64-linux-gnu'
build_systems='make cmake meson ninja-build autoconf automake libtool libtool-bin pkgconf git'
report_readers='chromium libxml2-utils cmark-gfm bsdutils'
libraries='zlib1g-dev libsqlite3-dev libpng-dev liblzma-dev libuv1-dev libpcre2-dev libfftw3-dev libgit2-dev libssl-dev
  libtinyxml2-dev libpugixml-dev libreadline-dev libedit-dev libxml2-dev liblua5.1-0-dev liblua5.4-dev llvm-14-dev'
benchmark=
if [ "$1" = --benchmark ]; then benchmark='libgsl-dev libtag1-dev qtbase5-dev abigail-tools time'; fi

export DEBIAN_FRONTEND=noninteractive
apt-get update -qq
apt-get install -y -qq --no-install-recommends $compilers $cross $build_systems $report_readers $libraries $benchmark
