import { characterValue, FALSE, integerValue, TRUE, type Value, wrapped } from './constants.js';
import type { Expander } from './expander.js';
import { beyond, NESTING } from './limits.js';
import type { PpToken } from './token.js';

const truth = (holds: boolean): Value => (holds ? TRUE : FALSE);

const LEVELS = [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));
const CPP_SPELLINGS = new Map(
  Object.entries({ and: '&&', or: '||', not: '!', not_eq: '!=', bitand: '&', bitor: '|', xor: '^', compl: '~' }),
);

class Malformed extends Error {}

/** Whether the controlling expression of an `#if` holds (C17 6.10.1), or what is wrong with it. */
export function evaluate(expander: Expander): boolean | string {
  try {
    return new Evaluator(expander).whole();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    // Macros stay active until their tokens have been read.
    while (expander.nextUnexpanded());
    return error.message;
  }
}

class Evaluator {
  private token: PpToken | undefined = undefined;
  /** The token's text, with C++'s `and`, `not` and so on as the operators that they are. */
  private text = '';
  private depth = 0;

  constructor(private readonly expander: Expander) {}

  whole(): boolean {
    this.advance();
    const { number } = this.binary(0, true);
    if (this.token) throw this.unexpected();
    return number !== 0n;
  }

  private advance(): void {
    this.token = this.expander.next();
    const text = this.token?.text ?? '';
    this.text = (this.expander.state.rules.isCpp && CPP_SPELLINGS.get(text)) || text;
  }

  private expect(text: string): void {
    if (this.text !== text) throw this.unexpected();
    this.advance();
  }

  private unexpected(): Malformed {
    return new Malformed(this.token ? `it has an unexpected ${this.token.text}` : 'it ends too soon');
  }

  /** An operand that is not `isLive` is parsed, but cannot fail by dividing by zero. */
  private binary(lowest: number, isLive: boolean): Value {
    this.descend();
    let left = this.unary(isLive);
    for (let level; (level = PRECEDENCE.get(this.text) ?? -1) >= lowest;) {
      const operator = this.text;
      const holds = left.number !== 0n;
      this.advance();
      if (operator === '?') {
        const ifTrue = this.binary(0, isLive && holds);
        this.expect(':');
        const ifFalse = this.binary(level, isLive && !holds);
        left = wrapped((holds ? ifTrue : ifFalse).number, ifTrue.isUnsigned || ifFalse.isUnsigned);
      } else if (operator === '&&') left = truth(this.binary(level + 1, isLive && holds).number !== 0n && holds);
      else if (operator === '||') left = truth(this.binary(level + 1, isLive && !holds).number !== 0n || holds);
      else left = apply(operator, left, this.binary(level + 1, isLive), isLive);
    }
    this.depth--;
    return left;
  }

  private descend(): void {
    if (++this.depth > NESTING.most && this.token) throw beyond(NESTING, this.token);
  }

  private unary(isLive: boolean): Value {
    const operator = this.text;
    if (operator === '(') {
      this.advance();
      const value = this.binary(0, isLive);
      this.expect(')');
      return value;
    }
    if (operator !== '!' && operator !== '-' && operator !== '+' && operator !== '~') return this.primary();
    this.advance();
    const { number, isUnsigned } = this.binary(LEVELS.length, isLive);
    if (operator === '!') return truth(number === 0n);
    return wrapped(operator === '-' ? -number : operator === '~' ? ~number : number, isUnsigned);
  }

  private primary(): Value {
    const { token, text } = this;
    const { macros, rules } = this.expander.state;
    let value: Value | undefined;
    if (text === 'defined') value = this.defined();
    else if (token?.kind === 'identifier') value = truth(text === 'true' && rules.isCpp);
    else if (token?.kind === 'number') value = integerValue(text);
    else if (token?.kind === 'character') value = characterValue(text, !!macros.get('__CHAR_UNSIGNED__'));
    if (!value) throw this.unexpected();
    this.advance();
    if (token?.kind === 'identifier' && this.text === '(') throw new Malformed(`macro ${text} is not defined`);
    return value;
  }

  private defined(): Value {
    const { expander } = this;
    const first = expander.nextUnexpanded();
    const name = first?.text === '(' ? expander.nextUnexpanded() : first;
    if (name?.kind !== 'identifier' || (name !== first && expander.nextUnexpanded()?.text !== ')')) {
      throw new Malformed('defined needs the name of a macro');
    }
    return truth(expander.state.macros.get(name.text) !== undefined);
  }
}

function apply(operator: string, left: Value, right: Value, isLive: boolean): Value {
  if (operator === ',') return right;
  if (operator === '<<' || operator === '>>') {
    // As in GCC, a negative count shifts the other way.
    const count = operator === '<<' ? right.number : -right.number;
    return wrapped(left.number << (count > 64n ? 64n : count < -64n ? -64n : count), left.isUnsigned);
  }
  const isUnsigned = left.isUnsigned || right.isUnsigned;
  const a = isUnsigned ? BigInt.asUintN(64, left.number) : left.number;
  const b = isUnsigned ? BigInt.asUintN(64, right.number) : right.number;
  if (b === 0n && (operator === '/' || operator === '%')) {
    if (isLive) throw new Malformed('it divides by zero');
    return wrapped(0n, isUnsigned);
  }
  const result = OPERATIONS[operator]!(a, b);
  return typeof result === 'boolean' ? truth(result) : wrapped(result, isUnsigned);
}

const OPERATIONS: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '&': (a, b) => a & b,
  '^': (a, b) => a ^ b,
  '|': (a, b) => a | b,
};
