import { expect, test } from 'vitest';
import { duplicateDefinition } from '../../src/rules/duplicate-definition.js';
import { findingsOf } from '../../src/rules/rule.js';
import { checkWith, lib, wordsOf } from '../support/check-records.js';
import { inputOf, libraries, replayOf } from '../support/link-records.js';

const { names, words } = checkWith(duplicateDefinition);
const link = (replay) => findingsOf(duplicateDefinition, duplicateDefinition.link!(replay)).flatMap(wordsOf);

test('two strong definitions in one library are an error', async () => {
  expect(await words('int k(void);', lib('libk.a', ['k', 'k']))).toEqual([
    'error: k is defined twice, in libk.a(0.o) and libk.a(1.o)',
    'A link that needs both members fails; any other link silently takes one of them.',
    'help: Keep one definition, or make each static.',
    'group: names are each defined in libk.a(0.o) and libk.a(1.o)',
    'at: libk.a(0.o) libk.a(1.o)',
  ]);
  expect(await names('', [lib('a.o', '_Z1ki'), lib('b.o', '_Z1ki')])).toEqual(['error k(int)']);
});

test.each([
  ['one is weak', [lib('libk.a', ['k', '~k'])]],
  ['both are weak', [lib('libk.a', ['~k', '~k'])]],
  ['one is common', [lib('libk.a', ['k', '=k'])]],
  ['they are mergeable', [lib('libk.a', ['k', 'k'], { k: { isMergeable: true } })]],
  ['they are static', [lib('libk.a', ['k', 'k'], { k: { binding: 'local' } })]],
  ['they are in two libraries', [lib('libk.a', 'k'), lib('libj.a', 'k')]],
  ['they are versions', [lib('libk.so', 'k@@K_1 k@@K_2')]],
])('two definitions are no fault if %s', async (_, libraries) => {
  expect(await names('', libraries)).toEqual([]);
});

test('a header that defines the name is the cause', async () => {
  const told = await words('int k = 1;', lib('libk.a', ['k', 'k', 'k']));
  expect([...told.slice(0, 3), told.at(-1)]).toEqual([
    'error: k is defined 3 times, in libk.a(0.o), libk.a(1.o) and libk.a(2.o)',
    'k.h defines it, so every file that includes that header has a copy.',
    'help: Only declare it in the header, and define it in one source file.',
    'at: k.h:1 libk.a(0.o) libk.a(1.o) libk.a(2.o)',
  ]);
});

const clashing = () => [lib('main.o', 'k ?f'), lib('libk.a', 'f k')];

test('a link that takes both fails, unless the line allows it', () => {
  expect(link(replayOf(clashing()))).toEqual([
    'error: k is defined by both main.o and libk.a(0.o)',
    'libk.a(0.o) is linked because main.o needs f.',
    'help: Keep one definition, or rename one: symaudit clash main.o libk.a --rename libk.a --prefix PREFIX --out DIR',
    'group: names are defined by both main.o and libk.a(0.o)',
    'at: main.o libk.a(0.o)',
  ]);
  expect(link(replayOf(clashing(), { allowsDuplicates: true })).slice(0, 2)).toEqual([
    'warning: k is defined by both main.o and libk.a(0.o)',
    "The line allows that, so main.o's copy serves every use.",
  ]);
});

test('what only the other kind of linker takes twice is a warning', () => {
  const elsewhere = replayOf(clashing(), {}, 'lld');
  expect(link(replayOf([lib('main.o', 'k')], { elsewhere }))[1]).toBe(
    'GNU ld links only one of them, but lld would take both and fail.',
  );
  expect(link(replayOf([lib('main.o', 'k')], { elsewhere, allowsDuplicates: true }))).toEqual([]);
  expect(link(replayOf(clashing(), { elsewhere })).filter((line) => line.startsWith('at:'))).toHaveLength(1);
});

test('only an archive that the line names can be renamed', () => {
  const object = lib('a.o', 'k');
  expect(link(replayOf([object, object])).slice(0, 2)).toEqual([
    'error: k is defined twice, by a.o',
    'help: Name a.o only once.',
  ]);
  const [main, archive] = clashing();
  const lines = [
    [object, lib('b.o', 'k'), lib('c.o', 'k')],
    [main, inputOf(archive, { isImplicit: true })],
    [lib('m.o', '?f ?g'), lib('libk.a', ['f k', 'g k'])],
  ];
  for (const line of lines)
    expect(link(replayOf(line))).toContain(
      'help: Keep one definition, or make the others static. To take the first on the line, link with -Wl,--allow-multiple-definition.',
    );
  expect(link(replayOf(lines[0]))[0]).toBe('error: k is defined by a.o, b.o and c.o');
});

test.each([
  ['main', 'main', /under an #ifdef/],
  ['rust_eh_personality PANIC', 'rust_eh_personality PANIC', /Rust static libraries[^]*--rename b\.o/],
  ['stbi_load', 'stbi_load', /Define STB_IMAGE_IMPLEMENTATION in one source file only/],
  ['pix_a pix_b', 'pix_a pix_b', /seem to hold the same code/],
])('two objects with %s', (one, other, words) => {
  const told = (a: string, b: string) => link(replayOf(libraries({ 'a.o': a, 'b.o': b }))).join('\n');
  expect(told(one, other)).toMatch(words);
  expect(told('k', 'k')).not.toMatch(words);
});

test('two copies of one object are no fault of its names, but two objects of one name are', async () => {
  const library = lib('libk.a', ['k', 'k']);
  library.members[1].name = '0.o';
  expect(await names('', library)).toEqual([]);
  library.members[1].size++;
  expect(await names('', library)).toEqual(['error k']);
});
