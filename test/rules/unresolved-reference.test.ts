import { describe, expect, test } from 'vitest';
import { unresolvedReference } from '../../src/rules/unresolved-reference.js';
import { findingsOf } from '../../src/rules/rule.js';
import { checkWith, headingOf, lib, LOCAL, wordsOf } from '../support/check-records.js';
import { inputOf, replayOf } from '../support/link-records.js';

const { findings, names, words } = checkWith(unresolvedReference);
const HEADER = 'int k_open(void);';
const using = (uses: string, path = 'libk.a') => lib(path, `k_open ${uses}`);
const MATH = { candidateFor: () => ({ flag: '-lm', isSystem: true }) };

test("a name with the library's own prefix is an error", async () => {
  expect(await words(HEADER, using('?k_helper'))).toEqual([
    'error: k_helper is used by libk.a(0.o), and defined nowhere',
    "It starts with k_ like the library's own names, so no dependency is likely to have it.",
    'help: Define it, or add its source file to the build. If a sister library has it, name that with --dep.',
    "group: names of the library's own are used by libk.a, and defined nowhere",
    'at: libk.a(0.o)',
  ]);
  const unread = () => [{ name: 'libj.so', wantedBy: '', reason: '' }];
  expect(await names(HEADER, using('?k_helper ?other'), { dependencies: { unread } })).toEqual(['warning k_helper']);
  expect(await names('int a(void), b(void), c(void), d(void), k_open(void);', using('a b c d ?k_helper'))).toEqual([
    'warning k_helper',
  ]);
  expect(await names('int get_a(void);', using('get_a ?get_b'))).toEqual(['warning get_b']);
});

describe('a sister library', () => {
  const INCLUDING = `#include <base.h>\n${HEADER}`;
  const base = (text) => ({ foreign: { '/dep/base.h': text } });
  const twin = (defining, unread = []) => ({ relatives: { twinDependencies: () => ({ defining, unread }) } });
  const SISTER = lib('lib/libkbase.so', 'k_alloc');

  test("is shown by another library's header that declares the name", async () => {
    expect(await words(INCLUDING, using('?k_alloc'), base('void *k_alloc(int);'))).toEqual([
      'warning: k_alloc is used by libk.a(0.o), which needs a sister library for it',
      'It is declared in /dep/base.h, a header of another library.',
      'help: Tell users to link that library too, and name it here with --dep.',
      'group: names that libk.a uses need a sister library',
      'at: libk.a(0.o)',
    ]);
    expect(await names(INCLUDING, using('?k_alloc'), base('void *j_alloc(int);'))).toEqual(['error k_alloc']);
    expect(await names(INCLUDING, using('k_free ?k_alloc'), base('void *k_alloc(int), k_free(void);'))).toEqual([
      'error k_alloc',
    ]);
  });

  test('may have any name with a prefix that it shares, unless the dependencies are on record', async () => {
    const sharing = base('void k_free(void *);');
    expect(await names(INCLUDING, using('?k_alloc'), sharing)).toEqual(['warning k_alloc']);
    expect(await names(INCLUDING, using('?k_alloc', 'libk.so'), sharing)).toEqual(['error k_alloc']);
    expect(await names(INCLUDING, using('?k_alloc'), { ...sharing, ...twin(() => undefined) })).toEqual([
      'error k_alloc',
    ]);
  });

  test('may share a namespace', async () => {
    const header = { 'k.hpp': '#include <base.h>\nnamespace k { void open(); }' };
    const library = lib('libk.so', '_ZN1k4openEv ?_ZN1k5allocEv');
    expect(await names(header, library, base('namespace k { void alloc(); }'))).toEqual(['warning k::alloc()']);
    expect(await names(header, library, base('namespace j { void alloc(); }'))).toEqual(['error k::alloc()']);
  });

  test('is shown by the dependencies of the shared twin', async () => {
    expect(
      (
        await words(
          HEADER,
          using('?k_alloc'),
          twin(() => SISTER),
        )
      ).slice(0, 3),
    ).toEqual([
      'warning: k_alloc is used by libk.a(0.o), which needs libkbase.so for it',
      'The shared build of this library depends on libkbase.so, which defines it.',
      'help: Tell users to link -lkbase too, and name it here with --dep.',
    ]);
    expect(
      await names(
        HEADER,
        using('?k_alloc'),
        twin(() => undefined, ['libkbase.so.1']),
      ),
    ).toEqual(['warning k_alloc']);
    const complete = { ...twin(() => SISTER), dependencies: { areComplete: true, origin: 'k.pc' } };
    expect(await findings(HEADER, using('?k_alloc'), complete)).toMatchObject([
      { severity: 'error', help: 'Add -lkbase to k.pc.' },
    ]);
  });

  test('that is only installed changes the advice, and not the severity', async () => {
    expect(await findings(HEADER, using('?k_alloc'), { relatives: { neighbourDefining: () => SISTER } })).toMatchObject(
      [{ severity: 'error', help: 'If users link that too, name it with --dep lib/libkbase.so.' }],
    );
    const dependencies = { candidateFor: () => ({ flag: '-lk', isSystem: false }) };
    expect(await names(HEADER, using('?k_alloc'), { dependencies })).toEqual(['error k_alloc']);
  });
});

test('any other name is an error only if all dependencies are named', async () => {
  expect(await words(HEADER, using('?other'))).toEqual([
    'warning: other is used by libk.a(0.o), and no known dependency defines it',
    'help: If a dependency defines it, name that with --dep.',
    'group: names are used by libk.a, and no known dependency defines them',
    'at: libk.a(0.o)',
  ]);
  const [{ severity, help }] = await findings(HEADER, using('?other'), {
    dependencies: { areComplete: true, origin: 'k.pc' },
  });
  expect([severity, help]).toEqual(['error', 'Add the library that defines it to k.pc.']);
});

test.each([
  ['weak', using('?~other')],
  ['reserved', using('?__other ?_Other')],
  ['main', using('?main')],
  ['versioned', using('?other@@V_1')],
  ['bound to a library', lib('libk.so', '?other', { other: { provider: 'libj' } })],
  ["a program's", lib('app', '?other', {}, { kind: 'executable' })],
  ['declared', lib('libk.a', '?k_open')],
  ['imported from the library itself', using('?__imp_k_open')],
])('a use that is %s is not reported', async (_, library) => {
  expect(await names(HEADER, library)).toEqual([]);
});

test('a declared C++ name and its vtable are reported at the declaration', async () => {
  const library = lib('libk.a', '?_ZN1S1fEv ?_ZTV1S ?_ZN1T1gEv');
  expect(await names({ 'k.hpp': 'struct S { virtual void f(); }; class T { void g(); };' }, library)).toEqual([
    'warning T::g()',
  ]);
});

test("an archive's need of a system library is one note", async () => {
  expect(await words(HEADER, using('?sin ?cos'), { dependencies: MATH })).toEqual([
    'note: users of libk.a must also link -lm, for cos and sin',
    'help: Tell users to link -lm too (Libs.private in pkg-config), and name it here with --dep -lm.',
    'at: libk.a(0.o)',
  ]);
});

test('a library that is lacking is named', async () => {
  expect(await words(HEADER, using('?sin', 'libk.so'), { dependencies: MATH })).toEqual([
    'warning: sin is used by libk.so, which does not depend on -lm',
    'Programs fail to link unless they add -lm themselves.',
    'help: Link libk.so with -lm.',
    'group: names that libk.so uses need -lm',
    'at: libk.so',
  ]);
  const complete = { dependencies: { ...MATH, areComplete: true, origin: 'k.pc' } };
  expect((await words(HEADER, using('?sin'), complete)).slice(0, 3)).toEqual([
    'error: sin is used by libk.a(0.o), which needs -lm',
    'Programs fail to link unless they add -lm themselves.',
    'help: Add -lm to k.pc.',
  ]);
  const guess = { dependencies: { candidateFor: () => ({ flag: '-lz', isSystem: false }) } };
  expect((await words(HEADER, using('?inflate'), guess))[1]).toBe(
    'A static library cannot bring its dependencies along.',
  );
});

test('a definition that was meant for it is pointed out', async () => {
  const detail = async (library) =>
    (await findings(HEADER, library)).map(({ details, group }) => [details!.at(-1), group]);
  const local = lib('libk.a', ['k_open ?other', 'other']);
  Object.assign(local.members[1].symbols[0], LOCAL);
  expect(await detail(local)).toEqual([['It is static in libk.a(1.o).', undefined]]);
  expect(await detail(using('?k_opem'))).toEqual([['libk.a(0.o) defines k_open.', undefined]]);
});

/** The findings for a line whose first object's uses are all undefined. */
function link(line, gap = {}, changes = {}) {
  const replay = replayOf(line, changes);
  const open = [...replay.resolution.references].filter(
    ([name, [{ from }]]) => from && !replay.resolution.definitions.has(name),
  );
  replay.gaps = open.map(([name, references]) => ({ name, references, effect: 'fails', ...gap }));
  return findingsOf(unresolvedReference, unresolvedReference.link!(replay));
}
const main = (uses: string) => lib('main.o', uses);

test('a name that nothing on the line defines is an error', () => {
  expect(link([main('?other')]).flatMap(wordsOf)).toEqual([
    'error: other is needed by main.o, and nothing on the line defines it',
    'help: Add the object or library that defines it.',
    'group: names are needed by main.o, and nothing on the line defines them',
    'at: main.o',
  ]);
  expect(link([main('?other')], { tooEarly: {} })).toEqual([]);
});

test.each([
  [
    'deferred',
    'warning',
    'The shared library links, but loads only in a program that supplies what it lacks; -z defs would refuse it.',
  ],
  ['dropped', 'note', 'The line links, because --gc-sections removes the code that uses it.'],
  ['droppable', 'warning', 'The link fails unless the linker removes, as unused, the code that uses it.'],
  ['unknown', 'warning', "The link fails unless it is in what could not be read: the target's C runtime or -lj."],
])('a gap that is %s is a %s', (effect, severity, detail) => {
  expect(link([main('?other')], { effect }, { unread: ['c', '-lj'] })).toMatchObject([
    { severity, details: [detail], help: undefined },
  ]);
});

test('what no C runtime can have is an error even if that was not read', () => {
  const line = [main('?k_gone ?_Z1fv ?other ?_x_a'), lib('libk.a', 'k_open _x_b')];
  const judge = (unread) => link(line, { effect: 'unknown' }, { unread }).map(headingOf);
  expect(judge(['c'])).toEqual(['error k_gone', 'error f()', 'warning other', 'warning _x_a']);
  expect(judge(['c', '-lj'])[0]).toBe('warning k_gone');
});

test.each([
  ['?f', lib('libk.a', 'f', { f: LOCAL }), 'It is static in libk.a(0.o).'],
  ['?f', lib('libk.a', '_Z1fv'), 'Its user declares it with C linkage, but libk.a(0.o) defines it with C++ linkage.'],
  ['?_Z1fv', lib('libk.a', 'f'), 'Its user declares it with C++ linkage, but libk.a(0.o) defines it with C linkage.'],
  ['?_Z1fPi', lib('libk.a', '_Z1fcc _Z1fPKi'), 'libk.a(0.o) defines f(const int *).'],
  ['?__imp_f', lib('libk.a', 'f'), 'Its user declares it dllimport, but libk.a is a static library.'],
  [
    '?_Z1fB5cxx11v',
    lib('libk.a', '_Z1fv ?_ZNSsC1Ev'),
    "Its user declares it with libstdc++'s new string ABI, but libk.a defines it with the old.",
  ],
  [
    '?_ZTV1S',
    lib('libk.a', '_ZN1S1fEv'),
    "A vtable is emitted with the class's first virtual function that is neither inline nor pure.",
  ],
  ['?k_opem', lib('libk.a', 'k_open'), 'libk.a(0.o) defines k_open.'],
  [
    '?f',
    lib(
      'libk.a',
      'x',
      {},
      { faults: [{ member: 'b.a', cause: 'nested-archive', detail: 'is an archive', names: ['f'] }] },
    ),
    'libk.a(b.a) would define it, but that member is an archive.',
  ],
])('a link takes its cause from the same list as check: %s %#', (use, library, cause) => {
  const [{ message, details, group }] = link([main(use), library]);
  expect([message.split(', and ').at(-1), details![0], group]).toEqual([
    'nothing on the line provides it',
    cause,
    use === '?__imp_f' ? 'names are declared dllimport, but libk.a is a static library' : undefined,
  ]);
});

test('the line itself may be the cause', () => {
  expect(link([main('?f')], { lostDependency: 'libj.so' })).toMatchObject([
    {
      details: ['main.o loads libj.so, which the linker cannot find: it does not search -L folders for that.'],
      help: 'Put libj.so on the line, or name its folder with -rpath-link.',
    },
  ]);
  const help = (isImplicit) => link([inputOf(lib('crt1.o', '?main'), { isImplicit })])[0].help;
  expect([help(true), help(false)]).toEqual([
    'Add the object that defines main, or link with -shared.',
    'Add the object or library that defines it.',
  ]);
});

test('all the names of one missing library are one finding', () => {
  const remedy = { flag: '-lm', label: 'libm' };
  expect(link([main('?floor ?sin')], { remedy }).flatMap(wordsOf)).toEqual([
    'error: -lm is missing: libm defines 2 names, needed by main.o',
    'They are sin and floor.',
    'help: Add -lm at the end of the line.',
    'at: main.o',
  ]);
  const help = (remedy, correction?) => link([main('?sin')], { remedy }, { correction })[0].help;
  expect(help({ flag: '-lstdc++', label: '' })).toBe('Add -lstdc++ at the end of the line, or link with c++.');
  expect(help(remedy, { added: ['-lm', '-lj'], isReordered: false })).toBe('Add -lm -lj at the end of the line.');
  expect(help(remedy, { added: ['-lm'], isReordered: true, words: ['cc', '-lm'] })).toBe('Link with: cc -lm');
  expect(help(remedy, { added: ['-lj'], isReordered: true, words: [] })).toBe('Add -lm at the end of the line.');
});

test('a guessed library gives way to a faulty definition on the line', () => {
  const judge = (isGuess) =>
    link([main('?f'), lib('libk.a', 'f', { f: LOCAL })], { remedy: { flag: '-lj', label: 'libj', isGuess } })[0];
  expect(judge(true).details).toEqual(['It is static in libk.a(0.o).', 'libj, which is not on the line, has it too.']);
  expect(judge(false).message).toBe('-lj is missing: libj defines f, needed by main.o');
});

test('a name that only the other kind of linker lacks is a warning', () => {
  const other = replayOf([main('?f')], {}, 'lld');
  const elsewhere = (traits) => ({
    ...other,
    gaps: [{ name: 'f', references: other.resolution.references.get('f'), effect: 'fails', ...traits }],
  });
  expect(link([main('x')], {}, { elsewhere: elsewhere({}) }).flatMap(wordsOf)).toEqual([
    'warning: f is needed by main.o, and lld would not find it',
    'GNU ld does not mind.',
    'group: names would be undefined with lld',
    'at: main.o',
  ]);
  expect(link([main('x')], {}, { elsewhere: elsewhere({ effect: 'deferred' }) })).toEqual([]);
  expect(link([main('x')], {}, { elsewhere: elsewhere({ tooEarly: {} }) })).toEqual([]);
  expect(link([main('?g')], {}, { elsewhere: elsewhere({}) })).toHaveLength(1);
  expect(link([main('?f')], { effect: 'deferred' }, { elsewhere: elsewhere({}) })).toHaveLength(1);
});
