import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

function family() {
  const project = workspace({
    'net.h': 'int k_send(void); int k_poll(void);',
    'net.c': 'int k_pool(void); int k_send(void) { return k_pool(); } int k_poll(void) { return 0; }',
    'core.h': 'int k_pool(void); int k_drain(void);',
    'core.c': 'int k_pool(void) { return 0; } int k_drain(void) { return 0; }',
    'net.map': '{ global: k_send; local: *; };',
  });
  project.run(`mkdir lib; cc -fPIC -c net.c core.c; ar rcs lib/libk-net.a net.o; cc -shared core.o -o lib/libk-core.so
    cc -shared -s net.o -Llib -lk-core -Wl,--version-script=net.map -o lib/libk-net.so`);
  const findings = (...args: string[]) =>
    project
      .report('check', ...args)
      .findings.map(({ severity, name, details, help }) => `${severity} ${name}: ${details} ${help}`);
  return { ...project, findings };
}

test.each([[[]], [['lib/libk-net.a']]])('the static twin shows what a version script hid, with %j', (named) => {
  expect(family().findings('net.h', 'lib/libk-net.so', ...named)[0]).toMatch(
    /^error k_poll: libk-net\.a\(net\.o\) defines it\. Add it to the version script/,
  );
});

test("the shared twin shows an archive's sister, and without it a neighbour changes only the advice", () => {
  const { findings, run } = family();
  expect(findings('net.h', 'lib/libk-net.a')).toEqual([expect.stringMatching(/^warning k_pool: .* link -lk-core too/)]);
  run('rm lib/libk-net.so');
  expect(findings('net.h', 'lib/libk-net.a')).toEqual([
    expect.stringMatching(/^error k_pool: .*--dep lib\/libk-core\.so/),
  ]);
  run('mv lib/libk-core.so lib/libother.so');
  expect(findings('net.h', 'lib/libk-net.a')).toEqual([expect.stringContaining('--dep lib/libother.so')]);
  run('for n in $(seq 12); do touch lib/libz$n.so; done');
  expect(findings('net.h', 'lib/libk-net.a')).toEqual([expect.stringMatching(/^error k_pool: .* Define it/)]);
});
