import { expect, test } from 'vitest';
import { LIBRARY, project } from './support.js';

/** Each macro that only one target has would show a function that the others lack. */
const FILES = {
  'include/k.h': [...LIBRARY['include/k.h'], '#ifdef K_TESTING', 'int k_test_hook(void);', '#endif'],
  'src/k.c': LIBRARY['src/k.c'],
  'main.c': 'int main(void) { return 0; }',
};

test.each([
  {
    system: 'CMake',
    file: 'CMakeLists.txt',
    lines: [
      'cmake_minimum_required(VERSION 3.16)',
      'project(k C)',
      'include_directories(include)',
      'add_library(plain STATIC src/k.c)',
      'add_library(k SHARED src/k.c)',
      'set_target_properties(plain PROPERTIES OUTPUT_NAME k)',
      'target_compile_definitions(k PRIVATE K_TLS)',
      'add_executable(main main.c)',
      'target_compile_definitions(main PRIVATE K_TESTING)',
    ],
    build: 'cmake -B build -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON && cmake --build build',
  },
  {
    system: 'Meson',
    file: 'meson.build',
    lines: [
      "project('k', 'c')",
      "static_library('k', 'src/k.c', include_directories: 'include')",
      "shared_library('k', 'src/k.c', include_directories: 'include', c_args: '-DK_TLS', version: '1.0.0')",
      "executable('main', 'main.c', c_args: '-DK_TESTING')",
    ],
    build: 'meson setup build && meson compile -C build',
  },
])("each of $system's libraries is read with its own macros", ({ file, lines, build }) => {
  const { run, report } = project({ ...FILES, [file]: lines });
  run(build);
  const audit = (...args: string[]) => report('check', 'include', '--compile-commands', 'build', ...args);
  expect(audit('build/libk.a')).toMatchObject({ findings: [], summary: { declarations: 1 } });
  expect(audit('build/libk.so')).toMatchObject({ findings: [], summary: { declarations: 2 } });
  expect(audit('build/libk.so', '-UK_TLS')).toMatchObject({ summary: { declarations: 1 } });
});
