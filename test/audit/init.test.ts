import { expect, test } from 'vitest';
import { proposeConfig } from '../../src/audit/init.js';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { CONFIG, header, project, refusal } from '../support/project.js';

async function configFor(paths: string[], texts = {}) {
  const binaries = { ...Object.fromEntries(paths.map((path) => [path, ''])), ...texts };
  return JSON.parse((await proposeConfig({ files: filesFrom({ binaries }) })).text);
}

test('init writes a config, and says how to get to a green gate', () => {
  const { symaudit, read } = project(undefined, { 'include/old.h': header('k_old') });
  expect(symaudit('init')).toMatchObject({ status: 0, stdout: expect.stringContaining('symaudit --update-baseline') });
  expect(JSON.parse(read(CONFIG))).toEqual({ version: 1, inputs: ['include', 'libk.a'] });
  expect([symaudit(), symaudit('--update-baseline'), symaudit()].map(({ status }) => status)).toEqual([1, 0, 0]);
});

test('it doubts a header of which nothing is defined, unless that is no error', () => {
  const { symaudit } = project(undefined, {
    'include/old.h': header('k_old'),
    'include/hooks.h': 'int k_hook(void); /* symaudit-ignore missing-definition: the application supplies it */',
  });
  expect(symaudit('init').stdout).toContain('Nothing in include/old.h is defined');
});

test('it replaces a config only with --force', () => {
  const { symaudit, read } = project({ inputs: 'mine' });
  expect(symaudit('init')).toMatchObject(refusal(`${CONFIG}: exists already; --force replaces it`));
  expect(symaudit('init', '--force', './include/k.h', 'libk.a').status).toBe(0);
  expect(JSON.parse(read(CONFIG)).inputs).toEqual(['include/k.h', 'libk.a']);
});

test('it takes one build folder, one name of each library, and nothing of tests or vendored code', async () => {
  const builds = ['build', 'asan'].flatMap((folder) =>
    [
      'CMakeCache.txt',
      'compile_commands.json',
      'libk.a',
      'libk.so',
      'libk.so.1',
      '_deps/z/libz.a',
      'tests/libmock.a',
    ].map((name) => `${folder}/${name}`),
  );
  expect(await configFor([...builds, 'include/k/k.h', 'src/k.c', 'src/util.h', 'third_party/z/include/z.h'])).toEqual({
    version: 1,
    inputs: ['include', 'build/libk.a', 'build/libk.so'],
    compileCommands: 'build/compile_commands.json',
    sources: ['src'],
  });
});

test.each([
  [
    'what is installed',
    ['a.h', 'b.h', 'k.h'],
    'set(API a.h)\nlist(APPEND API b.h)\ninstall(FILES ${API} DESTINATION include)',
    ['a.h', 'b.h'],
  ],
  [
    'the installed part of include',
    ['include/k/a.h', 'include/own.h'],
    'install(FILES include/k/a.h TYPE INCLUDE)',
    ['include/k'],
  ],
  [
    'the parts that a loop installs',
    ['include/a.h', 'include/b.h', 'include/own.h'],
    'foreach(part a.h)\ninstall(FILES include/${part} include/b.h TYPE INCLUDE)',
    ['include/a.h', 'include/b.h'],
  ],
  ['no include folder beside the installed one', ['include/k.h', 'src/include/p.h'], 'install(FILES k.h)', ['include']],
  ['include without its internals', ['include/k/a.h', 'include/internal/b.h'], '', ['include/k']],
  ['the header named like the library', ['src/k.h', 'src/util.h'], '', ['src/k.h']],
  ['all that do not look private', ['a.h', 'a_private.h', 'config.h'], '', ['a.h']],
])('as headers it chooses %s', async (_, paths, cmake, headers) => {
  expect((await configFor([...paths, 'libk.a'], { 'CMakeLists.txt': cmake })).inputs).toEqual([...headers, 'libk.a']);
});

test('it points an editor at the schema of a local install', async () => {
  const schema = './node_modules/symaudit/schemas/config.schema.json';
  expect((await configFor(['k.h', 'libk.a', schema])).$schema).toBe(schema);
});

test.each([
  [['libk.a'], 'found no header'],
  [['k.h'], 'found no library'],
])('with only %j it asks for the inputs', async (paths, problem) => {
  await expect(configFor(paths)).rejects.toThrow(problem);
});

test('a staged install is left out, but not the only copy of a file', async () => {
  const staged = ['stage/include/k.h', 'stage/lib/libk.a'];
  expect((await configFor([...staged, 'include/k.h', 'objects/release/libk.a'])).inputs).toEqual([
    'include',
    'objects/release/libk.a',
  ]);
  expect((await configFor([...staged, 'include/k.h'])).inputs).toEqual(['include', 'stage/lib/libk.a']);
});

test("of Automake's files it takes those that are installed, built and no plugins", async () => {
  const files = ['out/config.status', 'out/lib/libk.la', 'out/lib/mod.la', 'out/lib/libinner.la', 'out/lib/made.h'];
  const { inputs } = await configFor([...files, 'lib/a.h', 'lib/off.h', 'lib/own.h', 'lib/demo.h'], {
    'out/Makefile': 'AUTOMAKE = automake\nabs_top_builddir = /was/out\nabs_top_srcdir = /was/out/..\nSUBDIRS = . lib',
    'out/lib/Makefile': [
      'abs_srcdir = /was/out/../lib',
      'libdir = /usr/lib',
      'includedir = /usr/include',
      'demodir = /usr/share/k',
      'lib_LTLIBRARIES = libk.la libunbuilt.la mod.la',
      'noinst_LTLIBRARIES = libinner.la',
      '#am__append_1 = off.h',
      'nobase_include_HEADERS = a.h \\\n\t$(am__append_1)',
      'nodist_include_HEADERS = made.h',
      'noinst_HEADERS = own.h',
      'demo_DATA = demo.h',
    ].join('\n'),
  });
  expect(inputs).toEqual(['lib/a.h', 'out/lib/made.h', 'out/lib/libk.la']);
});

test.each([
  [{ Makefile: 'AUTOMAKE = $(A)\nA = $(AUTOMAKE)' }, 'Makefile: the variable'],
  [{ 'build/meson-info/meson-info.json': '{' }, 'meson-info.json: not valid JSON'],
])('the damaged build file %j is refused', async (texts, problem) => {
  await expect(configFor(['k.h', 'libk.a'], texts)).rejects.toThrow(problem);
});

test('--build must name a folder, and goes without inputs', () => {
  const { symaudit } = project(undefined);
  expect(symaudit('init', '--build', 'out')).toMatchObject(refusal('out: no such folder'));
  expect(symaudit('init', '--build', '.', 'libk.a').stderr).toContain('not both');
});

test.each([
  ['keeps an export unread', { 'include/k.h': '#error set K_BITS\nint k_open(void);' }, true],
  ['is for another platform', { 'include/win.h': '#error Windows only\nint k_window(void);' }, false],
])('an #error that %s', (_, files, isBlocking) => {
  expect(project(undefined, files).symaudit('init').stdout.includes('The config is not ready')).toBe(isBlocking);
});

test('a text file that is named like a library is none', async () => {
  const { inputs } = await configFor(['k.h', 'libk.a'], { 'lists/symbols-libk.so': 'T k_open\n' });
  expect(inputs).toEqual(['k.h', 'libk.a']);
});
