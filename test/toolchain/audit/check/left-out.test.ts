import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

const PRELUDE = [
  'struct node { int (*field)(int); };',
  'typedef int number;',
  'typedef number callback(number);',
  '#define API(type) extern type',
];
const BASES = ['int', 'unsigned long', 'const char', 'struct node', 'number', 'double'];
const WRAPPERS = {
  pointer: (inner) => `*${inner}`,
  group: (inner) => `(${inner})`,
  call: (inner) => `(*${inner})(callback *)`,
  row: (inner) => `(*${inner})[2]`,
};

const entity = fc.record({
  base: fc.constantFrom(...BASES),
  core: fc.constantFrom('NAME(void)', 'NAME(int a, number (*b)(void), ...)', '(NAME)(char s[])', 'NAME', 'NAME[3]'),
  wrappers: fc.array(fc.constantFrom(...Object.keys(WRAPPERS)), { maxLength: 3 }),
  style: fc.constantFrom(
    'extern T D;',
    'API(T) D;',
    '__attribute__((unused)) T extern D;',
    'extern T\nD __attribute__((deprecated("a;b")));',
  ),
  isDefined: fc.boolean(),
});

test.each(['x86_64-linux-gnu', 'arm64-apple-macos11', 'i686-pc-windows-msvc', 'wasm32'])(
  'on %s, exactly what is left out of the build is reported',
  (target) => {
    const entities = fc
      .sample(entity, { seed: Number(process.env.FUZZ_SEED ?? 7), numRuns: 600 })
      .map(({ base, core, wrappers, style, isDefined }, index) => {
        const name = `k_${index}`;
        const declarator = wrappers.reduce((inner, wrapper) => WRAPPERS[wrapper](inner), core.replace('NAME', name));
        const body = core.endsWith(')') ? '{ __builtin_trap(); }' : '= {0};';
        return {
          name,
          isDefined,
          declaration: style.replace(/\bT\b/, base).replace(/\bD\b/, declarator),
          definition: `${base} ${declarator} ${body}`,
        };
      });
    const k = workspace({
      'k.h': [...PRELUDE, ...entities.map(({ declaration }) => declaration)],
      'k.c': ['#include "k.h"', ...entities.filter(({ isDefined }) => isDefined).map(({ definition }) => definition)],
    });
    k.run(`clang --target=${target} -w -c k.c -o k.o`);
    expect(k.findings('check', 'k.h', 'k.o')).toEqual(
      entities.filter(({ isDefined }) => !isDefined).map(({ name }) => `error missing-definition ${name}`),
    );
  },
);
