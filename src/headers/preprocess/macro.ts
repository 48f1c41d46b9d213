import { Lexer, type LexicalRules } from './lexer.js';
import type { PpToken, Site } from './token.js';

export interface ArgumentExpander {
  expandAll(tokens: PpToken[]): PpToken[];
}

/** A macro that the preprocessor computes, such as `__LINE__`. */
export interface Builtin {
  takesArguments: 'never' | 'always' | 'optionally';
  /** `operand` is all that stands between the parentheses, not yet expanded. */
  expand(name: PpToken, operand: PpToken[], expander: ArgumentExpander): PpToken[];
}

/** Most macros are never used, so a `#define` only notes where its text is. */
export interface Macro {
  readonly name: string;
  readonly site: Site;
  /** From just after the name to the end of the line. */
  readonly start: number;
  readonly end: number;
  readonly builtin: Builtin | undefined;
  definition: Definition | undefined;
  /** Its replacement is being rescanned. */
  isActive: boolean;
}

export interface Definition {
  /** How many parameters it has, the variable one included; undefined for an object-like macro. */
  arity: number | undefined;
  isVariadic: boolean;
  body: PpToken[];
  /** For each token of the body, the position of the parameter that it names, or -1. */
  parameterAt: number[];
}

export function makeMacro(name: string, site: Site, start: number, end: number, builtin?: Builtin): Macro {
  return { name, site, start, end, builtin, definition: undefined, isActive: false };
}

/** Reads a macro's parameters and replacement list (C17 6.10.3), or says what is wrong with them. */
export function parseDefinition({ site, start, end }: Macro, rules: LexicalRules): Definition | string {
  const lexer = new Lexer(rules, site, start, end);
  const list = site.source.text[start] === '(' ? parseParameters(lexer) : undefined;
  if (typeof list === 'string') return list;
  const body = lexer.rest();
  if (body[0]?.text === '##' || body.at(-1)?.text === '##') return '## is at an end of its body';
  const parameterAt = body.map((token) => list?.positions.get(token.text) ?? -1);
  return { arity: list?.positions.size, isVariadic: list?.isVariadic ?? false, body, parameterAt };
}

function parseParameters(lexer: Lexer): { positions: Map<string, number>; isVariadic: boolean } | string {
  const positions = new Map<string, number>();
  lexer.next();
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (token.text === ')' && positions.size === 0) return { positions, isVariadic: false };
    const isAnonymous = token.text === '...';
    if (!isAnonymous && (token.kind !== 'identifier' || positions.has(token.text))) break;
    positions.set(isAnonymous ? '__VA_ARGS__' : token.text, positions.size);

    // GNU C lets the variable parameter have a name: `args...`.
    const after = isAnonymous ? token : lexer.next();
    const isVariadic = after?.text === '...';
    const separator = (isVariadic ? lexer.next() : after)?.text;
    if (separator === ')') return { positions, isVariadic };
    if (separator !== ',' || isVariadic) break;
  }
  return 'its parameter list is malformed';
}
