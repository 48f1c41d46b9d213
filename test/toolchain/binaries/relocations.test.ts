import { expect, test } from 'vitest';
import { load } from '../../binaries/support.js';
import { workspace } from '../../support/workspace.js';

const SOURCES = {
  global: 'int level; int *where(void) { return &level; }',
  outside: 'extern int level; int get(void) { return level; }',
  local: 'static int table[9]; int *at(int i) { return &table[i]; }',
  hidden: '__attribute__((visibility("hidden"))) int level; int get(void) { return level; }',
  call: 'int other(void); int call(void) { return other() + 1; }',
  pointer: 'int level; int *pointer = &level;',
  constant: 'int level; int *const pointer = &level;',
  tls: '__thread int slot; int get(void) { return slot; }',
  plain: 'int twice(int value) { return value * 2; }',
};

test.each([
  ['x86_64-linux-gnu', 'ld.bfd'],
  ['i386-linux-gnu', 'ld.bfd -m elf_i386'],
  ['aarch64-linux-gnu', 'aarch64-linux-gnu-ld'],
  ['armv7-linux-gnueabihf', 'arm-linux-gnueabihf-ld'],
  ['riscv64-linux-gnu -mno-relax', 'riscv64-linux-gnu-ld'],
])('for %s, the objects with absolute relocations are those that the linkers refuse', (target, gnuLd) => {
  const { path, run, succeeds } = workspace(
    Object.fromEntries(Object.entries(SOURCES).map(([name, text]) => [`${name}.c`, text])),
  );
  const [ours, theirs] = [[], []] as string[][];
  for (const model of ['-fno-pic', '-fPIE', '-fPIC']) {
    run(`clang --target=${target} ${model} -g -O1 -c *.c`);
    for (const name of Object.keys(SOURCES)) {
      const relocations = load(path(`${name}.o`), { relocations: true })[0].members[0].absoluteRelocations!;
      const verdict = (gnu: boolean, lld: boolean) => `${name} ${model}: GNU ld ${gnu}, lld ${lld}`;
      ours.push(
        verdict(
          relocations.every(({ onlyLld }) => onlyLld),
          relocations.length === 0,
        ),
      );
      theirs.push(verdict(succeeds(`${gnuLd} -shared ${name}.o`), succeeds(`ld.lld -shared ${name}.o`)));
    }
  }
  expect(ours).toEqual(theirs);
});

test('sections say what they define and use', () => {
  const { path, run } = workspace({
    'k.c': 'int far(void); static int near(void) { return far(); } int k(void) { return near(); }',
  });
  run('gcc -ffunction-sections -c k.c');
  const sections = load(path('k.o'), { relocations: true })[0].members[0].sections!;
  const entry = sections.find(({ name }) => name === '.text.k')!;
  expect([entry.defines, entry.uses]).toEqual([['k'], []]);
  expect(entry.reaches.map((index) => sections[index])).toMatchObject([
    { name: '.text.near', defines: [], uses: ['far'] },
  ]);
});
