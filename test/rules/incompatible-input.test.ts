import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import type { Member } from '../../src/model/library.js';
import { incompatibleInput } from '../../src/rules/incompatible-input.js';
import { findingsOf } from '../../src/rules/rule.js';
import { library, replayOf } from '../support/link-records.js';

const judge = (replay) => findingsOf(incompatibleInput, incompatibleInput.link(replay));
const headings = (findings) => findings.map(({ severity, name }) => `${severity} ${name}`);

/** main.o pulls the first member of libk.a, and not the second. */
function onWindows(members: Partial<Member>[], changes = {}, linker = 'link') {
  const inputs = [library('main.o', '?f'), library('libk.a', ['f', 'g'])];
  inputs.flatMap((each) => each.members).forEach((member, at) => Object.assign(member, members[at]));
  return judge(replayOf(inputs, { target: parseTriple('x86_64-pc-windows-msvc'), ...changes }, linker));
}
const set = (settings: Record<string, string>) => ({ buildSettings: new Map(Object.entries(settings)) });
const asks = (...defaultLibraries: string[]) => ({ defaultLibraries });
const MD = { ...set({ RuntimeLibrary: 'MD_DynamicRelease', _ITERATOR_DEBUG_LEVEL: '0' }), ...asks('MSVCRT') };
const MT = { ...set({ RuntimeLibrary: 'MT_StaticRelease', _ITERATOR_DEBUG_LEVEL: '1' }), ...asks('LIBCMT') };
const MDD = { ...set({ RuntimeLibrary: 'MDd_DynamicDebug', _ITERATOR_DEBUG_LEVEL: '2' }), ...asks('MSVCRTD') };

test.each([
  ['agree', [MD, MD, MT], []],
  ['are on one side only', [{}, MT], []],
  ['mix debug and release', [MD, MDD], ['error RuntimeLibrary']],
  ['differ in two ways', [MD, MT], ['error RuntimeLibrary', 'error _ITERATOR_DEBUG_LEVEL']],
  ["are a library's own", [set({ K_ABI: '1' }), set({ K_ABI: '2' })], ['error K_ABI']],
  ['only ask for two runtimes', [asks('uuid', 'msvcrt.lib'), asks('LIBCMT')], ['warning RuntimeLibrary']],
])('settings that %s', (_, members, expected) => {
  expect(headings(onWindows(members))).toEqual(expected);
});

test('the message says what differs', () => {
  expect([MT, MDD].map((other) => onWindows([MD, other])[0].message)).toEqual([
    'libk.a(0.o) was compiled with /MT for the static C runtime, but main.o with /MD for the DLL one',
    'libk.a(0.o) was compiled with /MDd for the debug C runtime, but main.o with /MD for the release one',
  ]);
});

test("a refused runtime is no conflict, and MinGW's ld reads no settings", () => {
  expect(onWindows([asks('MSVCRT'), asks('LIBCMT')], { refusesDefault: (name) => name === 'libcmt' })).toEqual([]);
  expect(onWindows([MD, MT], {}, 'bfd')).toEqual([]);
});

function onApple(main: string, path: string, other: string, { linker = 'ld64', line = '', isPlatformAssumed = false }) {
  const [target, otherTarget, appleSystem] = [main, other, line].map((it) => it && parseTriple(`arm64-apple-${it}`));
  const inputs = [
    { ...library('main.o', '?f'), target },
    { ...library(path, 'f'), target: otherTarget, isPlatformAssumed },
  ];
  return headings(judge(replayOf(inputs, { target, appleSystem: appleSystem || undefined }, linker)));
}

test.each([
  ['ios', 'libk.a', 'ios', {}, []],
  ['ios', 'libk.a', 'macos', {}, ['error libk.a']],
  ['ios', 'libk.a', 'macos', { isPlatformAssumed: true }, []],
  ['ios', 'libk.a', 'macos', { line: 'macos' }, ['error main.o']],
  ['xros', 'libk.a', 'ios', { linker: 'lld' }, ['error libk.a']],
  ['ios', 'libk.a', 'ios-simulator', {}, ['error libk.a']],
  ['ios', 'libk.a', 'ios-simulator', { linker: 'lld' }, ['warning libk.a']],
  ['ios-macabi', 'libk.a', 'ios', { linker: 'lld' }, ['error libk.a']],
  ['ios-macabi', 'libk.a', 'macos', {}, ['error libk.a']],
  ['ios-macabi', 'libk.dylib', 'macos', {}, []],
])('code for %s with %s for %s, %j', (main, path, other, setting, expected) => {
  expect(onApple(main, path, other, setting)).toEqual(expected);
});
