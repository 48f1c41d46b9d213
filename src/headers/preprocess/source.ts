import type { SourcePlace } from '../../model/declaration.js';

// Like GCC, allow blanks between the backslash and the newline.
const SPLICE = /\\[ \t]*\n/g;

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
  private splices: { offsets: number[]; removed: number[] } | undefined = undefined;

  constructor(
    readonly path: string,
    readonly savedText: string,
    /** Whether its text is ours and no file holds it. */
    readonly isBuiltIn = false,
  ) {
    this.text = savedText.replace(SPLICE, '');
  }

  /** The same position in `savedText`. */
  savedOffset(offset: number): number {
    if (this.text.length === this.savedText.length) return offset;
    const { offsets, removed } = (this.splices ??= findSplices(this.savedText));
    return offset + (removed[countUpTo(offsets, offset) - 1] ?? 0);
  }

  placeAt(offset: number, length = 1): SourcePlace {
    const saved = this.savedOffset(offset);
    const starts = (this.lineStarts ??= findLineStarts(this.savedText));
    const line = countUpTo(starts, saved);
    return { file: this.path, line, column: saved - starts[line - 1]! + 1, length };
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** Where each splice was in the joined text, and how many characters are gone up to there. */
function findSplices(savedText: string): { offsets: number[]; removed: number[] } {
  const offsets: number[] = [];
  const removed: number[] = [];
  let total = 0;
  for (let splice; (splice = SPLICE.exec(savedText));) {
    offsets.push(splice.index - total);
    removed.push((total += splice[0].length));
  }
  return { offsets, removed };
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
