import type { SourcePlace } from '../../model/declaration.js';
import { endOfMatch } from './scan.js';

// Like GCC, allow blanks between the backslash and the newline.
const SPLICE = /\\[ \t]*\n/y;

/** One file after translation phase 2. Offsets are into `text`, where spliced lines are joined. */
export class Source {
  readonly text: string;
  /** Whether it is one of the audited library's headers. */
  isOwn = false;
  /** Whether it says `#pragma once`. */
  isOnce = false;
  /** The macro whose definition is known to leave the whole file empty. */
  guard: string | undefined = undefined;
  private lineStarts: number[] | undefined = undefined;
  private restored: string | undefined = undefined;
  /** Where each splice was in `text`, how many characters are gone up to there, and the text of those with blanks. */
  private readonly splices = { offsets: [] as number[], removed: [] as number[], padded: [] as string[] };

  constructor(
    readonly path: string,
    savedText: string,
    /** Whether its text is ours and no file holds it. */
    readonly isBuiltIn = false,
  ) {
    this.text = this.joinLines(savedText);
  }

  /** Put together again when asked for. Few system headers ever are, and keeping both texts of each takes megabytes. */
  get savedText(): string {
    const { text } = this;
    const { offsets, padded } = this.splices;
    if (offsets.length === 0) return text;
    const line = (offset: number, index: number): string =>
      text.slice(offsets[index - 1] ?? 0, offset) + (padded[index] ?? '\\\n');
    return (this.restored ??= [...offsets.map(line), text.slice(offsets.at(-1))].join(''));
  }

  /** The same position in `savedText`. */
  savedOffset(offset: number): number {
    const { offsets, removed } = this.splices;
    const count = countUpTo(offsets, offset);
    return count === 0 ? offset : offset + removed[count - 1]!;
  }

  placeAt(offset: number, length = 1): SourcePlace {
    const saved = this.savedOffset(offset);
    const starts = (this.lineStarts ??= findLineStarts(this.savedText));
    const line = countUpTo(starts, saved);
    return { file: this.path, line, column: saved - starts[line - 1]! + 1, length };
  }

  private joinLines(savedText: string): string {
    const { splices } = this;
    const pieces: string[] = [];
    let start = 0;
    let total = 0;
    for (let at = savedText.indexOf('\\'); at >= 0; at = savedText.indexOf('\\', at + 1)) {
      const end = endOfMatch(SPLICE, savedText, at);
      if (end === at) continue;
      pieces.push(savedText.slice(start, at));
      if (end > at + 2) splices.padded[splices.offsets.length] = savedText.slice(at, end);
      splices.offsets.push(at - total);
      splices.removed.push((total += end - at));
      start = end;
    }
    if (start === 0) return savedText;
    pieces.push(savedText.slice(start));
    return pieces.join('');
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** How many of these ascending numbers are at most `value`. */
function countUpTo(ascending: number[], value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle]! <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
