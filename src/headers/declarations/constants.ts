/** The constants of declarations: array bounds, enumerators and template arguments. What is not certain is unknown. */
import type { Type } from '../../model/type.js';
import { evaluate, truthValue } from '../../types/constants/evaluate.js';
import { type DataModel, type Integer, NotConstant } from '../../types/constants/integer.js';
import { integerValue } from '../../types/constants/literals.js';
import { scalarOf } from '../../types/layout/scalars.js';
import type { TranslationUnit } from '../unit.js';
import { MAX_NESTING, TOO_DEEP } from './limits.js';
import type { Source, Span } from './source.js';
import { tokenize } from './tokens.js';

/** A qualified name such as `k::Job::SIZE` is one token. */
const TOKEN = /\d[\w'.]*|'(?:\\.|[^'\\])+'|(?:(?:::)?[A-Za-z_$][\w$]*)+|<<|>>|&&|\|\||[<>=!]=|\S/g;
/** A literal on its own has the same value on every target. */
const ANY_MODEL: DataModel = { intBits: 32, longBits: 64, isCharUnsigned: false };

export function dataModelOf({ target, findMacro }: TranslationUnit): DataModel {
  const [intBits, longBits] = ['int', 'long'].map((name) => scalarOf(name, target)!.size * 8) as [number, number];
  return { intBits, longBits, isCharUnsigned: findMacro('__CHAR_UNSIGNED__') !== undefined };
}

/** A plain literal in the form that decoded names have. Any other text is left for `evaluateText`. */
export function constantOf(text: string): Type {
  if (text === 'true' || text === 'false') return { kind: 'value', text: text === 'true' ? '1' : '0' };
  const minus = text.startsWith('-') ? '-' : '';
  const number = integerValue(text.slice(minus.length), ANY_MODEL)?.number;
  return number === undefined ? { kind: 'unknown', text } : { kind: 'value', text: `${minus}${number}` };
}

export function evaluateText(
  text: string,
  model: DataModel,
  find: (name: string) => Integer | undefined,
): bigint | undefined {
  // Most enumerators are given as one literal.
  const literal = integerValue(text, model);
  if (literal) return literal.number;
  const tokens = tokenize(text, TOKEN).reverse();
  const value = evaluate({
    model,
    next: () => tokens.pop(),
    valueOf: (name) => (name === 'true' || name === 'false' ? truthValue(name === 'true', model) : find(name)),
    checkDepth(depth) {
      if (depth > MAX_NESTING) throw new NotConstant(`it has ${TOO_DEEP}`);
    },
  });
  return typeof value === 'string' ? undefined : value.number;
}

/** Calls `define` for each enumerator before the next is evaluated, since that may refer to it. */
export function readEnumerators(
  source: Source,
  body: Span,
  valueOf: (text: string) => bigint | undefined,
  define: (name: string, value: bigint | undefined) => void,
): void {
  let value: bigint | undefined = -1n;
  for (const { start, end } of source.splitAtCommas(body)) {
    const equals = source.find({ start, end }, '=');
    if (equals < end) value = valueOf(source.spell({ start: equals + 1, end }));
    else if (value !== undefined) value++;
    define(source.text(start), value);
  }
}
