import type { Source, Span } from './source.js';

/** One declaration, up to its `;`, or up to the member initializers or body of a function. */
export interface Statement extends Span {
  hasBody: boolean;
  /** Where the following one starts. */
  next: number;
}

const STARTS_OF_REQUIREMENTS = new Set(['requires', '&&', '||', '=']);

/** Cuts by punctuation alone, so that a declaration that is not understood costs no other. */
export function findStatement(source: Source, { start, end }: Span): Statement {
  let hasParameters = false;
  let isInitializer = false;
  for (let index = start; index < end; index = source.after(index)) {
    const text = source.text(index);
    if (text === ';') return { start, end: index, hasBody: false, next: index + 1 };
    if (text === '(') hasParameters = true;
    else if (text === '=') isInitializer ||= source.keyword(index - 1) !== 'operator';
    else if (source.language === 'c') {
      if (text !== '{' && text !== '}') continue;
      // C has no blocks but `extern "C" {`, which means nothing to it.
      const isBlockEdge =
        text === '}' || (source.text(index - 2) === 'extern' && source.text(index - 1).startsWith('"'));
      if (isBlockEdge) return { start, end: start, hasBody: false, next: index + 1 };
      if (!isInitializer && /^[)\]]$/.test(source.text(index - 1)))
        return { start, end: index, hasBody: true, next: source.after(index) };
    } else if (text === 'requires' && index > start && STARTS_OF_REQUIREMENTS.has(source.text(index - 1))) {
      index = source.find({ start: index, end }, '{');
    } else if (hasParameters && !isInitializer && (text === '{' || text === ':' || text === 'try')) {
      const { next, hasBody } = skipBody(source, { start: index, end });
      return { start, end: index, hasBody, next };
    }
  }
  return { start, end, hasBody: false, next: end };
}

function skipBody(source: Source, { start, end }: Span): Pick<Statement, 'hasBody' | 'next'> {
  let index = start;
  for (; index < end; index = source.after(index)) {
    if (source.text(index) === ';') return { hasBody: false, next: index + 1 };
    if (source.text(index) !== '{') continue;
    // In a list of member initializers, a brace straight after a name holds that member's value.
    const previous = source.text(index - 1);
    if (index === start || previous === 'try' || !(source.isIdentifier(index - 1) || previous === '>')) break;
  }
  index = source.after(index);
  while (source.text(index) === 'catch') index = source.after(source.after(index + 1));
  return { hasBody: true, next: Math.min(index, end) };
}
