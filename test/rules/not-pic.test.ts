import { expect, test } from 'vitest';
import { findingsOf } from '../../src/rules/rule.js';
import { notPic } from '../../src/rules/not-pic.js';
import { libraries, replayOf } from '../support/link-records.js';

function judge(output, traits = {}, linkedAt = 1) {
  const replay = replayOf(libraries({ 'main.o': '?f', 'libk.a': 'f' }), { output });
  const relocation = { type: 'R_X86_64_32', symbol: 'table' };
  const linked = replay.resolution.linked[linkedAt];
  replay.positionDependent = [{ linked, relocation, count: 1, isCertain: true, ...traits }];
  return findingsOf(notPic, notPic.link!(replay));
}

test('a member that a shared library cannot hold is an error', () => {
  expect(judge('shared')).toEqual([
    {
      rule: 'not-pic',
      severity: 'error',
      name: '0.o',
      message: 'libk.a(0.o) has position-dependent code, which cannot go into a shared library',
      details: ['It has the relocation R_X86_64_32 against table.', 'libk.a(0.o) is linked because main.o needs f.'],
      help: 'Compile libk.a with -fPIC.',
      locations: [{ file: 'libk.a', member: '0.o' }],
      group: 'members of libk.a have position-dependent code, which cannot go into a shared library',
    },
  ]);
});

test('it is a warning if the linker may drop that code first', () => {
  const [{ severity, details }] = judge('shared', { isCertain: false });
  expect([severity, details!.at(-1)]).toEqual(['warning', 'The link fails unless --gc-sections removes that code.']);
});

test('an object in a program has other advice, and further relocations are counted', () => {
  expect(judge('executable', { count: 3 }, 0)).toMatchObject([
    {
      name: 'main.o',
      message: 'main.o has position-dependent code, which cannot go into a position-independent executable',
      details: ['It has the relocation R_X86_64_32 against table, and 2 more like it.'],
      help: 'Compile main.o with -fPIE, or link with -no-pie.',
    },
  ]);
  expect(judge('shared', { count: 2 })[0].details![0]).toContain(', and 1 more like it');
});
