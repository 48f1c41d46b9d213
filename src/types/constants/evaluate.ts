/** Integer constant expressions (C17 6.6), for `#if` and for declarations in C and C++. */
import { commonType, convert, type DataModel, type Integer, NotConstant } from './integer.js';
import { characterValue, integerValue } from './literals.js';

export interface ExpressionToken {
  /** Those that make operands are `identifier`, `number` and `character`. */
  readonly kind: string;
  readonly text: string;
}

/** The tokens of one expression, and what their names mean. */
export interface Expression {
  readonly model: DataModel;
  next(): ExpressionToken | undefined;
  /** No token past the name has been taken yet, so an operator such as `defined` can read its own operand. */
  valueOf(name: string): Integer | undefined;
  /** Throws if parentheses and operators may not nest this deep. */
  checkDepth(depth: number): void;
  /** The last token was `(`. If a type follows, this takes it and the `)`, and gives the conversion to it. */
  cast?(): ((operand: Integer) => Integer) | undefined;
  /** The last token was a unary `&`. This takes its operand. */
  address?(): Integer | undefined;
}

/** The operators that C++ also spells as words. */
export const CPP_OPERATOR_WORDS = new Map(
  'and:&& or:|| not:! xor:^ bitand:& bitor:| compl:~ not_eq:!= and_eq:&= or_eq:|= xor_eq:^='
    .split(' ')
    .map((pair) => pair.split(':') as [string, string]),
);

/** From the loosest binding to the tightest. */
const LEVELS = [',', '?', '||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'];
const PRECEDENCE = new Map(LEVELS.flatMap((level, index) => level.split(' ').map((operator) => [operator, index])));

/** The value, or else the reason why it has none. */
export function evaluate(expression: Expression): Integer | string {
  try {
    return new Evaluator(expression).whole();
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error;
    return error.message;
  }
}

export function truthValue(holds: boolean, { intBits }: DataModel): Integer {
  return { number: holds ? 1n : 0n, bits: intBits, isUnsigned: false };
}

class Evaluator {
  private token: ExpressionToken | undefined = undefined;
  private depth = 0;

  constructor(private readonly expression: Expression) {}

  whole(): Integer {
    this.advance();
    const value = this.binary(0, true);
    if (this.token) throw this.unexpected();
    return value;
  }

  private advance(): void {
    this.token = this.expression.next();
  }

  private expect(text: string): void {
    if (this.token?.text !== text) throw this.unexpected();
    this.advance();
  }

  private unexpected(): NotConstant {
    return new NotConstant(this.token ? `it has an unexpected ${this.token.text}` : 'it ends too soon');
  }

  /** An operand that is not `isLive` is parsed, but cannot fail by dividing by zero. */
  private binary(lowest: number, isLive: boolean): Integer {
    const { model } = this.expression;
    this.expression.checkDepth(++this.depth);
    let left = this.unary(isLive);
    for (let level; (level = PRECEDENCE.get(this.token?.text ?? '') ?? -1) >= lowest;) {
      const operator = this.token!.text;
      const holds = left.number !== 0n;
      this.advance();
      if (operator === '?') {
        const ifTrue = this.binary(0, isLive && holds);
        this.expect(':');
        const ifFalse = this.binary(level, isLive && !holds);
        left = convert((holds ? ifTrue : ifFalse).number, commonType(ifTrue, ifFalse));
      } else if (operator === '&&' || operator === '||') {
        const needsRight = holds === (operator === '&&');
        const right = this.binary(level + 1, isLive && needsRight);
        left = truthValue(needsRight ? right.number !== 0n : holds, model);
      } else left = apply(operator, left, this.binary(level + 1, isLive), isLive, model);
    }
    this.depth--;
    return left;
  }

  private unary(isLive: boolean): Integer {
    const operator = this.token?.text;
    if (operator === '(') {
      const cast = this.expression.cast?.();
      this.advance();
      if (cast) return cast(this.binary(LEVELS.length, isLive));
      const value = this.binary(0, isLive);
      this.expect(')');
      return value;
    }
    if (operator !== '!' && operator !== '-' && operator !== '+' && operator !== '~') return this.primary();
    this.advance();
    const operand = this.binary(LEVELS.length, isLive);
    const { number } = operand;
    if (operator === '!') return truthValue(number === 0n, this.expression.model);
    return convert(operator === '-' ? -number : operator === '~' ? ~number : number, operand);
  }

  private primary(): Integer {
    const { token, expression } = this;
    let value: Integer | undefined;
    if (token?.kind === 'identifier') value = expression.valueOf(token.text);
    else if (token?.kind === 'number') value = integerValue(token.text, expression.model);
    else if (token?.kind === 'character') value = characterValue(token.text, expression.model);
    else if (token?.text === '&') value = expression.address?.();
    if (!value) throw this.unexpected();
    this.advance();
    if (token?.kind === 'identifier' && this.token?.text === '(')
      throw new NotConstant(`macro ${token.text} is not defined`);
    return value;
  }
}

function apply(operator: string, left: Integer, right: Integer, isLive: boolean, model: DataModel): Integer {
  if (operator === ',') return right;
  if (operator === '<<' || operator === '>>') {
    // As in GCC, a negative count shifts the other way.
    const count = operator === '<<' ? right.number : -right.number;
    return convert(left.number << (count > 64n ? 64n : count < -64n ? -64n : count), left);
  }
  const type = commonType(left, right);
  const a = convert(left.number, type).number;
  const b = convert(right.number, type).number;
  if (b === 0n && (operator === '/' || operator === '%')) {
    if (isLive) throw new NotConstant('it divides by zero');
    return convert(0n, type);
  }
  const result = OPERATIONS[operator]!(a, b);
  return typeof result === 'boolean' ? truthValue(result, model) : convert(result, type);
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
