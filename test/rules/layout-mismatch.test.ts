import { describe, expect, test } from 'vitest';
import { layoutMismatch } from '../../src/rules/layout-mismatch.js';
import { compareWith } from '../support/debug-records.js';

const { names, findings } = compareWith(layoutMismatch);
const taking = (body: string) => `struct s {\n${body}\n};\nint k(struct s *);`;
const making = (body: string) => `struct s {\n${body}\n};\nstruct s *k(void);`;
const withEnum = (body: string, attribute = '') => `enum ${attribute} e { ${body} }; int k(enum e);`;
const compiledWith = (flags: string) => ({ traits: { producer: `GNU C17 12.2.0 -g ${flags}` } });

test('both layouts are shown, with the place of each', async () => {
  const [finding] = await findings(taking('int b;'), `\n${taking('int a, b;')}`);
  expect(finding.message).toBe('struct s is not the same in libk.so: only the library has a');
  expect(finding.details).toEqual([
    "The library's definition is at src/k.h:2.",
    expect.stringContaining('stale'),
    'It reaches k.',
  ]);
  expect(finding.locations).toEqual([{ file: 'k.h', line: 1 }, { file: 'src/k.h', line: 2 }, { file: 'libk.so' }]);
  expect(finding.layouts!.rows.map(({ left, right }) => [left?.position, right?.position])).toEqual([
    [undefined, '0'],
    ['0', '4'],
  ]);
});

test.each([
  ['a field is retyped', taking('int a;'), taking('float a;'), ['error s']],
  ['a field is renamed', taking('int a;'), taking('int b;'), []],
  ['callers allocate too little', taking('int a;'), taking('int a, b;'), ['error s']],
  ['only the library makes the longer struct', making('int a;'), making('int a, b;'), []],
  ['the header has a field that the library does not make', making('int a, b;'), making('int a;'), ['error s']],
  ['storage stands for the fields', taking('long opaque[4];'), taking('double a; char *b;'), []],
  ['the storage is too small', taking('long opaque[1];'), taking('double a; char *b;'), ['error s']],
  ['other fields stand for them', taking('long values[4];'), taking('double a; char *b;'), ['error s']],
  ['the type is opaque', 'struct s; int k(struct s *);', taking('int a;'), []],
  ['an enumerator has another value', withEnum('A, B'), withEnum('A, C, B'), ['error e']],
  ['the library has more enumerators', withEnum('A'), withEnum('A, B'), []],
  ['the header has more enumerators', withEnum('A, B'), withEnum('A'), ['warning e']],
])('%s', async (_, header, library, expected) => expect(await names(header, library)).toEqual(expected));

test('only the innermost type is blamed', async () => {
  const holding = (body: string) => `struct in { ${body} };${taking('struct in first; int after;')}`;
  expect(await names(holding('int b;'), holding('int a, b;'))).toEqual(['error in']);
});

test("another library's type is not blamed", async () => {
  const foreign = { '/dep/d.h': 'struct d {\n#ifdef D\nint a;\n#endif\nint b; };' };
  const header = `#include <d.h>\n${taking('struct d first; int after;')}`;
  expect(await names(header, header, { foreign, libraryDefines: ['D'] })).toEqual(['error s']);
  expect((await findings(header, header, { foreign, libraryDefines: ['D'] }))[0].message).toMatch(
    'first is of type struct d of 4 bytes in the header, and of type struct d of 8 bytes in the library',
  );
});

test('nothing is believed of a member that proved damaged', async () =>
  expect(await names(taking('int a;'), taking('float a;'), { isDamaged: true })).toEqual([]));

describe('the cause', () => {
  const causeOf = async (...args: Parameters<typeof findings>) => (await findings(...args))[0].details![1];
  const optional = taking('#ifdef K_TRACE\nlong calls;\n#endif\nlong bytes;');

  test('is the branch that holds a field, whichever side took it', async () => {
    expect(await causeOf(optional, optional, { libraryDefines: ['K_TRACE'] })).toBe(
      "The library's build took the branch #ifdef K_TRACE (k.h:2), and users do not.",
    );
    expect(await causeOf(optional, optional, { defines: ['K_TRACE'] })).toBe(
      "Users take the branch #ifdef K_TRACE (k.h:2), and the library's build did not.",
    );
    expect(await causeOf(optional, taking('long other, bytes;'))).toMatch('stale');
    const outside = `#ifdef K_TRACE\nextern long calls;\n#endif\n${taking('long bytes;')}`;
    expect(await causeOf(outside, taking('long calls, bytes;'))).toMatch('stale');
  });

  test('is a macro that has only a default', async () => {
    const header = `#ifndef K_SLOTS\n#define K_SLOTS 4\n#endif\n${taking('int slots[K_SLOTS];\nint last;')}`;
    expect(await causeOf(header, header, { libraryDefines: ['K_SLOTS=8'] })).toMatch('gives K_SLOTS only a default');
    expect(await causeOf(header.replace(/#(ifndef|endif).*/g, ''), taking('int slots[8], last;'))).toMatch('stale');
  });

  test('is _FILE_OFFSET_BITS', async () => {
    const foreign = {
      '/dep/o.h': '#if _FILE_OFFSET_BITS == 64\ntypedef long long off_t;\n#else\ntypedef long off_t;\n#endif',
    };
    const header = `#include <o.h>\n${taking('off_t start; int length;')}`;
    const [setting, wide] = [{ foreign, triple: 'i686-linux-gnu' }, ['_FILE_OFFSET_BITS=64']];
    expect(await causeOf(header, header, { ...setting, libraryDefines: wide })).toMatch('with -D_FILE_OFFSET_BITS=64');
    expect(await causeOf(header, header, { ...setting, defines: wide })).toMatch('without -D_FILE_OFFSET_BITS=64');
    expect(await causeOf(header, header.replace('start', 'start[2][2]'), setting)).toMatch('stale');
  });

  test('is -fshort-enums, unless the recorded flags rule it out', async () => {
    const sides = [withEnum('A'), withEnum('A', '__attribute__((packed))')] as const;
    expect(await causeOf(...sides)).toMatch('was most likely compiled with -fshort-enums');
    expect(await causeOf(...sides, compiledWith('-fshort-enums'))).toMatch('was compiled with -fshort-enums');
    expect(await causeOf(...sides, compiledWith('-O2'))).toMatch('stale');
  });

  test('is packing', async () => {
    const loose = taking('char a; int b;');
    const packed = `#pragma pack(1)\n${loose}`;
    expect(await causeOf(loose, packed)).toMatch("The library's build packed it");
    expect(await causeOf(loose, packed, compiledWith('-fpack-struct=1'))).toMatch('compiled with -fpack-struct=1');
    expect(await causeOf(packed, loose)).toMatch('The header packs it');
    expect(await causeOf(loose, taking('int b; char a;'))).toMatch('stale');
  });

  test("is the library's own copy of the definition", async () =>
    expect(await causeOf(taking('int a;'), taking('float a;'), { source: 'private.h' })).toMatch(
      'a definition of its own, at private.h:1',
    ));
});
