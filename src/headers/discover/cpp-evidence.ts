// Tells C++ from C by constructs that no C header has. Calling a C header C++ would change the linkage of all
// that it declares, so words that C allows as names, and the arguments of unknown macros, prove nothing.
import { skipBrackets } from '../declarations/tokens.js';
import type { Token } from '../unit.js';

const TAG_WORDS = new Set(['struct', 'union', 'enum']);
const AFTER_NAME = new Set(['(', ')', ',', ';', '[', ':', '=']);
const BASIC_TYPES = new Set(['bool', 'char', 'double', 'float', 'int', 'void']);
/** What stands before parentheses that hold no parameters. */
const NO_FUNCTION = /^(_|[A-Z\d_]+$|(static_assert|sizeof|alignas|typeof|asm)$)/;

/** For each keyword of C++, whether it is used as one. */
const KEYWORDS = new Map<string, (before: Token | undefined, next: Token, afterNext: Token | undefined) => boolean>([
  ['class', (before, next) => isName(next) && (!endsType(before) || !next.text.startsWith('_'))],
  [
    'namespace',
    (before, next, afterNext) =>
      !TAG_WORDS.has(before?.text ?? '') &&
      (next.text === '{' || (isName(next) && (!endsType(before) || afterNext?.text === '{'))),
  ],
  ['template', (_, next) => next.text === '<'],
  ['extern', (_, next) => next.kind === 'string'],
  ['using', (before, next) => isName(next) && !endsType(before)],
  ['virtual', (before, next) => isName(next) && !endsType(before)],
  ['public', isAccessLabel],
  ['private', isAccessLabel],
  ['operator', (_, next) => next.kind === 'punctuator' && !AFTER_NAME.has(next.text)],
  ['noexcept', (before) => before?.text === ')'],
  ['struct', (_, next, afterNext) => isName(next) && afterNext?.text === ':'],
]);

/** Whether the tokens from `start` on can only be C++. It looks into structs, but no other braces. */
export function isCppText(tokens: readonly Token[], start: number): boolean {
  const functions = new Map<string, number>();
  const structs: string[] = [];
  let parentheses = 0;
  for (let index = start; index < tokens.length - 1; index++) {
    const { kind, text } = tokens[index]!;
    if (kind === 'identifier') {
      if (KEYWORDS.get(text)?.(tokens[index - 1], tokens[index + 1]!, tokens[index + 2])) return true;
      if (structs.length > 0 && text === 'static') return true;
      if (tokens[index + 1]!.text !== '(') continue;
      if (NO_FUNCTION.test(text) && text !== structs.at(-1)) index = skipBrackets(tokens, index + 1) - 1;
      else if (parentheses > 0) continue;
      else if (
        structs.length > 0 ? isMethod(tokens, index + 1, structs.at(-1)!) : isOverload(tokens, index + 1, functions)
      )
        return true;
    } else if (text === ',' || text === '*' || text === ';') continue;
    else if (text === '(') parentheses++;
    else if (text === ')') parentheses = Math.max(0, parentheses - 1);
    else if (text === '{' && (tokens[index - 1]?.text === 'struct' || tokens[index - 2]?.text === 'struct'))
      structs.push(tokens[index - 1]!.text);
    else if (text === '{' || text === '[') index = skipBrackets(tokens, index) - 1;
    else if (text === '}') structs.pop();
    else if (text === '=' && parentheses === 0) index = endOfInitializer(tokens, index) - 1;
    else if (text === '::' || text === '=' || (text[0] === '&' && isReference(tokens, index))) return true;
  }
  return false;
}

function isAccessLabel(_: Token | undefined, next: Token, afterNext: Token | undefined): boolean {
  return next.text === ':' && afterNext?.kind !== 'number' && !NO_FUNCTION.test(afterNext?.text ?? '');
}

function isName(token: Token): boolean {
  return token.kind === 'identifier';
}

function endsType(token: Token | undefined): boolean {
  return token?.kind === 'identifier' || token?.text === '*';
}

function isReference(tokens: readonly Token[], index: number): boolean {
  const afterName = tokens[index + (tokens[index + 1]?.kind === 'identifier' ? 2 : 1)];
  return endsType(tokens[index - 1]) && tokens[index - 2]?.text !== ':' && AFTER_NAME.has(afterName?.text ?? '');
}

/** A constructor, or `type name(...)`, as against the field `type (*name)(...)`. */
function isMethod(tokens: readonly Token[], open: number, struct: string): boolean {
  const name = tokens[open - 1]!.text;
  const isNamed = name === struct || (!BASIC_TYPES.has(name) && endsType(tokens[open - 2]));
  const after = tokens[skipBrackets(tokens, open)]?.text ?? '';
  return isNamed && tokens[open + 1]?.text !== '*' && /^([;{=]|const)$/.test(after);
}

/** Whether an earlier function of this name has parameters that no typedef could make the same. */
function isOverload(tokens: readonly Token[], open: number, functions: Map<string, number>): boolean {
  const name = tokens[open - 1]!.text;
  const earlier = functions.get(name);
  if (earlier === undefined) functions.set(name, open);
  if (earlier === undefined || BASIC_TYPES.has(name)) return false;
  const [first, second] = [earlier, open].map((at) => parameterTypes(tokens, at));
  if (!first || !second) return false;
  return first.length !== second.length || first.some((type, at) => type && second[at] && type !== second[at]);
}

/** Each parameter's basic type, or '' where it has none. Nothing, if this may be no prototype. */
function parameterTypes(tokens: readonly Token[], open: number): string[] | undefined {
  const end = skipBrackets(tokens, open);
  const isComplete = tokens[end]?.text === ';' || tokens[end]?.text === '{';
  if (end - open === 2 || !isComplete || !endsType(tokens[open - 2]) || tokens[open + 1]?.text === '*')
    return undefined;
  const types = [''];
  for (let index = open + 1; index < end - 1; index++) {
    const { text } = tokens[index]!;
    if (text === '(') index = skipBrackets(tokens, index) - 1;
    else if (text === ',') types.push('');
    else if (BASIC_TYPES.has(text)) types[types.length - 1] = text;
  }
  return types;
}

function endOfInitializer(tokens: readonly Token[], start: number): number {
  let index = start;
  while (index < tokens.length && tokens[index]!.text !== ';' && tokens[index]!.text !== '}') {
    index = tokens[index]!.text === '{' ? skipBrackets(tokens, index) : index + 1;
  }
  return index;
}
