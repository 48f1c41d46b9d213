import { expect, test } from 'vitest';
import { linkOrder } from '../../src/rules/link-order.js';
import { findingsOf } from '../../src/rules/rule.js';
import { inputOf, libraries, library, replayOf } from '../support/link-records.js';

/** The line under GNU ld, with a gap for each name that it leaves undefined and lld does not. */
function earlyLine(line = libraries({ 'libk.a': 'f', 'main.o': '?f' }), traits = {}) {
  const replay = replayOf(line);
  const { definitions } = replayOf(line, {}, 'lld').resolution;
  replay.gaps = [...replay.resolution.references]
    .filter(([name]) => !replay.resolution.definitions.has(name))
    .map(([name, references]) => ({ name, references, effect: 'fails', tooEarly: definitions.get(name), ...traits }));
  return replay;
}
const judge = (replay) => findingsOf(linkOrder, linkOrder.link!(replay));
const ONCE = 'GNU ld searches an archive once, for the names that are undefined by then.';

test('a definition that comes before its user is an error', () => {
  expect(judge(earlyLine())).toEqual([
    {
      rule: 'link-order',
      severity: 'error',
      name: 'f',
      symbol: 'f',
      message: 'f is needed by main.o, but libk.a(0.o) comes too early',
      details: [ONCE],
      help: 'Put libk.a after main.o.',
      locations: [{ file: 'main.o' }, { file: 'libk.a', member: '0.o' }],
      group: 'names are needed by main.o, but libk.a comes too early',
    },
  ]);
});

test.each([
  [{ tooEarly: undefined }, []],
  [{ effect: 'dropped' }, []],
  [{ effect: 'unknown' }, ['error']],
  [{ effect: 'droppable' }, ['warning']],
  [{ effect: 'deferred' }, ['warning']],
])('a gap with %o gives %j', (traits, expected) => {
  expect(judge(earlyLine(undefined, traits)).map(({ severity }) => severity)).toEqual(expected);
});

test('a shared library is said to link without the definition', () => {
  const [{ details }] = judge(earlyLine(undefined, { effect: 'deferred' }));
  expect(details).toEqual([ONCE, 'The shared library links, but is left without the definition.']);
});

test('an order that only another linker refuses is a warning', () => {
  const elsewhere = earlyLine();
  expect(judge(replayOf(elsewhere.inputs, { elsewhere }, 'lld'))).toMatchObject([
    { severity: 'warning', details: [ONCE, 'lld accepts this order, and GNU ld would not.'] },
  ]);
});

test.each([
  ['libk.so', 'With --as-needed, GNU ld drops a shared library that nothing before it needs.'],
  ['libk.a', ONCE],
])('under --as-needed, %s has its own reason', (path, reason) => {
  const line = [inputOf(library(path, 'f'), { isAsNeeded: true }), library('main.o', '?f')];
  expect(judge(earlyLine(line))[0].details).toEqual([reason]);
});

test('several early libraries are one group', () => {
  const findings = judge(earlyLine(libraries({ 'liba.a': 'f', 'libb.a': 'g', 'main.o': '?f ?g' })));
  expect(findings.map(({ group }) => group)).toEqual(
    Array(2).fill('names are needed by main.o, but liba.a and libb.a come too early'),
  );
});

test('a corrected line is the advice, with its cycles and what it adds', () => {
  const replay = earlyLine(libraries({ 'liba.a': 'f ?g', 'libb.a': 'g ?f', 'main.o': '?f' }));
  const { references, definitions } = replayOf(replay.inputs, {}, 'lld').resolution;
  const cycle = ['g', 'f'].map((name) => ({
    reference: references.get(name)!.find(({ from }) => from!.member.name),
    definition: definitions.get(name),
  }));
  const correction = { words: ['cc', 'main.o', 'liba.a'], added: [], isReordered: true, cycles: [] };
  expect(judge({ ...replay, correction })).toMatchObject([{ details: [ONCE], help: 'Link with: cc main.o liba.a' }]);
  expect(judge({ ...replay, correction: { ...correction, added: ['-lm'], cycles: [cycle] } })[0].details).toEqual([
    ONCE,
    'These libraries need one another: liba.a(0.o) needs g from libb.a(0.o); libb.a(0.o) needs f from liba.a(0.o).',
    'The line also lacks -lm.',
  ]);
});
