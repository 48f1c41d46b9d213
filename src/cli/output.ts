/** Standard output, without `process.stdout` where possible: Node's streams take longer to load than to fill. */
import { fstatSync, statSync, writeSync } from 'node:fs';
import { InputError } from '../model/errors.js';

const STANDARD_OUTPUT = 1;
const PAUSE_MS = 2;
let chosenColor: boolean | undefined;

/** Writes all of the text before it returns. If the reader has gone, as `head` does, the process ends quietly. */
export function print(text: string): void {
  // A Windows console takes UTF-16, which only the stream knows.
  if (isTerminal()) return void process.stdout.write(text);
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(STANDARD_OUTPUT, bytes, written);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF') process.exit();
      if (code !== 'EAGAIN') throw new InputError(`standard output: ${message}`);
      // The pipe is full, and whoever made it chose not to block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    }
  }
}

export function chooseColor(hasColor: boolean): void {
  chosenColor = hasColor;
}

/** How text for standard output should look. Only a terminal has a width, and by default only a terminal gets colour. */
export function terminalStyle(): { color: boolean; width?: number } {
  if (!isTerminal()) return { color: chosenColor ?? false };
  const color = chosenColor ?? (!process.env.NO_COLOR && process.env.TERM !== 'dumb');
  return { color, width: process.stdout.columns || undefined };
}

function isTerminal(): boolean {
  if (process.platform !== 'win32') {
    const output = fstatSync(STANDARD_OUTPUT);
    if (!output.isCharacterDevice() || output.rdev === statSync('/dev/null', { throwIfNoEntry: false })?.rdev)
      return false;
  }
  return process.stdout.isTTY === true;
}
