/** Integer constants, as array bounds and template arguments need them. Whatever is not certain is unknown. */
import type { Type } from '../../../model/type.js';
import { characterValue, integerValue } from '../../preprocess/constants.js';

/** The value of a name such as `k::Job::SIZE`, if it is a constant. */
export type ConstantFinder = (name: string) => Type | undefined;

const TOKEN = /\d[\w']*|'(?:\\.|[^'\\])+'|(?:(?:::)?[A-Za-z_]\w*)+|<<|>>|./g;
const LONGEST_EXPRESSION = 400;
/** From zero up to here, no integer type that arithmetic is done in overflows or wraps, so types do not matter. */
const SAFE_LIMIT = 2 ** 31;
const ASCII_LIMIT = 128n;

/** From the loosest binding to the tightest. */
const OPERATORS: Record<string, (left: number, right: number) => number>[] = [
  { '|': (a, b) => a | b },
  { '^': (a, b) => a ^ b },
  { '&': (a, b) => a & b },
  { '<<': (a, b) => a * 2 ** b, '>>': (a, b) => Math.floor(a / 2 ** b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.floor(a / b), '%': (a, b) => a % b },
];

/** A plain literal in the form that decoded names have. Any other text is left for `evaluate`. */
export function constantOf(text: string): Type {
  if (text === 'true' || text === 'false') return { kind: 'value', text: text === 'true' ? '1' : '0' };
  const minus = text.startsWith('-') ? '-' : '';
  const number = integerValue(text.slice(minus.length))?.number;
  return number === undefined ? { kind: 'unknown', text } : { kind: 'value', text: `${minus}${number}` };
}

/** `text` has no spaces. */
export function evaluate(text: string, find: ConstantFinder): Type {
  const literal = constantOf(text);
  if (literal.kind === 'value' || text.length > LONGEST_EXPRESSION) return literal;
  const tokens = text.match(TOKEN)?.reverse() ?? [];
  const value = binary(tokens, 0, find);
  return Number.isNaN(value) || tokens.length > 0 ? literal : { kind: 'value', text: String(value) };
}

/** Takes its tokens off the end of the list. NaN stands for a value that is not known. */
function binary(tokens: string[], level: number, find: ConstantFinder): number {
  const operators = OPERATORS[level];
  if (!operators) return operand(tokens, find);
  let left = binary(tokens, level + 1, find);
  while (Object.hasOwn(operators, tokens.at(-1) ?? '')) {
    const operate = operators[tokens.pop()!]!;
    const right = binary(tokens, level + 1, find);
    left = Number.isNaN(left + right) ? NaN : ifSafe(operate(left, right));
  }
  return left;
}

function operand(tokens: string[], find: ConstantFinder): number {
  const token = tokens.pop() ?? '';
  if (token === '(') {
    const value = binary(tokens, 0, find);
    return tokens.pop() === ')' ? value : NaN;
  }
  if (token.startsWith("'")) {
    const code = characterValue(token, true)?.number;
    return code !== undefined && code < ASCII_LIMIT ? ifSafe(Number(code)) : NaN;
  }
  const constant = (/^(::|[A-Za-z_])/.test(token) && find(token)) || constantOf(token);
  return constant.kind === 'value' ? ifSafe(Number(constant.text)) : NaN;
}

function ifSafe(value: number): number {
  return value >= 0 && value < SAFE_LIMIT ? value : NaN;
}
