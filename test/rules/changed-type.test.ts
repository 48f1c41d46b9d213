import { beforeAll, expect, test } from 'vitest';
import { loadGrammar } from '../../src/headers/declarations/grammar.js';
import { parseVersionInfo } from '../../src/model/release.js';
import { changedTypes, judge, releasesOf, throughSnapshot } from '../release/from-headers.js';

beforeAll(() => Promise.all([loadGrammar('c'), loadGrammar('c++')]));

const INSERTED =
  'struct k_in { int a; «|int b;» int c; }; struct k { struct k_in in; }; int k_far(struct k *); int k_also(struct k *);';
const lines = ({ findings }: ReturnType<typeof judge>) =>
  findings.map(({ severity, message }) => `${severity}: ${message}`);
const scope = ({ listings }: ReturnType<typeof judge>) => listings![1]!.rows.flat();

test('a finding has both layouts, the functions that it reaches and a fix', async () => {
  const [finding, ...others] = judge(...(await releasesOf(INSERTED))).findings;
  expect(others).toEqual([]);
  expect(finding).toMatchObject({
    message: 'struct k_in changed: c moved from offset 4 to 8',
    details: [
      'Also, it grew from 8 to 12 bytes; it gained b.',
      'It reaches k_far and k_also; the first through k.in.',
      expect.stringContaining('The soname is still'),
    ],
    help: 'Keep the old layout, or change the soname.',
    locations: [{ file: 'k.h', line: 1 }],
    layouts: { left: { size: 8 }, right: { size: 12 } },
  });
  expect(finding!.layouts!.rows.map(({ isChanged }) => isChanged)).toEqual([false, true, true]);
});

test('under a new soname it is a note', async () => {
  const [old, next] = await releasesOf(INSERTED);
  expect(changedTypes(old, { ...next, soname: 'libk.so.2' })).toBe('note k_in');
});

test.each([
  [
    'enum k { A, «|B,» C, D, E };',
    'enum k changed: C was renumbered from 1 to 2',
    'Also, D and E were renumbered; it gained B.',
  ],
  ['enum { A, «|B,» C };', 'the enum of A changed: C was renumbered from 1 to 2', 'Also, it gained B.'],
  [
    'struct k { long a; «|long b;» }; void f(struct k *);',
    'struct k grew from 8 to 16 bytes, and gained b',
    'Callers allocate it: f takes one, and no function hands one out.',
  ],
  [
    'struct k { «int|float» a; }; void f(struct k *);',
    'struct k changed: a was int, and is now float',
    'It reaches f.',
  ],
  [
    'typedef void (*on)(«int|long»); struct k { on a; }; void f(struct k *);',
    'the callback on was void (*)(int), and is now void (*)(long)',
    'It reaches f, through k.a.',
  ],
])('%s', async (header, message, detail) => {
  const [finding] = judge(...(await releasesOf(header))).findings;
  expect([finding!.severity, finding!.message, finding!.details![0]]).toEqual(['error', message, detail]);
});

test.each([
  ['int k_use(void *);', 'error k'],
  ['int k_use(int, ...);', 'error k'],
  ['int k_use(int);', 'warning k'],
])('a struct that no prototype names, beside %s', async (api, expected) => {
  expect(changedTypes(...(await releasesOf(`struct k { int «a, b|b, a»; }; ${api}`)))).toBe(expected);
});

test.each([
  ['became a macro', 'enum k { A, «B|» };\n«|#define B 1»\n', ''],
  ['became a macro of another value', 'enum k { A, «B|» };\n«|#define B 2»\n', 'error k'],
  ['went to another enum', 'enum k { A, «B|» }; «|enum { B = 1 };»', ''],
  ['is a version number', 'enum { K_A, K_VERSION = «4|8» };', ''],
])('an enumerator that %s', async (_, header, expected) => {
  expect(changedTypes(...(await releasesOf(header)))).toBe(expected);
});

test('a snapshot on the new side cannot prove that an enumerator is gone', async () => {
  const [old, next] = await releasesOf('enum k { A, «B|» };');
  expect(changedTypes(old, throughSnapshot(next))).toBe('warning k');
});

test.each([
  ['struct k { long a; «|long b;» }; void f(struct k *);', '4:0:0'],
  ['struct k { long a; «|long b;» }; struct k *f(void);', '4:0:3'],
  ['struct k { long «a|b»; }; void f(struct k *);', '3:6:2'],
])('after 3:5:2, %s calls for %s', async (header, version) => {
  const [old, next] = await releasesOf(header);
  expect(lines(judge({ ...old, versionInfo: parseVersionInfo('3:5:2') }, next)).at(-1)).toContain(`have ${version}`);
});

test('the advice names a change that is in doubt, and counts the layouts that are not known', async () => {
  const [old, next] = await releasesOf(
    'struct k { int size; «|int b;» }; struct k_far { k_lock lock; «|int c;» int d; }; void f(struct k *, struct k_far *);',
  );
  const result = judge({ ...old, versionInfo: parseVersionInfo('3:5:2') }, next);
  expect(result.findings.map(({ severity }) => severity)).toEqual(['warning', 'warning', 'note']);
  expect(result.findings.at(-1)!.details!.slice(2)).toEqual([
    'Compared: symbols, 1 prototype and 1 layout, by the headers.',
    '1 layout is not known.',
    'If the change to k or k_far affects programs, use 4:0:0.',
    'Macro values, inline code and behaviour are not compared. If they changed, use 4:0:0.',
  ]);
  expect(result.counts).toEqual({ layouts: 1, unknownLayouts: 1 });
  expect(scope(result)).toContainEqual(expect.stringMatching(/k_far: .*lock/));
});

test('a struct that the new release makes opaque is not known', async () => {
  const result = judge(...(await releasesOf('struct k«{ int a; }|»; void f(struct k *);')));
  expect(result.findings).toEqual([]);
  expect(scope(result)).toContain('  k: the new release does not define it');
});

test.each([
  ['typedef struct «a|b» k; void f(k *);', 'note'],
  ['typedef struct «a|b» *k; void f(k);', 'note'],
  ['typedef struct «a|b» «k|j»; void f(«k|j» *);', 'warning'],
])('between two snapshots, %s is a %s', async (header, severity) => {
  const [old, next] = (await releasesOf(header)).map(throughSnapshot);
  expect(judge(old!, next!).findings.map((finding) => finding.severity)).toEqual([severity]);
});

test('a vector is read back from a snapshot, and one of version 1 spelled it as its element', async () => {
  const [old, next] = await releasesOf(
    'typedef float v «|__attribute__((vector_size(16)))»; struct k { v a; }; void f(v, struct k *);',
  );
  expect(judge(throughSnapshot(next), next).findings).toEqual([]);
  expect(judge(throughSnapshot(old), next).findings.map(({ rule }) => rule)).toEqual([
    'changed-symbol',
    'changed-type',
  ]);
  expect(judge({ ...old, declared: undefined, snapshotVersion: 1 }, next).findings).toEqual([]);
});

test.each([
  ['x86_64-linux-gnu', '__attribute__((ms_abi))', 'ms_abi'],
  ['x86_64-linux-gnu', '__attribute__((sysv_abi))', undefined],
  ['x86_64-linux-gnu', '__attribute__((stdcall))', undefined],
  ['x86_64-w64-mingw32', '__attribute__((ms_abi))', undefined],
  ['x86_64-w64-mingw32', '__attribute__((sysv_abi))', 'sysv_abi'],
  ['i686-linux-gnu', '__attribute__((stdcall))', 'stdcall'],
  ['i686-linux-gnu', '__attribute__((cdecl))', undefined],
  ['i686-linux-gnu', '__attribute__((regparm(2)))', 'regparm(2)'],
  ['i686-linux-gnu', '__attribute__((regparm(0)))', undefined],
  ['aarch64-linux-gnu', '__attribute__((preserve_most))', 'preserve_most'],
])('on %s, %s is the convention %s', async (triple, attribute, convention) => {
  const [old, next] = await releasesOf(`«|${attribute}» int k_f(int);`, 'k.h', triple);
  const expected = convention ? [`error: k_f changed its calling convention from the default to ${convention}`] : [];
  expect(lines(judge(old, next))).toEqual(expected);
  expect(lines(judge(old, throughSnapshot(next)))).toEqual(expected);
  expect(lines(judge({ ...old, snapshotVersion: 1 }, next))).toEqual([]);
});

test.each([
  ['aarch64-linux-gnu', 'float a, b; «float c;|union { float c; int d; };»', 'error k'],
  ['aarch64-linux-gnu', 'int a; «float c;|union { float c; int d; };»', 'note k'],
  ['x86_64-w64-mingw32', '«double c;|union { double c; long long d; };»', 'note k'],
  ['i686-linux-gnu', '«float c;|union { float c; int d; };»', 'note k'],
])('on %s, passing { %s } gives %s', async (triple, fields, expected) => {
  expect(changedTypes(...(await releasesOf(`struct k { ${fields} }; void f(struct k);`, 'k.h', triple)))).toBe(
    expected,
  );
});

test("an override of another library's virtual function takes no new slot, also between snapshots", async () => {
  const [old, next] = await releasesOf(
    '#include <exception>\nstruct k : std::exception { «|const char *what() const noexcept;» }; extern "C" void f(k *);',
    'k.hpp',
  );
  expect(judge(old, next).counts).toEqual({ layouts: 1, unknownLayouts: 0 });
  expect(changedTypes(throughSnapshot(old), next)).toBe('');
  expect(changedTypes(throughSnapshot(old), throughSnapshot(next))).toBe('');
});
