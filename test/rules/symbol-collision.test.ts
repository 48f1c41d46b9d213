import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/rules/rule.js';
import { symbolCollision } from '../../src/rules/symbol-collision.js';
import { indexBuild } from '../../src/symbols/build.js';
import { findCollisions } from '../../src/symbols/collisions/find.js';
import { inputOf, libraries, library, replayOf, withSymbols } from '../support/link-records.js';

const judge = (job, context) => findingsOf(symbolCollision, symbolCollision[job](context));
const namesIn = (findings) => findings.map(({ name }) => name);

describe('check', () => {
  const check = (given) => judge('check', { build: indexBuild(libraries(given)) });

  test('a name in two parts of a product is a warning', () => {
    expect(check({ 'liba.a': ['f', 'f'], 'libb.a': 'f' })).toEqual([
      {
        rule: 'symbol-collision',
        severity: 'warning',
        name: 'f',
        symbol: 'f',
        message: 'f is defined in liba.a(0.o) and libb.a(0.o)',
        help: expect.stringContaining('keep one definition'),
        locations: ['liba.a', 'libb.a'].map((file) => ({ file, member: '0.o' })),
        group: 'names are each defined by liba.a and libb.a',
      },
    ]);
  });

  test.each([
    [{ 'liba.a': 'f', 'b.o': 'f' }, ['f']],
    [{ 'liba.a': ['f', 'f'] }, []],
    [{ 'a.o': 'f', 'b.o': 'f' }, []],
    [{ 'liba.a': 'f', 'libb.a': '~f' }, []],
    [{ 'liba.so': '_init', 'libb.so': '_init' }, []],
  ])('%j gives %j', (given, names) => expect(namesIn(check(given))).toEqual(names));
});

describe('link', () => {
  const link = (line) => judge('link', replayOf(Array.isArray(line) ? line : libraries(line)));

  test('a definition that the link passes over is a warning', () => {
    expect(link({ 'main.o': '?f', 'liba.a': 'f', 'libb.a': 'f' })).toEqual([
      {
        rule: 'symbol-collision',
        severity: 'warning',
        name: 'f',
        symbol: 'f',
        message: 'f comes from liba.a(0.o), and libb.a(0.o) has another',
        details: [],
        help: expect.stringContaining('link only one of them'),
        locations: ['liba.a', 'libb.a'].map((file) => ({ file, member: '0.o' })),
        group: 'names come from liba.a, and not from libb.a',
      },
    ]);
    expect(link({ 'main.o': '?f', 'liba.a': 'f', 'libb.a': ['f', 'f'], 'libd.a': 'f' })[0].message).toBe(
      'f comes from liba.a(0.o), and libb.a(0.o) and libd.a(0.o) have another',
    );
  });

  test.each([
    [{ 'main.o': 'f', 'libb.a': 'f' }, []],
    [{ 'main.o': 'f', 'libb.so': 'f' }, ['f']],
    [{ 'liba.so': 'f@@A', 'libb.so': 'f@@B' }, []],
    [{ 'main.o': '?f', 'liba.so': 'f@@A', 'libb.so': 'f@@B' }, ['f']],
    [{ 'main.o': '?f', 'liba.a': 'f', 'libb.a': '~f' }, []],
    [{ 'main.o': '?f', 'liba.a': 'f', 'liba.so': 'f' }, []],
    [{ 'main.o': '?f', 'a.o': 'f', 'b.o': 'f' }, []],
    [{ 'main.o': 'malloc', '/usr/libc.so.6': 'malloc' }, []],
    [{ 'main.o': 'malloc', '/usr/libcrypt.so': 'malloc' }, ['malloc']],
    [{ 'main.o': 'malloc', 'own/libc.so': 'malloc' }, ['malloc']],
  ])('%j gives %j', (given, names) => expect(namesIn(link(given))).toEqual(names));

  test('a library that the driver adds is not compared', () => {
    expect(link([library('main.o', 'f'), inputOf(library('libb.so', 'f'), { isImplicit: true })])).toEqual([]);
  });

  test.each([
    [
      { 'main.o': '?f ?g', 'liba.a': 'f', 'libb.a': ['f', 'g ?f'] },
      ["The winner silently serves libb.a(1.o) too, in place of that library's own copy."],
    ],
    [{ 'main.o': 'f', 'libb.so': 'f' }, ["At run time main.o's copy interposes on libb.so's own calls."]],
    [{ 'main.o': '?f', 'liba.so': 'f', 'libb.a': 'f' }, []],
    [{ 'main.o': '?f', 'liba.so': 'f@@A', 'libb.so': 'f@@B' }, []],
    [{ 'main.o': '?f', 'liba.a': '~f', 'libb.a': 'f' }, [expect.stringContaining('The winner is weak')]],
  ])('%j is explained', (given, details) => expect(link(given)[0].details).toEqual(details));

  test('a name that a flag asks for has no user to mislead', () => {
    const replay = replayOf(libraries({ 'a.o': 'f', 'libb.a': 'f' }));
    replay.resolution.references.set('f', [{ name: 'f', isWeak: false, flag: '-u' }]);
    expect(judge('link', replay)).toMatchObject([{ details: [] }]);
  });
});

describe('clash', () => {
  const clash = (given) =>
    judge('clash', { collisions: [findCollisions(Array.isArray(given) ? given : libraries(given))] });

  test('two archives with one name are an error', () => {
    expect(clash({ 'liba.a': 'f', 'libb.a': 'f' })).toEqual([
      {
        rule: 'symbol-collision',
        severity: 'error',
        name: 'f',
        symbol: 'f',
        message: 'f is defined by both liba.a(0.o) and libb.a(0.o)',
        details: ['With liba.a first, its copy silently serves both.'],
        help: expect.stringContaining('--rename libb.a'),
        locations: ['liba.a', 'libb.a'].map((file) => ({ file, member: '0.o' })),
        group: 'names are defined by both liba.a and libb.a',
      },
    ]);
  });

  test('shared libraries are a warning only if both keep their own copy', () => {
    const protect = (path) => withSymbols(library(path, 'f'), { visibility: 'protected' });
    expect(clash([protect('liba.so'), protect('libb.so')])).toMatchObject([{ severity: 'warning', help: undefined }]);
    expect(clash([protect('liba.so'), library('libb.so', 'f')])).toMatchObject([
      { severity: 'error', help: expect.stringContaining('version script') },
    ]);
  });

  test('harmful groups come first, then larger ones, and each has a heading of its own', () => {
    const findings = clash({ 'liba.a': '~a ~b ~c d =e =f g', 'libb.a': 'a b c d e f', 'libd.a': 'g' });
    expect(namesIn(findings).join('')).toBe('efdgabc');
    expect([...new Set(findings.map(({ group }) => group))]).toEqual([
      'names are defined by both liba.a and libb.a, as common symbols',
      'names are defined by both liba.a and libb.a',
      'names are defined by both liba.a and libd.a',
      'names are defined by both liba.a and libb.a, weakly',
    ]);
  });

  test('says who is served by the wrong copy, what makes the link fail, and how the two differ', () => {
    const all = [
      withSymbols(library('liba.a', 'mix'), { kind: 'function' }),
      library('libb.a', ['?mix', 'mix mix_wide']),
    ];
    expect(clash(all)[0].details).toEqual([
      'With liba.a first, its copy silently serves both: in libb.a, 0.o uses it.',
      'The link fails as soon as it also needs mix_wide from libb.a(1.o).',
      'The kinds differ: a function in liba.a and a variable in libb.a.',
    ]);
  });

  test('from four names on, a group is described as a whole, and no sentence comes twice', () => {
    const detailsOf = (names) => clash({ 'liba.a': names, 'libb.a': names })[0].details;
    const consequence = 'With liba.a first, its copy silently serves both.';
    expect(detailsOf('a b c')).toEqual([consequence]);
    expect(detailsOf('a b c d')).toEqual(['liba.a has them in 0.o; libb.a has them in 0.o.', consequence]);
  });

  test('the slice of either library is named', () => {
    const [thin, universal] = [library('liba.a', 'f'), { ...library('libb.a', 'f'), slice: 'arm64' }];
    expect([clash([thin, universal])[0].slices, clash([universal, thin])[0].slices]).toEqual([['arm64'], ['arm64']]);
  });

  test('one name in 5,000 objects is one finding', () => {
    const findings = clash(Array.from({ length: 5000 }, (_, index) => library(`${index}.o`, 'same')));
    expect(findings.map(({ message, locations }) => [message, locations.length])).toEqual([
      ['same is defined by 0.o, 1.o, 2.o and 4,997 more', 5000],
    ]);
  });
});
