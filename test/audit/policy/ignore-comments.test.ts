import { expect, test } from 'vitest';
import { gate } from '../../../src/audit/gate/gate.js';
import { filesFrom } from '../../../src/audit/inputs/memory.js';
import { LIBK } from '../../support/project.js';

const IGNORE = 'symaudit-ignore missing-definition: the application supplies it';

async function findingsOf(...lines: string[]) {
  const binaries = { 'k.h': ['int k_open(void);', ...lines].join('\n'), 'libk.a': LIBK };
  return (await gate({ files: filesFrom({ binaries }), paths: ['k.h', 'libk.a'] })).report.findings;
}
const labelsOf = async (...lines: string[]) => (await findingsOf(...lines)).map(({ rule, name }) => `${rule} ${name}`);

test.each([
  ['above it', [`/* ${IGNORE} */`, 'int k_hook(void);']],
  ['after it', [`int k_hook(void); // ${IGNORE}`]],
  ['before it on its line', [`/* ${IGNORE} */ int k_hook(void);`]],
  ['in its documentation', ['/**', ' * Called on panic; see { below }.', ` * ${IGNORE}`, ' */', 'int k_hook(void);']],
  ['above another comment', [`// ${IGNORE}`, '// More words.', 'int k_hook(void);']],
  ['above its return type', [`// ${IGNORE}`, 'extern int', 'k_hook(void);']],
  ['on its last line', ['int k_hook(int a,', `           int b); // ${IGNORE}`]],
  ['after a string that looks like a comment', ['#define K_GLOB "/*"', `// ${IGNORE}`, 'int k_hook(void);']],
  ['with several rules', ['// symaudit-ignore not-exported, missing-definition: see k::hook', 'int k_hook(void);']],
])('a comment %s covers one declaration and not its neighbours', async (_, lines) => {
  expect(await labelsOf('int k_before(void);', ...lines, 'int k_after(void);')).toEqual([
    'missing-definition k_before',
    'missing-definition k_after',
  ]);
});

test('in a row of macro calls, a comment covers one', async () => {
  const lines = [
    '#define HOOK(name) int name(void);',
    'HOOK(k_a)',
    `// ${IGNORE}`,
    'HOOK(k_b)',
    'HOOK(k_c)',
    `HOOK(k_d) // ${IGNORE}`,
    'HOOK(k_e)',
  ];
  expect(await labelsOf(...lines)).toEqual(['k_a', 'k_c', 'k_e'].map((name) => `missing-definition ${name}`));
});

test('a comment on an include covers its not being found', async () => {
  expect(await labelsOf('#include "k_board.h" // symaudit-ignore unread-input: each board has its own')).toEqual([]);
});

test('a comment covers a finding in the binaries about the same name', async () => {
  const ruleNamesWith = async (text: string) => {
    const files = filesFrom({ binaries: { 'k.h': text, 'libk.a': LIBK } });
    return (await gate({ files, paths: ['k.h', 'libk.a'], prefixes: ['x_'] })).report.findings.map(({ rule }) => rule);
  };
  expect(await ruleNamesWith('int k_open(void);')).toEqual(['missing-prefix']);
  expect(await ruleNamesWith('int k_open(void); // symaudit-ignore missing-prefix: it is too late')).toEqual([]);
});

test('a comment that is not needed is reported', async () => {
  expect(await labelsOf(`// ${IGNORE}`, 'int k_open(void);')).toEqual(['unused-ignore symaudit-ignore']);
  expect(await labelsOf('// symaudit-ignore not-exported: r', 'int k_hook(void);')).toEqual([
    'missing-definition k_hook',
    'unused-ignore k_hook',
  ]);
});

test('a comment in a branch not taken, in a string or in prose is left alone', async () => {
  const lines = [
    '#ifdef _WIN32',
    `// ${IGNORE}`,
    'int k_win(void);',
    '#endif',
    `#define K_TEXT "// ${IGNORE}"`,
    '// Use symaudit-ignore sparingly.',
  ];
  expect(await labelsOf(...lines)).toEqual([]);
});

test.each([
  ['symaudit-ignore missing-definition', 'gives no reason'],
  ['symaudit-ignore: why', 'names no rule'],
  [
    'symaudit-ignore missing-defintion: why',
    'names the unknown rule "missing-defintion"; did you mean "missing-definition"?',
  ],
  ['symaudit-ignore missing-definition because', 'has "because" where a rule or a colon should be'],
])('"%s" hides nothing, and is told why', async (comment, flaw) => {
  expect(await findingsOf(`/* ${comment} */`, 'int k_hook(void);')).toMatchObject([
    { rule: 'missing-definition' },
    { rule: 'unused-ignore', message: `this symaudit-ignore comment ${flaw}`, locations: [{ line: 2, column: 4 }] },
  ]);
});
