import { describe, expect, test } from 'vitest';
import { scopeOfHeaders } from '../../../src/audit/scope/match-in-scope.js';
import { foldByCause } from '../../../src/report/fold/blocks.js';
import { machineWith } from '../../headers/preprocess/support.js';
import { library } from '../../support/link-records.js';
import { audit } from './support.js';

const prototypes = (names: string) => names.replace(/\w+/g, 'int $&(void);');

test('each header has a role, a reason and its count of exports', async () => {
  const files = machineWith({
    'k/k.h': prototypes('k_a k_b'),
    'k/types.h': 'typedef int id;',
    'k/x.h': 'int k_x(void);',
  });
  const scope = await scopeOfHeaders(files, ['k'], [library('libk.a', 'k_a')]);
  expect(scope.map((header) => Object.values(header).join(' | ').slice(2))).toEqual([
    'k.h | own | the library defines 1 of its 2 declarations | 2 | 1',
    'types.h | own | it is in a named folder, and needs no symbol | 0 | 0',
    'x.h | absent | the library defines none of its 1 declaration | 1 | 0',
  ]);
});

describe('a header that is included by quotes', () => {
  const files = { 'inc/k.h': '#include "num.h"\nint k_sum(void);', 'inc/num.h': prototypes('num_add num_neg') };
  const roleWith = async (symbols: string, changes = {}, named = ['inc/k.h']) =>
    (await audit({ ...files, ...changes }, named, { 'libk.a': symbols })).roles['num.h'];

  test("is a dependency's if the library uses it and defines none of it", async () => {
    const { headings } = await audit(files, ['inc/k.h'], { 'libk.a': 'k_sum ?num_add' });
    expect(headings).toEqual(['warning unresolved-reference num_add', 'note unread-input num.h']);
  });

  test("is the library's if that defines some of it, does not use it, or if it is named", async () => {
    expect(await roleWith('k_sum num_neg ?num_add')).toBe('own');
    expect(await roleWith('k_sum')).toBe('absent');
    expect(await roleWith('k_sum ?num_add', {}, ['inc'])).toBe('absent');
  });

  test("is the library's if it includes one of the library's", async () => {
    const changes = { 'inc/num.h': '#include "base.h"\nint num_add(void);', 'inc/base.h': 'int k_base(void);' };
    expect(await roleWith('k_sum k_base ?num_add', changes)).toBe('absent');
  });

  test("is a dependency's, though unused, among the system's headers or beside one that is used", async () => {
    expect(await roleWith('k_sum', { 'inc/stdio.h': '' })).toBe('dependency');
    const changes = { 'inc/k.h': `#include "pool.h"\n${files['inc/k.h']}`, 'inc/pool.h': 'int pool_new(void);' };
    expect(await roleWith('k_sum ?pool_new', changes)).toBe('dependency');
  });

  test('cannot make a pass by being all that there is', async () => {
    const audited = audit({ ...files, 'inc/k.h': '#include "num.h"' }, ['inc/k.h'], { 'libk.a': 'k_sum ?num_add' });
    await expect(audited).rejects.toThrow(/nothing to audit.*num.h was set aside: the library uses 1 of its names/);
  });
});

describe('headers that were found among those of other packages', () => {
  const many = Array.from({ length: 30 }, (_, index) => `k_${index}`).join(' ');
  const roleOf = async (names: string, libraries = { 'libk.so': `${many} crc` }) => {
    const files = { 'k.h': prototypes(many), 'x.h': prototypes(names) };
    return (await audit(files, ['k.h', 'x.h'], libraries, { headersFound: 'among-other-packages' })).roles['x.h'];
  };

  test('one name in common may be chance', async () => {
    expect([await roleOf('x_a x_b'), await roleOf('crc x_a x_b'), await roleOf('crc x_a')]).toEqual([
      'other-package',
      'other-package',
      'own',
    ]);
  });

  test('any build may show that one is own', async () => {
    expect(await roleOf('x_a x_b', { 'libk.so': many, 'libk.a': `${many} x_a` })).toBe('own');
  });
});

describe("a plugin's entry points", () => {
  const headingsWith = async (symbols: string, strings: string) => {
    const files = { 'k/k.h': 'int k_run(void);', 'k/plugin.h': 'int k_start(void);', 'libk.so': strings };
    return (await audit(files, ['k'], { 'libk.so': symbols })).headings;
  };

  test('are a warning if the library looks them up', async () => {
    expect(await headingsWith('k_run ?dlsym', 'x\0k_start\0')).toEqual(['warning missing-definition k_start']);
  });

  test.each([
    ['k_run', 'x\0k_start\0'],
    ['k_run ?dlsym', 'x\0my_k_start\0k_start failed\0'],
    ['k_run ?dlsym ?k_start', 'x\0k_start\0'],
  ])('are an error otherwise: %s', async (symbols, strings) => {
    expect(await headingsWith(symbols, strings)).toEqual(['error missing-definition k_start']);
  });
});

describe('what a C header has for C++ alone', () => {
  const header = (half: string) => ({
    'k.h': `#ifdef __cplusplus\nextern "C"\n#endif\nint k_open(void);\n#ifdef __cplusplus\n${half}\n#endif`,
  });
  const headingsWith = async (symbols: string, half = 'namespace k { int a(); int b(); }') =>
    (await audit(header(half), ['k.h'], { 'libk.so': symbols })).headings;

  test('is audited as C++', async () => {
    expect(await headingsWith('k_open _ZN1k1aEv')).toEqual(['error missing-definition k::b']);
  });

  test('is one note if the library has none of it', async () => {
    expect(await headingsWith('k_open')).toEqual(['note unread-input k.h']);
    expect(await headingsWith('k_open ~_ZSt4stubv')).toEqual(['note unread-input k.h']);
  });

  test('may overload a C function, or only declare it again', async () => {
    expect(await headingsWith('k_open _Z6k_openi', 'int k_open(int); int k_open(long);')).toEqual([
      'error missing-definition k_open',
    ]);
    expect(await headingsWith('k_open', 'extern "C" int k_open(void);')).toEqual([]);
  });

  test('is no note if it needs no symbol', async () => {
    expect(await headingsWith('k_open', 'inline int k_open(int) { return k_open(); }')).toEqual([]);
  });
});

describe('plain prototypes with no extern "C"', () => {
  const headingsWith = async (symbols: string, files = {}, options = {}) =>
    (await audit({ 'k/k.h': 'int k_a(int); int k_b(int);', ...files }, ['k'], { 'libk.a': symbols }, options)).headings;

  test('are C++ if the library defines them so', async () => {
    expect(await headingsWith('_Z3k_ai _Z3k_bi')).toEqual(['note missing-extern-c k.h']);
    expect(await headingsWith('_Z3k_ai _Z3k_bl')).toEqual([
      'error signature-mismatch k_b',
      'note missing-extern-c k.h',
    ]);
  });

  test('are not made C by a global variable', async () => {
    const files = { 'k/k.h': 'int k_a(int); extern int k_count;' };
    expect(await headingsWith('_Z3k_ai k_count', files)).toEqual(['note missing-extern-c k.h']);
  });

  test('are suspect among headers that are C', async () => {
    expect(await headingsWith('_Z3k_ai _Z3k_bi k_c', { 'k/c.h': 'int k_c(void);' })).toEqual([
      'warning missing-extern-c k.h',
    ]);
  });

  test('are C if one is defined as C, if an includer guards them, or if the user says so', async () => {
    const mismatches = ['error linkage-mismatch k_a', 'error linkage-mismatch k_b'];
    const umbrella = {
      'k/all.h': '#ifdef __cplusplus\nextern "C" {\n#endif\n#include "k.h"\n#ifdef __cplusplus\n}\n#endif',
    };
    expect(await headingsWith('k_a _Z3k_bi')).toEqual(mismatches.slice(1));
    expect(await headingsWith('_Z3k_ai _Z3k_bi', umbrella)).toEqual(mismatches);
    expect(await headingsWith('_Z3k_ai _Z3k_bi', {}, { language: 'c' })).toEqual(mismatches);
  });
});

describe('a header that could not be read', () => {
  const auditWith = (unread: string, read: string) => {
    const files = {
      'k/k.h': `#ifndef K_V\n#error Define K_V\n#endif\n${prototypes(unread)}`,
      'k/log.h': prototypes(`${read} k_gone`),
    };
    return audit(files, ['k'], { 'libk.so': `${unread} ${read} k_secret` });
  };

  test('comes first if it holds most of the API, and no export is then called undeclared', async () => {
    const { headings, findings } = await auditWith('k_a k_b', 'k_log');
    expect(headings).toEqual(['warning unread-input Define K_V', 'error missing-definition k_gone']);
    expect(findings[0].message).toMatch(/^most of the API went unchecked: k.h was not read/);
  });

  const pasted = (obstacle: string, exports: string) => {
    const files = {
      'k/k.h': `${obstacle}\n#define K(n) int k_##n(void);\nK(a) K(b)`,
      'k/log.h': prototypes('k_log k_gone'),
    };
    return audit(files, ['k'], { 'libk.so': `k_log ${exports}` });
  };

  test('comes first if most exports are unclaimed, though its text names none', async () => {
    const { headings, findings } = await pasted('#error Define K_V', 'k_a k_b');
    expect(headings).toEqual(['warning unread-input Define K_V', 'error missing-definition k_gone']);
    expect(findings[0].message).toMatch(/^most of the API may have gone unchecked: k.h was not read/);
    expect(findings[0].details).toEqual(['No header that was read declares 2 exports of libk.so.']);
  });

  test.each([
    ['only half are unclaimed', '#error Define K_V', 'k_a'],
    ["it needs another platform's SDK", '#include <windows.h>', 'k_a k_b'],
  ])('is not suspected if %s', async (_, obstacle, exports) => {
    const { headings } = await pasted(obstacle, exports);
    expect(headings[0]).toBe('error missing-definition k_gone');
    expect(headings).toContain('warning undeclared-export k_a');
  });

  test('otherwise only accounts for the exports that it names', async () => {
    expect((await auditWith('k_a', 'k_log k_trace')).headings).toEqual([
      'error missing-definition k_gone',
      'warning unread-input Define K_V',
      'warning undeclared-export k_secret',
    ]);
  });
});

test.each(['windows.h', 'android/log.h', 'emscripten.h'])(
  'a header that needs <%s> is set aside on Linux, even if it is named',
  async (sdk) => {
    const files = { 'k.h': 'int k_a(void);', 'k_nt.h': `#include <${sdk}>\nint k_nt(void);` };
    expect(await audit(files, ['k.h', 'k_nt.h'], { 'libk.a': 'k_a' })).toMatchObject({
      roles: { 'k.h': 'own', 'k_nt.h': 'unread' },
      headings: [`note unread-input ${sdk}`],
    });
  },
);

describe('a header that is included with <> and not named', () => {
  const files = (own: string) => ({ 'inc/k.h': `#include <k/part.h>\n${own}`, 'inc/k/part.h': 'int k_part(void);' });
  const messagesWith = async (options = {}) => {
    const { findings } = await audit(
      files('int k_a(void);'),
      ['inc/k.h'],
      { 'libk.so': 'k_a k_part k_secret' },
      options,
    );
    return findings.map(({ name, message }) => `${name}: ${/part\.h|nowhere/.exec(message)}`);
  };

  test('is pointed out for the exports that it declares, unless it is excluded', async () => {
    expect(await messagesWith()).toEqual(['k_part: part.h', 'k_secret: nowhere']);
    expect(await messagesWith({ exclude: ['part.h'] })).toEqual(['k_part: nowhere', 'k_secret: nowhere']);
  });

  test('is pointed out where the named header declares nothing', async () => {
    await expect(audit(files(''), ['inc/k.h'], { 'libk.so': 'k_part' })).rejects.toThrow(/to audit .*part.h.*name it/);
  });
});

test.each([
  ['nothing is defined are one block', 'k_a', [['k_x', 'k_y']]],
  ['something is defined stay apart', 'k_a k_z', [['k_x'], ['k_y']]],
])('two errors in a header of which %s', async (_, symbols, blocks) => {
  const files = { 'k.h': prototypes('k_a'), 'x.h': prototypes(`k_x k_y ${symbols.slice(4)}`) };
  const { findings } = await audit(files, ['k.h', 'x.h'], { 'libk.a': symbols });
  expect(foldByCause(findings).map((block) => block.findings.map(({ name }) => name))).toEqual(blocks);
});

describe('a header that is included only for another platform', () => {
  const roleOf = async (extension: string, part: string, symbols: string, twin = '') => {
    const files = {
      [`k/k.${extension}`]: `#ifdef _WIN32\n#include "part.${extension}"\n#endif\nextern int k_count;\n${twin}`,
      [`k/part.${extension}`]: part,
    };
    return (await audit(files, ['k'], { 'libk.so': `k_count ${symbols}`.trim() })).roles[`part.${extension}`];
  };

  test.each([
    ['own', 'k_a k_b', ''],
    ['dormant', 'k_a', ''],
    ['dormant', '', ''],
    ['dormant', 'k_a k_b', prototypes('k_a k_b')],
  ])('is %s if the library has "%s" and the other header "%s"', async (role, symbols, twin) => {
    expect(await roleOf('h', prototypes('k_a k_b k_c'), symbols, twin)).toBe(role);
  });

  test.each([
    ['own', '_ZN1k5EventD1Ev', 'namespace k { class Event; }'],
    ['dormant', '_ZN1k5MutexD1Ev', ''],
    ['dormant', '_ZN1k5EventD1Ev', 'namespace k { struct Event { ~Event(); }; }'],
  ])('with a class is %s if the library has %s and the other header "%s"', async (role, symbols, twin) => {
    expect(await roleOf('hpp', 'namespace k { struct Event { Event(int); ~Event(); }; }', symbols, twin)).toBe(role);
  });
});
