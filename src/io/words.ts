/** Splits a command into words, as GNU tools and Windows programs do. */

export type Quoting = 'posix' | 'windows';

/** Where a word is made of pieces: runs of plain text, single quote marks, runs of blanks and escapes. */
const PIECES: Record<Quoting, RegExp> = {
  posix: /[ \t\n\v\f\r]+|\\[^]?|["']|[^ \t\n\v\f\r\\"']+/g,
  windows: /[ \t\n\v\f\r]+|\\+"?|"|[^ \t\n\v\f\r\\"]+/g,
};

/** An unclosed quotation runs to the end, as it does for the real tools. */
export function* splitWords(text: string, quoting: Quoting): Generator<string> {
  let word: string | undefined;
  let openQuote = '';
  for (const [piece] of text.matchAll(PIECES[quoting])) {
    if (piece === '\\\n') continue;
    if (!openQuote && piece.charCodeAt(0) <= 32 && piece.trim() === '') {
      if (word !== undefined) yield word;
      word = undefined;
      continue;
    }
    const { literal, quote } = quoting === 'posix' ? readPosixPiece(piece) : readWindowsPiece(piece);
    word = (word ?? '') + literal;
    if (!openQuote) openQuote = quote;
    else if (quote === openQuote) openQuote = '';
    else word += quote;
  }
  if (word !== undefined) yield word;
}

interface Piece {
  literal: string;
  /** The quote mark that ends the piece, or nothing. */
  quote: string;
}

function readPosixPiece(piece: string): Piece {
  if (piece === '"' || piece === "'") return { literal: '', quote: piece };
  return { literal: piece.startsWith('\\') ? piece.slice(1) : piece, quote: '' };
}

/** On Windows, backslashes are escapes only when a quote mark follows them. */
function readWindowsPiece(piece: string): Piece {
  if (!piece.endsWith('"')) return { literal: piece, quote: '' };
  const backslashes = piece.length - 1;
  const literal = '\\'.repeat(backslashes >> 1);
  return backslashes % 2 ? { literal: `${literal}"`, quote: '' } : { literal, quote: '"' };
}
