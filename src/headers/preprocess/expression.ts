import { CPP_OPERATOR_WORDS, evaluate as evaluateConstant, truthValue } from '../../types/constants/evaluate.js';
import { NotConstant } from '../../types/constants/integer.js';
import type { Expander } from './expander.js';
import { beyond, NESTING } from './limits.js';
import type { PpToken } from './token.js';

/** Whether the controlling expression of an `#if` holds (C17 6.10.1), or what is wrong with it. */
export function evaluate(expander: Expander): boolean | string {
  const { macros, rules } = expander.state;
  // Every integer is an intmax_t or a uintmax_t here.
  const model = { intBits: 64, longBits: 64, isCharUnsigned: macros.get('__CHAR_UNSIGNED__') !== undefined };
  let token: PpToken | undefined;
  const value = evaluateConstant({
    model,
    next() {
      token = expander.next();
      const operator = token && rules.isCpp && CPP_OPERATOR_WORDS.get(token.text);
      return operator ? { kind: 'punctuator', text: operator } : token;
    },
    valueOf: (name) => truthValue(name === 'defined' ? isDefined(expander) : name === 'true' && rules.isCpp, model),
    checkDepth(depth) {
      if (depth > NESTING.most && token) throw beyond(NESTING, token);
    },
  });
  if (typeof value !== 'string') return value.number !== 0n;
  // Macros stay active until their tokens have been read.
  while (expander.nextUnexpanded());
  return value;
}

/** Reads the operand of `defined`. */
function isDefined(expander: Expander): boolean {
  const first = expander.nextUnexpanded();
  const name = first?.text === '(' ? expander.nextUnexpanded() : first;
  if (name?.kind !== 'identifier' || (name !== first && expander.nextUnexpanded()?.text !== ')'))
    throw new NotConstant('defined needs the name of a macro');
  return expander.state.macros.get(name.text) !== undefined;
}
