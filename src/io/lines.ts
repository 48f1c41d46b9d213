import type { Location } from '../model/finding.js';

/** A minified file is one line, which every finding in it would repeat. */
const LONGEST_QUOTED_LINE = 1000;

/** Turns offsets in one text into lines and columns, which count from 1. */
export class LineIndex {
  private readonly starts = [0];

  constructor(
    readonly file: string,
    private readonly text: string,
  ) {
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  locate(offset: number, length: number): Location {
    const line = this.lineAt(offset);
    const start = this.starts[line - 1]!;
    const end = (this.starts[line] ?? this.text.length + 1) - 1;
    return {
      file: this.file,
      line,
      column: offset - start + 1,
      length: Math.min(length, end - offset),
      sourceLine: end - start > LONGEST_QUOTED_LINE ? undefined : this.text.slice(start, end),
    };
  }
}
