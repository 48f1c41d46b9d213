import { skipBrackets } from '../tokens.js';
import type { Token } from '../../unit.js';

/** One file-scope declaration, without its `;` or its function body. `end` is the index of that `;` or `{`. */
export interface Extent {
  start: number;
  end: number;
  hasBody: boolean;
}

/** Cuts C into declarations by punctuation alone, so that one that is not understood costs no other. */
export function splitDeclarations(tokens: readonly Token[], take: (extent: Extent) => void): void {
  let start = 0;
  let hasInitializer = false;
  for (let index = 0; index < tokens.length; index++) {
    const { kind, text } = tokens[index]!;
    if (kind !== 'punctuator') continue;
    if (text === '=') hasInitializer = true;
    if (text !== ';' && text !== '{' && text !== '}') continue;

    const end = index;
    const previous = tokens[index - 1];
    const opensLinkageBlock = previous?.kind === 'string' && tokens[index - 2]?.text === 'extern';
    if (text === '{' && !opensLinkageBlock) {
      index = skipBrackets(tokens, index) - 1;
      if (hasInitializer || (previous?.text !== ')' && previous?.text !== ']')) continue;
      take({ start, end, hasBody: true });
    } else if (text === ';' && end > start) take({ start, end, hasBody: false });
    start = index + 1;
    hasInitializer = false;
  }
  if (start < tokens.length) take({ start, end: tokens.length, hasBody: false });
}
