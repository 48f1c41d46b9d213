import type { Declaration } from '../../model/declaration.js';
import { locationOf } from '../../model/finding.js';
import type { PlacedSymbol } from '../../model/library.js';
import { memberLabel } from '../../model/phrases.js';
import { EMULATED_TLS_PREFIX } from '../../names/decoration.js';
import type { Rule } from '../old-rule.js';
import type { Evidence } from './evidence.js';

type Kind = Declaration['kind'];

const KINDS = { function: 'function', data: 'variable', tls: 'thread-local', unknown: undefined } as const;
const NOUNS: Record<Kind, string> = {
  function: 'a function',
  variable: 'a variable',
  'thread-local': 'a thread-local variable',
};

/** The name is there, but it is another kind of thing. */
export const kindMismatch: Rule<Evidence> = {
  id: 'kind-mismatch',
  *check({ resolutions, build }) {
    for (const { declaration, symbol, state, definitions } of resolutions) {
      if (state !== 'defined' || declaration.form === 'self-contained') continue;
      const definition = definitions[0]!;
      const actual = kindOf(definition);
      if (actual === undefined || definitions.some((each) => kindOf(each) === declaration.kind)) continue;
      if (declaration.isKindAssumed && actual === 'function') continue;
      // Without threads, WebAssembly makes a thread-local plain data.
      if (build.target.format === 'wasm' && declaration.kind === 'thread-local' && actual === 'variable') continue;
      yield {
        name: declaration.name,
        symbol,
        message: `${declaration.name} is declared as ${NOUNS[declaration.kind]}, but ${memberLabel(definition)} defines ${NOUNS[actual]}`,
        details: [consequence(declaration.kind, actual)],
        help: 'Make the two agree, and include this header where it is defined, so that the compiler checks.',
        locations: [declaration.place, locationOf(definition)],
      };
    }
  },
};

function kindOf({ symbol }: PlacedSymbol): Kind | undefined {
  return symbol.name.includes(EMULATED_TLS_PREFIX) ? 'thread-local' : KINDS[symbol.kind];
}

function consequence(declared: Kind, actual: Kind): string {
  if (declared === 'thread-local' || actual === 'thread-local')
    return 'A program that uses it fails to link, or reads the wrong memory.';
  return declared === 'function'
    ? 'A call links, and then jumps into data.'
    : 'A use links, and then takes machine code for the value.';
}
