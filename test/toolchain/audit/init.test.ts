import { describe, expect, test } from 'vitest';
import { LIBRARY, project } from '../project/support.js';

const NOISE = { 'tests/helper.h': 'int helper(void);', 'src/k_private.h': 'int k_inner(void);' };
const FLAT = { 'k.h': LIBRARY['include/k.h'], 'k.c': LIBRARY['src/k.c'], 'util.h': 'int util(void);' };

describe.each([
  {
    system: 'CMake',
    build: 'cmake -B build -G Ninja && cmake --build build',
    files: {
      ...LIBRARY,
      'include/k.h': ['#include "k_version.h"', ...LIBRARY['include/k.h']],
      'k_version.h.in': '#define K_TLS 1',
      'CMakeLists.txt': [
        'cmake_minimum_required(VERSION 3.16)',
        'project(k C)',
        'configure_file(k_version.h.in k_version.h)',
        'add_library(${PROJECT_NAME} SHARED src/k.c)',
        'set_target_properties(k PROPERTIES VERSION 1.2.3)',
        'target_include_directories(k PUBLIC include ${CMAKE_BINARY_DIR})',
      ],
    },
  },
  {
    system: 'Meson',
    build: 'meson setup build && meson compile -C build',
    header: 'k.h',
    files: {
      ...FLAT,
      'meson.build': [
        "project('k', 'c')",
        "headers = files('k.h')",
        "both_libraries(meson.project_name(), 'k.c', c_args: '-DK_TLS')",
        'install_headers(headers)',
      ],
    },
  },
  {
    system: 'Autotools',
    build: 'autoreconf -i && ./configure && make',
    header: 'api.h',
    files: {
      ...FLAT,
      'api.h': ['#define K_TLS 1', 'int k_open(void);'],
      'configure.ac': [
        'AC_INIT([k], [1])',
        'AM_INIT_AUTOMAKE([foreign])',
        'LT_INIT',
        'AC_CONFIG_FILES([Makefile])',
        'AC_OUTPUT',
      ],
      'Makefile.am': [
        'lib_LTLIBRARIES = libk.la',
        'libk_la_SOURCES = k.c',
        'include_HEADERS = \\',
        '  api.h',
        'noinst_HEADERS = k.h util.h',
      ],
    },
  },
  {
    system: 'Make',
    build: 'make',
    header: 'k.h',
    files: {
      ...FLAT,
      'k.h': ['#define K_TLS 1', ...FLAT['k.h']],
      Makefile: ['NAME = k', 'lib$(NAME).a: k.o', '\tar rcs $@ $^'],
    },
  },
])('a $system project', ({ files, build, header }) => {
  test.each(['before', 'after'])('gets a config that works, %s its first build', (when) => {
    const { run, addPrototype, findings } = project({ ...NOISE, ...files });
    run(when === 'before' ? `symaudit init && ${build}` : `${build} && symaudit init`);
    expect(findings('check')).toEqual([]);
    addPrototype(header);
    expect(findings('check')).toEqual(['error missing-definition k_new']);
  });
});
