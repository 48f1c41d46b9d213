import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../src/model/errors.js';
import { read } from './support.js';

const settings = { numRuns: Number(process.env.FUZZ_RUNS ?? 200), seed: Number(process.env.FUZZ_SEED ?? 1) };

const { statement } = fc.letrec((tie) => {
  const fill = (...templates: string[]) =>
    fc
      .tuple(fc.constantFrom(...templates), fc.constantFrom('a', 'b', 'lib'), tie('value'), tie('value'))
      .map(([template, name, x, y]) => template.replaceAll('N', name).replace('X', `${x}`).replace('Y', `${y}`));
  const leaf = fc.constantFrom(
    'a',
    'b',
    'lib',
    '"k_a"',
    '"int k_b()"',
    '1',
    'null',
    'this',
    'process.platform',
    'self',
  );
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fill(
        '[X, ...Y]',
        '({ N: X, ...Y })',
        '({ [X]: Y, N })',
        '(X).N',
        '(X)[Y]',
        '(X)(Y)',
        '(X + Y)',
        '`k${X}`',
        '((N) => X)',
        '(X ? Y : N)',
        '(X ?? Y)',
        '(X && Y)',
        '(X).map((N) => Y)',
        'Object.entries(X)',
        'Object.fromEntries(X)',
        'require(X)',
        'koffi.load(X)',
      ),
    ),
    statement: fill(
      'var N = X;',
      'var { N = X, ...rest } = Y;',
      'var [, N] = X;',
      'N = X;',
      'N[X] = Y;',
      'N.push(X);',
      'module.exports = X;',
      'exports.N = X;',
      'export default X;',
      'function N(a, { b } = X) { return Y; }',
      'class N { lib = X; b() { this.lib.func(Y); } }',
      'for (const N of X) lib.func(Y);',
      'for (N in X) lib.symbol(Y);',
      'try { N.func(X, Y); } catch (a) { lib.func(a); }',
      'Deno.dlopen(X, Y);',
      'switch (X) { case Y: lib.func(N); }',
      'N(X, Y);',
    ),
  };
});

test('any script gives names and problems at real places, or a refusal', () => {
  const start = 'import koffi from "koffi"; import * as self from "./k"; var lib = koffi.load("libk.so");';
  fc.assert(
    fc.property(
      fc.array(statement, { maxLength: 12 }),
      fc.constantFrom('k.js', 'k.ts'),
      fc.option(fc.nat(600), { freq: 2 }),
      (lines, path, cut) => {
        const text = [start, ...lines].join('\n').slice(0, cut ?? undefined);
        try {
          const { declarations, problems } = read({ [path]: text });
          for (const { place } of [...declarations, ...problems])
            expect(place.column - 1).toBeLessThanOrEqual(text.split('\n')[place.line - 1]!.length);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    settings,
  );
});
