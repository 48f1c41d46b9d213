import fc from 'fast-check';
import { expect, test } from 'vitest';
import { header } from '../../../headers/preprocess/support.js';
import { workspace } from '../../../support/workspace.js';
import { textsOf, tokensIn } from './compiler-output.js';

const sampling = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 600) };

const PARAMETERS = { A: '', B: '', E: '', F: '(x)', G: '(x, y)', V: '(x, ...)', W: '(...)', N: '()' };
const NAMES = Object.keys(PARAMETERS);

function textOf(parameters: string) {
  const own = parameters.replace('...', '__VA_ARGS__').match(/\w+/g) ?? [];
  const word = fc.constantFrom(...NAMES, ...own, ...own, 'k', '1');
  const { text } = fc.letrec<{ text: string; piece: string }>((tie) => ({
    text: fc.array(tie('piece'), { maxLength: 3 }).map((pieces) => pieces.join(' ')),
    piece: fc.oneof(
      { maxDepth: 2 },
      word,
      fc.constantFrom('+', '"s\\n"', "'c'", '()', '(k)', '(A, B)'),
      fc.array(word, { minLength: 2, maxLength: 3 }).map((words) => words.join(parameters === 'use' ? ' ' : ' ## ')),
      fc.tuple(fc.constantFrom('F', 'V', 'W'), tie('text')).map(([name, first]) => `${name}(${first})`),
      fc.tuple(fc.constantFrom('G', 'V', 'W'), tie('text'), tie('text')).map(([name, a, b]) => `${name}(${a},${b})`),
      ...(parameters.startsWith('(') && own.length > 0 ? [fc.constantFrom(...own).map((name) => `#${name}`)] : []),
      ...(parameters.includes('...')
        ? [
            fc.constant('(k , ## __VA_ARGS__)'),
            fc.tuple(fc.constantFrom('', '#', 'k ## '), word).map(([a, b]) => `${a}__VA_OPT__(${b})`),
          ]
        : []),
    ),
  }));
  return text;
}

const program = fc
  .tuple(
    textOf('use'),
    textOf('use'),
    ...Object.entries(PARAMETERS).map(([name, list]) => (name === 'E' ? fc.constant('') : textOf(list))),
  )
  .map(([first, second, ...bodies]) => [
    ...NAMES.flatMap((name, at) => [`#undef ${name}`, `#define ${name}${PARAMETERS[name]} ${bodies[at]}`]),
    `${first} ${second} ;`,
  ]);

const NUMBERS = [
  '0',
  '1',
  '2',
  '7',
  '63',
  '1u',
  '010',
  '0x7fffffffffffffff',
  '0xffffffffffffffff',
  "'a'",
  "'\\377'",
  "L'\\377'",
  'k',
  'defined k',
];
const BINARY = '* / % + - << >> < > <= >= == != & ^ | && ||'.split(' ');
const { expression } = fc.letrec<{ expression: string }>((tie) => ({
  expression: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...NUMBERS),
    fc.tuple(fc.constantFrom('-', '+', '~', '!'), tie('expression')).map((parts) => parts.join(' ')),
    fc.tuple(tie('expression'), fc.constantFrom(...BINARY), tie('expression')).map((parts) => parts.join(' ')),
    fc.tuple(tie('expression'), fc.constantFrom(...BINARY), tie('expression')).map((parts) => `(${parts.join(' ')})`),
    fc.tuple(tie('expression'), tie('expression'), tie('expression')).map(([a, b, c]) => `${a} ? ${b} : ${c}`),
  ),
}));
const condition = expression.map((text) =>
  [text, `(${text}) < 0`, `(${text}) & 2`].flatMap((test) => [`#if ${test}`, 'yes', '#else', 'no', '#endif']),
);

/** Runs gcc once on all the programs, and compares those that it accepts. */
function expectSameAsGcc(programs: string[][]) {
  const project = workspace(Object.fromEntries(programs.map((lines, at) => [`${at}.h`, lines])));
  project.write(
    'all.c',
    programs.map((_, at) => `#include "${at}.h"\n@`),
  );
  const outputs = project
    .run('gcc -E -P -w -fsigned-char -fno-diagnostics-show-caret all.c 2> errors || true')
    .split('@');
  const refused = new Set([...project.read('errors').matchAll(/^(\d+)\.h:/gm)].map(([, at]) => Number(at)));
  expect(refused.size).toBeLessThan(programs.length / 2);

  const differences = programs
    .map((lines, at) => ({ lines, theirs: tokensIn(outputs[at]).join(' '), at }))
    .filter(({ at }) => !refused.has(at))
    .map((found) => ({ ...found, ours: textsOf(header(found.lines).unit.tokens).join(' ') }))
    .filter(({ ours, theirs }) => ours !== theirs)
    .sort((a, b) => a.theirs.length - b.theirs.length);
  expect(differences.slice(0, 3)).toEqual([]);
}

test('random macro programs expand as in gcc', () => expectSameAsGcc(fc.sample(program, sampling)));

test('random #if expressions have the value that gcc gives them', () =>
  expectSameAsGcc(fc.sample(condition, sampling)));
