import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../support/workspace.js';
import { LIBRARY, project } from './support.js';

const MODULE = join(PROJECT_ROOT, 'cmake/Symaudit.cmake');
const CONFIGURE = 'cmake -S "my k" -B "my build" -G Ninja';
const START = ['cmake_minimum_required(VERSION 3.10)', 'project(k C)', `include("${MODULE}")`];

/** In folders whose names have spaces. `report` is what the test symaudit-k found. */
function cmakeProject(lines: string[], files = {}, start = START) {
  const sources = Object.entries({ ...LIBRARY, ...files, 'CMakeLists.txt': [...start, ...lines] });
  const space = project(Object.fromEntries(sources.map(([path, content]) => [`my k/${path}`, content])));
  const audit = () => {
    space.run(`${CONFIGURE} && cmake --build "my build"`);
    const passes = space.succeeds('cd "my build" && ctest --no-tests=error');
    const { findings, summary } = JSON.parse(space.read('my build/report.json'));
    return {
      passes,
      declarations: summary.declarations,
      findings: findings.map(({ rule, name }) => `${rule} ${name}`),
    };
  };
  return { ...space, audit };
}
const addTest = (args: string) => `symaudit_add_test(${args} ARGS "--format=json=\${CMAKE_BINARY_DIR}/report.json")`;
const green = (declarations: number) => ({ passes: true, declarations, findings: [] });

test('a shared library with a generated export header, an alias and install-only folders', () => {
  const { audit } = cmakeProject(
    [
      'set(CMAKE_C_VISIBILITY_PRESET hidden)',
      'add_library(k SHARED src/k.c)',
      'add_library(k::k ALIAS k)',
      'include(GenerateExportHeader)',
      'generate_export_header(k)',
      'target_include_directories(k PUBLIC "$<BUILD_INTERFACE:${CMAKE_SOURCE_DIR}/include;${CMAKE_BINARY_DIR}>" $<INSTALL_INTERFACE:include>)',
      'target_compile_definitions(k PUBLIC K_TLS "K_NAME=\\"a b\\"")',
      addTest('k::k'),
    ],
    { 'include/k.h': ['#include <k_export.h>', 'K_EXPORT int k_open(void);', 'int k_tls(void);'] },
  );
  expect(audit()).toEqual({ passes: false, declarations: 2, findings: ['not-exported k_tls'] });
});

test.each([
  ['PUBLIC_HEADER', 'set_target_properties(k PROPERTIES PUBLIC_HEADER include/k.h)', 'k'],
  ['a header set', 'target_sources(k PUBLIC FILE_SET HEADERS BASE_DIRS include FILES include/k.h)', 'k'],
  ['HEADERS', '', 'k HEADERS include/k.h'],
])('%s tells public headers from private ones', (_, line, args) => {
  const lines = ['add_library(k src/k.c)', 'target_include_directories(k PUBLIC include)', line, addTest(args)];
  expect(cmakeProject(lines, { 'include/inner.h': 'int k_inner(void);' }).audit()).toEqual(green(1));
});

test("a source folder's own headers count, and not those of the tests beneath it", () => {
  const lines = ['add_library(k OBJECT src/k.c)', 'target_include_directories(k PUBLIC .)', addTest('k')];
  const files = { 'k.h': 'int k_open(void);', 'tests/helper.h': 'int helper(void);' };
  expect(cmakeProject(lines, files).audit()).toEqual(green(1));
});

test('linked libraries are dependencies, and several targets are one product', () => {
  const { audit } = cmakeProject(
    [
      'add_library(core src/core.c)',
      'add_library(middle src/middle.c)',
      'target_link_libraries(middle PRIVATE core m)',
      'add_library(k src/k.c)',
      'add_library(extra src/extra.c)',
      'target_include_directories(k PUBLIC include)',
      'target_link_libraries(extra PRIVATE middle)',
      addTest('k extra HEADERS include'),
    ],
    {
      'include/extra.h': 'int k_extra(void);',
      'src/extra.c': 'int k_core(void); int k_extra(void) { return k_core(); }',
      'src/middle.c': 'int k_middle;',
      'src/core.c': 'int k_core(void) { return 0; }',
    },
  );
  expect(audit()).toEqual(green(2));
});

test('a copy of the module finds symaudit on the PATH, and its target writes the baseline', () => {
  const { audit, run } = cmakeProject(
    ['add_library(k src/k.c)', 'target_include_directories(k PUBLIC include)', addTest('k BASELINE known.json')],
    { 'include/old.h': 'int k_old(void);', 'cmake/Symaudit.cmake': readFileSync(MODULE) },
    [...START.slice(0, 2), 'include(cmake/Symaudit.cmake)'],
  );
  run(`${CONFIGURE} && cmake --build "my build" --target symaudit-k-baseline`);
  expect(audit()).toEqual(green(2));
});

test("the installed headers count, less private ones and another library's, but with one that nothing defines", () => {
  const { audit } = cmakeProject(
    [
      'add_library(k src/k.c)',
      'add_library(extra src/extra.c)',
      'target_include_directories(k PUBLIC include)',
      addTest('k'),
      'install(TARGETS k extra DESTINATION lib)',
      'install(DIRECTORY include/ DESTINATION include PATTERN inner EXCLUDE)',
    ],
    {
      'include/inner/pool.h': 'int k_pool(void);',
      'include/extra.h': 'int k_extra(void);',
      'include/lost.h': 'int k_lost(void);',
      'src/extra.c': 'int k_extra(void) { return 0; }',
    },
  );
  expect(audit()).toEqual({ passes: false, declarations: 2, findings: ['missing-definition k_lost'] });
});

test('with nothing installed, a header beside the sources is private if the library hides it', () => {
  const { audit } = cmakeProject(
    [
      'set(CMAKE_C_VISIBILITY_PRESET hidden)',
      'add_library(k SHARED lib/k.c)',
      'target_include_directories(k PUBLIC lib)',
      addTest('k'),
    ],
    {
      'lib/k.h': '__attribute__((visibility("default"))) int k_open(void);',
      'lib/pool.h': 'int k_pool(void);',
      'lib/tool/options.h': 'int parse_options(void);',
      'lib/k.c': ['#include "k.h"', 'int k_pool(void) { return 0; }', 'int k_open(void) { return k_pool(); }'],
    },
  );
  expect(audit()).toEqual(green(1));
});

test('a program is refused', () => {
  const { failure } = cmakeProject(['add_executable(k src/k.c)', 'symaudit_add_test(k)']);
  expect(failure(CONFIGURE)).toContain('k is not a static, shared, module or object library');
});

test('a target with no headers fails its test', () => {
  const { run, failure } = cmakeProject([
    'include_directories(include)',
    'add_library(k src/k.c)',
    'symaudit_add_test(k)',
  ]);
  run(`${CONFIGURE} && cmake --build "my build"`);
  expect(failure('cd "my build" && ctest --output-on-failure')).toContain('the build installs no header for it');
});

test("a target whose header stops at #error fails for that, and not for another library's header", () => {
  const { run, failure } = cmakeProject(
    [
      'add_library(k src/k.c)',
      'add_library(extra src/extra.c)',
      'target_include_directories(k PUBLIC include)',
      'install(TARGETS k extra DESTINATION lib)',
      'install(DIRECTORY include/ DESTINATION include)',
      'symaudit_add_test(k)',
    ],
    {
      'include/k.h': ['#error set K_BITS', 'K_DECLARE(open)'],
      'include/extra.h': 'int k_extra(void);',
      'src/k.c': 'int k_open(void) { return 0; }',
      'src/extra.c': 'int k_extra(void) { return 0; }',
    },
  );
  run(`${CONFIGURE} && cmake --build "my build"`);
  const said = failure('cd "my build" && ctest --output-on-failure');
  expect(said).toContain('#error set K_BITS');
  expect(said).not.toContain('k_extra');
});
