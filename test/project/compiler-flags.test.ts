import { describe, expect, test } from 'vitest';
import { disk } from '../../src/io/disk.js';
import { readCompilerFlags } from '../../src/project/compiler-flags.js';
import { workspace } from '../support/workspace.js';

const read = (line: string, syntax = 'gnu') => readCompilerFlags(disk, line.split(' '), syntax, '.');

test('-D and -U outrank what a switch implies, wherever they stand', () => {
  expect(read('-U_REENTRANT -pthread')).toMatchObject({ defines: [], undefines: ['_REENTRANT'] });
  expect(read('-D_OPENMP=1 -fopenmp').defines).toEqual(['_OPENMP=1', '_REENTRANT']);
});

test('neither a longer option nor a value is taken for another option', () => {
  expect(read('-std=c++11 -stdlib=libc++').standard).toBe('c++11');
  expect(read('-MT -pthread -Xlinker -Ia -isystem-after b')).toMatchObject({
    defines: [],
    includeDirs: [],
    systemIncludeDirs: ['b'],
  });
});

test("MSVC's switches imply macros of their own", () => {
  expect(read('/MDd /GR-', 'msvc')).toMatchObject({ defines: ['_DLL', '_DEBUG'], undefines: ['_CPPRTTI'] });
  expect(read('-MD').defines).toEqual([]);
});

describe('on the command line', () => {
  const project = () =>
    workspace({
      'k.h': ['#include <q.h>', '#ifdef _REENTRANT', 'int k_lock(void);', '#endif', 'int NAME(void);'],
      'first/q.h': '#define NAME k_first',
      'last/q.h': '#define NAME k_last',
    });
  const names = (line: string) =>
    JSON.parse(project().symaudit('decls', '--format', 'json', ...line.split(' ')).stdout).declarations.map(
      ({ name }) => name,
    );

  test.each([
    ['k.h -idirafter last -isystem first -pthread', ['k_lock', 'k_first']],
    ['-U_REENTRANT -pthread -iquote last k.h', ['k_last']],
    [
      '-Wall -O2 -g -fPIC -march=armv8-a -mms-bitfields -stdlib=libc++ -arch arm64 -framework Foo --param a=1 -L lib -lpng -MD -MF k.d -x c -Xclang -Ifirst -Wp,-D_REENTRANT k.h',
      ['k_lock', 'k_first'],
    ],
  ])('%s', (line, declared) => expect(names(line)).toEqual(declared));

  test.each([
    ['-format json', 'did you mean --format?'],
    ['-fromat=json', 'did you mean --format?'],
    ['-lang c', 'did you mean --lang?'],
    ['--includes a.h', "unknown option '--includes'"],
    ['--pthread', "unknown option '--pthread'"],
    ['-q', "unknown option '-q'"],
    ['-iquote', "unknown option '-iquote'"],
    ['-idirafter last -I', 'argument missing'],
  ])('%s is refused', (line, cause) => {
    const { status, stderr } = project().symaudit('decls', 'k.h', ...line.split(' '));
    expect(stderr).toContain(cause);
    expect(status).toBe(2);
  });
});
