import type { LexicalRules } from './lexer.js';
import { type Builtin, type Macro, makeMacro } from './macro.js';
import { Source } from './source.js';

/** How one compiler preprocesses one language for one target. */
export interface Dialect extends LexicalRules {
  /** `#define` lines. */
  predefined: string;
  /** `__has_attribute` and its like, each with its answers. */
  queries: ReadonlyMap<string, (operand: string) => number>;
  /** MSVC's `__pragma(...)`. */
  hasPragmaKeyword: boolean;
  /** What follows the name in a `#define` of each word that the platform's headers usually supply. */
  sdkWords: ReadonlyMap<string, string>;
  /** More such words, which mean nothing to a linker, with or without arguments. */
  sdkAnnotations?: RegExp;
}

const VANISHING: Builtin = { takesArguments: 'optionally', expand: () => [] };

/** Gives the words of a platform's SDK a meaning in the text, though `#ifdef` does not see them. */
export function sdkMacros({ sdkWords, sdkAnnotations }: Dialect): (name: string) => Macro | undefined {
  const macroOf = (name: string, text: string, builtin?: Builtin): Macro => {
    const site = { source: new Source('<built-in>', text, true), branch: undefined, macro: undefined };
    return makeMacro(name, site, 0, text.length, builtin);
  };
  const words = new Map([...sdkWords].map(([name, text]) => [name, macroOf(name, text)]));
  if (!sdkAnnotations) return (name) => words.get(name);
  return (name) => words.get(name) ?? (sdkAnnotations.test(name) ? macroOf(name, '', VANISHING) : undefined);
}
