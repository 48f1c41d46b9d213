// Tells C++ from C by constructs that no C header has. Calling a C header C++ would change the linkage of all
// that it declares, so words that C allows as names, and the arguments of unknown macros, prove nothing.
import { skipBrackets } from '../tokens.js';
import type { Token } from '../unit.js';

const TAG_WORDS = new Set(['struct', 'union', 'enum']);
const AFTER_NAME = new Set(['(', ')', ',', ';', '[', ':', '=']);
const BASIC_TYPES = new Set(['bool', 'char', 'double', 'float', 'int', 'void']);
/** What stands before parentheses that hold no parameters. */
const NO_FUNCTION = /^(_|[A-Z\d_]+$|(static_assert|sizeof|alignas|typeof|asm)$)/;

/** Whether the tokens from `start` on can only be C++. */
export function isCppText(tokens: readonly Token[], start: number): boolean {
  const functions = new Map<string, number>();
  let braces = 0;
  let parentheses = 0;
  for (let index = start; index < tokens.length; index++) {
    const { kind, text } = tokens[index]!;
    if (kind === 'identifier') {
      if (isCppWord(tokens, index)) return true;
      continue;
    }
    const before = tokens[index - 1];
    if (text === '(' && before?.kind === 'identifier' && parentheses === 0) {
      if (NO_FUNCTION.test(before.text)) index = skipBrackets(tokens, index) - 1;
      else if (braces > 0 ? isMethod(tokens, index) : isOverload(tokens, index, functions)) return true;
      else parentheses++;
    } else if (text === '(' && before?.kind === 'identifier' && NO_FUNCTION.test(before.text)) {
      index = skipBrackets(tokens, index) - 1;
    } else if (text === '(') parentheses++;
    else if (text === ')') parentheses = Math.max(0, parentheses - 1);
    else if (text === '[' || (text === '{' && before?.text === ')')) index = skipBrackets(tokens, index) - 1;
    else if (text === '{') braces++;
    else if (text === '}') braces--;
    else if (text === '=' && parentheses === 0) index = endOfInitializer(tokens, index) - 1;
    else if (text === '::' || text === '=' || ((text === '&' || text === '&&') && isReference(tokens, index)))
      return true;
  }
  return false;
}

function isCppWord(tokens: readonly Token[], index: number): boolean {
  const before = index > 0 ? tokens[index - 1]! : undefined;
  const next = tokens[index + 1];
  switch (tokens[index]!.text) {
    case 'class':
      return (
        next?.kind === 'identifier' && (before?.text === 'enum' || !next.text.startsWith('__') || !endsType(before))
      );
    case 'namespace':
      return (
        (next?.text === '{' || next?.kind === 'identifier') &&
        !TAG_WORDS.has(before?.text ?? '') &&
        (!endsType(before) || tokens[index + 2]?.text === '{')
      );
    case 'template':
      return next?.text === '<';
    case 'extern':
      return next?.kind === 'string';
    case 'using':
    case 'virtual':
      return next?.kind === 'identifier' && !endsType(before);
    case 'public':
    case 'protected':
    case 'private':
      return next?.text === ':' && !endsType(before);
    case 'operator':
      return next?.kind === 'punctuator' && !AFTER_NAME.has(next.text);
    case 'noexcept':
      return before?.text === ')';
    case 'struct':
      return tokens[index + 2]?.text === ':';
    default:
      return false;
  }
}

function endsType(token: Token | undefined): boolean {
  return token?.kind === 'identifier' || token?.text === '*';
}

function isReference(tokens: readonly Token[], index: number): boolean {
  const afterName = tokens[index + (tokens[index + 1]?.kind === 'identifier' ? 2 : 1)];
  return endsType(tokens[index - 1]) && tokens[index - 2]?.text !== ':' && AFTER_NAME.has(afterName?.text ?? '');
}

/** `type name(...)` in a struct, as against `type (*name)(...)`. */
function isMethod(tokens: readonly Token[], open: number): boolean {
  const isNamed =
    !BASIC_TYPES.has(tokens[open - 1]!.text) && (endsType(tokens[open - 2]) || tokens[open - 2]?.text === '~');
  return (
    isNamed && tokens[open + 1]?.text !== '*' && /^([;{=]|const)$/.test(tokens[skipBrackets(tokens, open)]?.text ?? '')
  );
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
  if (end - open === 2 || tokens[end]?.text !== ';' || !endsType(tokens[open - 2]) || tokens[open + 1]?.text === '*')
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
