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
