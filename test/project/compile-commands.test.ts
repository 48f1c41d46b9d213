import { expect, test } from 'vitest';
import { withCompileCommands } from '../../src/audit/inputs/build-flags.js';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { InputError } from '../../src/model/errors.js';
import { LIBK, SAVED_FORMS } from '../support/project.js';

const entry = (file: string, command: string) => ({ directory: '/k/build', file, command: `${command} -c ${file}` });

function optionsFrom(database: unknown, options = {}, otherFiles = {}) {
  const content = database instanceof Uint8Array ? database : JSON.stringify(database);
  const files = filesFrom({
    binaries: { '/k/build/compile_commands.json': content, '/k/libk.a': LIBK, ...otherFiles },
  });
  return withCompileCommands({ files, paths: [], compileCommands: '/k/build', ...options });
}

test("reads GCC's options, joined or apart, from the compiler's folder", () => {
  const command = String.raw`ccache cc -I../include -I "/my sdk" -iquote gen -isystem/opt/inc -DA -D B=2 -DC=\"c\" -DD -UD -Wp,-DE -include c.h -Xlinker -I/lib/ld.so -std=c11 -pthread`;
  expect(optionsFrom([entry('k.c', command)], {}, { '/k/build/c.h': '' })).toMatchObject({
    includeDirs: ['/k/include', '/my sdk', '/k/build/gen'],
    systemIncludeDirs: ['/opt/inc'],
    defines: ['A', 'B=2', 'C="c"', 'E', '_REENTRANT'],
    undefines: ['D'],
    forcedIncludes: ['/k/build/c.h'],
    standard: 'c11',
  });
});

test("reads MSVC's options, and takes no Unix path for one", () => {
  const msvc = {
    directory: '/k',
    file: 'k.cpp',
    arguments: ['C:\\VS\\cl.exe', '/Iinclude', '/D', 'A', '-DB', '/std:c++20', 'k.cpp'],
  };
  expect(optionsFrom([msvc])).toMatchObject({ includeDirs: ['/k/include'], defines: ['A', 'B'], standard: 'c++20' });
  expect(optionsFrom([entry('/Users/cl/k.c', 'cc -I /Data/cl -DA')])).toMatchObject({ defines: ['A'], undefines: [] });
});

test('reads response files', () => {
  expect(optionsFrom([entry('k.c', 'cc @k.rsp')], {}, { '/k/build/k.rsp': '-DA\n-Iinc' })).toMatchObject({
    defines: ['A'],
    includeDirs: ['/k/build/inc'],
  });
});

test.each(Object.entries(SAVED_FORMS))('a database saved with %s reads as a clean one', (_, save) => {
  expect(optionsFrom(save(JSON.stringify([entry('k.c', 'cc -DA=é')], null, 2))).defines).toEqual(['A=é']);
});

test("only the library's own commands count, or else those of no test", () => {
  const database = [entry('../k.c', 'cc -DK'), entry('../tool.c', 'cc -DTOOL'), entry('../tests/a.c', 'cc -DTEST')];
  expect(optionsFrom(database, { paths: ['/k/libk.a'] }).defines).toEqual(['K']);
  expect(optionsFrom(database).defines).toEqual(['K', 'TOOL']);
});

test.each([
  ['clang --target=x86_64-linux-android24', 'x86_64-linux-android24'],
  ['clang -target x86_64-unknown-freebsd', 'x86_64-unknown-freebsd'],
  ['ccache /sdk/bin/x86_64-linux-musl-gcc-12', 'x86_64-linux-musl'],
  ['x86_64-linux-gnu-clang --target=x86_64-linux-android', 'x86_64-linux-android'],
  ['cc', undefined],
  ['clang --target=vax-dec-ultrix', undefined],
  ['i686-linux-gnu-gcc -m64', undefined],
])('the target of "%s", for an x86-64 library, is %s', (command, target) => {
  expect(optionsFrom([entry('k.c', command)], { paths: ['/k/libk.a'] }).target).toBe(target);
});

test('a macro that few commands have is left out, and the usual value wins', () => {
  const database = [entry('a.c', 'cc -DN=1 -DRARE'), entry('b.c', 'cc -DN=2'), entry('c.c', 'cc -DN=2')];
  expect(optionsFrom(database).defines).toEqual(['N=2']);
});

test("the user's options win, and the database's compiler is not taken", () => {
  const options = optionsFrom([entry('k.c', './cc -DA=1 -DB -std=c99')], { defines: ['A=2'], standard: 'c11' });
  expect(options).toMatchObject({ defines: ['B', 'A=2'], standard: 'c11' });
  expect(options).not.toHaveProperty('compiler');
});

test.each([
  [{}, 'is not a list of compile commands'],
  [[entry('k.c', 'cc'), { file: 'k.c' }], 'entry 2 needs "directory", "file", and "command" or "arguments"'],
  [[entry('k.f90', 'gfortran')], 'compiles no C or C++ file'],
])('refuses %j', (database, problem) => {
  expect(() => optionsFrom(database)).toThrow(new InputError(`/k/build/compile_commands.json: ${problem}`));
});
