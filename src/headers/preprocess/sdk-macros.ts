import { type Builtin, type Macro, makeMacro } from './macro.js';
import type { Dialect } from './preprocessor.js';
import { Source } from './source.js';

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
