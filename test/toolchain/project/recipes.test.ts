import { expect, test } from 'vitest';
import { LIBRARY, project, recipe } from './support.js';

const CMAKE = [
  'cmake_minimum_required(VERSION 3.16)',
  'project(k C)',
  'add_library(k src/k.c)',
  'target_include_directories(k PUBLIC include)',
  'target_compile_definitions(k PUBLIC K_TLS)',
];
const MAKE = ['CPPFLAGS = -Iinclude -DK_TLS', 'CFLAGS = -O2 -Wall', 'libk.a: src/k.o', '\tar rcs $@ $^'];
const MESON = ["project('k', 'c')", "k = library('k', 'src/k.c', include_directories: 'include', c_args: '-DK_TLS')"];
const CONFIGURE = [
  'AC_INIT([k], [1])',
  'AM_INIT_AUTOMAKE([foreign subdir-objects])',
  'LT_INIT',
  'AC_CONFIG_FILES([Makefile])',
  'AC_OUTPUT',
];
const AUTOMAKE = [
  'AM_CPPFLAGS = -I$(srcdir)/include -DK_TLS',
  'lib_LTLIBRARIES = libk.la',
  'libk_la_SOURCES = src/k.c',
];

test.each([
  {
    system: 'CMake',
    files: { 'CMakeLists.txt': [...CMAKE, recipe('CMake')] },
    setUp: 'cmake -B build',
    gate: 'cmake --build build && cd build && ctest --output-on-failure',
  },
  { system: 'Make', files: { Makefile: [...MAKE, recipe('Make')] }, setUp: 'true', gate: 'make check-symbols' },
  {
    system: 'Meson',
    files: { 'meson.build': [...MESON, recipe('Meson')] },
    setUp: 'meson setup build',
    gate: 'meson test -C build --print-errorlogs',
  },
  {
    system: 'Autotools',
    files: { 'configure.ac': CONFIGURE, 'Makefile.am': [...AUTOMAKE, recipe('Autotools')] },
    setUp: 'autoreconf -i && mkdir build && cd build && ../configure',
    gate: 'make -C build check',
  },
])("the manual's $system recipe passes, and fails for a new prototype", ({ files, setUp, gate }) => {
  const { run, addPrototype, failure } = project({ ...LIBRARY, ...files });
  run(setUp);
  run(gate);
  addPrototype();
  expect(failure(gate)).toMatch(/k\.h:6:5: error: k_new .*\[missing-definition\]/);
});
