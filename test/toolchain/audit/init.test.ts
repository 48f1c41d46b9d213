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

describe('what the build has worked out', () => {
  const SOURCES = {
    'lib/api.h': ['int k_open(void);', '#ifdef K_USERS', '#endif', '#ifdef K_INSIDE', 'int k_todo(void);', '#endif'],
    'lib/k.h': 'int k_pool(void);',
    'lib/k.c': ['int k_open(void) { return 0; }', 'int k_pool(void) { return 0; }'],
    'tests/fake.c': 'int fake;',
    'tests/fake.h': 'extern int fake;',
  };
  const CMAKE = [
    'cmake_minimum_required(VERSION 3.16)',
    'project(k C)',
    'add_library(k lib/k.c)',
    'target_compile_definitions(k PRIVATE K_INSIDE PUBLIC K_USERS $<$<BOOL:0>:K_OFF>)',
    'add_subdirectory(tests)',
    'string(CONCAT header lib/ap i.h)',
    'install(FILES ${header} DESTINATION include)',
  ];
  const TESTS = ['add_library(fake fake.c)', 'install(TARGETS fake)', 'install(FILES fake.h DESTINATION include)'];

  test.each([
    {
      system: 'CMake with Make',
      build: 'cmake -B ../out && cmake --build ../out',
      files: { 'CMakeLists.txt': [...CMAKE, 'install(TARGETS k)'], 'tests/CMakeLists.txt': TESTS },
    },
    {
      system: 'CMake with Ninja and a package',
      build: 'cmake -B ../out -G Ninja && cmake --build ../out',
      files: {
        'CMakeLists.txt': [...CMAKE, 'install(TARGETS k EXPORT k)', 'install(EXPORT k DESTINATION lib/cmake)'],
        'tests/CMakeLists.txt': TESTS,
      },
    },
    {
      system: 'Meson',
      build: 'meson setup ../out && meson compile -C ../out',
      files: {
        'meson.build': [
          "project('k', 'c', version: '1')",
          "k = static_library('k', 'lib/k.c', c_args: '-DK_INSIDE', install: true)",
          "shared_module('fake', 'tests/fake.c', install: true)",
          "install_headers('lib/ap' + 'i.h')",
          "import('pkgconfig').generate(k, extra_cflags: '-DK_USERS')",
        ],
      },
    },
  ])('$system gives the installed files and the public macros, from a tree that was moved', ({ files, build }) => {
    const entries = Object.entries({ ...SOURCES, ...files });
    const { run, read } = project(Object.fromEntries(entries.map(([path, text]) => [`old/my k/${path}`, text])));
    run(`cd "old/my k" && ${build}`);
    const said = run('cp -R old new && cd "new/my k" && symaudit init --build ../out');
    expect(JSON.parse(read('new/my k/symaudit.config.json'))).toEqual({
      version: 1,
      inputs: ['lib/api.h', '../out/libk.a'],
      defines: ['K_USERS'],
      sources: ['lib'],
    });
    expect(said).toContain("declare 1 of the library's 2 exports.\nMore are declared in lib/k.h (1)");
  });

  test('a header that makes its names by macros, and stops at #error, is told with what the build gave it', () => {
    const { run } = project({
      'k.h': ['#ifndef K_BITS', '#error set K_BITS', '#endif', '#define K(f) int k_##f(void);', 'K(open) K(wide)'],
      'k.c': 'int k_open(void) { return 0; }',
      'CMakeLists.txt': [...CMAKE.slice(0, 2), 'add_library(k k.c)', 'target_compile_definitions(k PRIVATE K_BITS=8)'],
    });
    const said = run('cmake -B build -G Ninja && cmake --build build && symaudit init');
    expect(said).toMatch(/not ready:\n {2}k.h:2: #error set K_BITS\n.*built with "K_BITS=8"/);
    expect(said).not.toContain('commit');
  });
});

test.each([
  ['hides its internals', '-DINNER=\'__attribute__((visibility("hidden")))\'', ['k.h', 'aux.h', 'libk.a'], '2 of'],
  ['does not', '-DINNER=', ['k.h', 'libk.a'], 'More are declared in aux.h (1) and pool.h (1). Add'],
])('with no install rule, other headers are added or named as the archive %s', (_, flag, inputs, sentence) => {
  const { run, read } = project({
    'k.h': 'int k_open(void);',
    'aux.h': 'int k_aux(void);',
    'pool.h': 'int k_pool(void);',
    'k.c': ['int k_open(void) { return 0; }', 'int k_aux(void) { return 0; }', 'INNER int k_pool(void) { return 0; }'],
  });
  expect(run(`cc ${flag} -c k.c && ar rcs libk.a k.o && symaudit init`)).toContain(sentence);
  expect(JSON.parse(read('symaudit.config.json')).inputs).toEqual(inputs);
});

test('a header that only the archive offers is not called undefined, and staticOnly is suggested', () => {
  const { run } = project({
    'include/k.h': '__attribute__((visibility("default"))) int k_open(void);',
    'include/k_static.h': 'int k_peek(void);',
    'k.c': ['#include "include/k.h"', 'int k_open(void) { return 0; }', 'int k_peek(void) { return 0; }'],
  });
  const said = run('cc -fPIC -fvisibility=hidden -c k.c; ar rcs libk.a k.o; cc -shared k.o -o libk.so; symaudit init');
  expect(said).toMatch(/hides names of include\/k_static.h.*"staticOnly"/);
  expect(said).not.toContain('Nothing in');
});
