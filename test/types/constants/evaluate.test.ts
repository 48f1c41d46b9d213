import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/types/constants/evaluate.js';
import { EXAMPLES, TARGETS } from './examples.js';

const [WIDE, NARROW] = Object.values(TARGETS);
const NAMES = {
  INT: { number: 4n, bits: 32, isUnsigned: false },
  UNTYPED: { number: 4n, bits: undefined, isUnsigned: false },
};

function valueOf(text: string, model = WIDE) {
  const kindOf = (word: string) =>
    /^\d/.test(word) ? 'number' : /^\w/.test(word) ? 'identifier' : word[0] === "'" ? 'character' : 'punctuator';
  const tokens = text.split(' ').map((word) => ({ kind: kindOf(word), text: word }));
  const value = evaluate({ model, next: () => tokens.shift(), valueOf: (name) => NAMES[name], checkDepth() {} });
  return typeof value === 'string' ? value : value.number;
}

test.each(EXAMPLES)('%s', (text, wide, narrow = wide) => {
  expect([valueOf(text, WIDE), valueOf(text, NARROW)]).toEqual([wide, narrow]);
});

test.each([
  ['1 / 0', 'it divides by zero'],
  ['1 && 1 % 0', 'it divides by zero'],
  ['( 1', 'it ends too soon'],
  ['1 2', 'it has an unexpected 2'],
  ['1.5', 'it has an unexpected 1.5'],
  ['OTHER + 1', 'it has an unexpected OTHER'],
])('%s has no value: %s', (text, reason) => expect(valueOf(text)).toBe(reason));

describe('a name whose type is not known', () => {
  test.each([
    ['UNTYPED - 4', 0n],
    ['UNTYPED << 28', 1n << 30n],
    ['INT - 5', -1n],
  ])('%s is certain', (text, value) => expect(valueOf(text)).toBe(value));

  test.each(['UNTYPED - 5', 'UNTYPED << 29', '- 1 < UNTYPED', '~ UNTYPED'])('%s is not', (text) =>
    expect(valueOf(text)).toBe('it depends on a type that is not known'),
  );
});
