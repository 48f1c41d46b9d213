import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/model/errors.js';
import { preprocess } from './support.js';

const settings = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 400) };

const DIRECTIVES =
  `define define define undef if if ifdef ifndef elif elifdef else endif endif include include_next import
  pragma line error 12`.split(/\s+/);
const WORDS =
  String.raw`A A B F F( F(x) G(x,...) x ... __VA_ARGS__ __VA_OPT__( ( ( ) ) , # ## %: <: defined __has_include(
  __has_attribute( _Pragma( __pragma( __LINE__ once push_macro("A") pop_macro("A") "a.h" "b.h" <k/c.hpp> <stdio.h> <windows.h>
  <string> 0 1 0x 1u 1'0 'a' '' '\x " ' R"( )" L /* */ // / % << ? : ! - \ \u12 é class namespace struct extern "C" { } ; = &
  _In_ WINAPI _WIN32 __cplusplus constructor __proto__`.split(/\s+/);

const words = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), fc.constantFrom(' ', ' ', '')), { maxLength: 8 })
  .map((pairs) => pairs.flat().join(''));
const line = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...DIRECTIVES), words).map(([name, rest]) => `#${name} ${rest}`) },
  { weight: 4, arbitrary: words },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 6 }) },
);
const text = fc.array(line, { maxLength: 25, size: 'max' }).map((lines) => lines.join('\n'));
const target = fc.constantFrom('x86_64-linux-gnu', 'i686-pc-windows-msvc', 'arm64-apple-macos');

test('any headers give a result whose places exist, or a clear refusal', () => {
  const property = fc.property(text, text, text, target, (a, b, c, target) => {
    try {
      const { units, files } = preprocess({ 'k/a.h': a, 'k/b.h': b, 'k/c.hpp': c }, ['k'], { target });
      const lineCounts = new Map(files.map(({ path, text }) => [path, text.split('\n').length]));
      for (const unit of units) {
        unit.foreignTokens();
        unit.findMacro('F');
        for (const token of unit.tokens) {
          const { file, line } = unit.placeOf(token);
          expect(line).toBeLessThanOrEqual(lineCounts.get(file)!);
          unit.conditionsOf(token);
        }
      }
      for (const { skipped, text } of files)
        expect(skipped.filter(({ start, end }) => start > end || end > text.length)).toEqual([]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.message).toMatch(/^[^\n]+: exceeds the limit of [^\n]+$/);
    }
  });
  fc.assert(property, settings);
});
