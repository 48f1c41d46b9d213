/** The files that this process has read, so that no output replaces one. `disk` records each file that it opens. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';

const inputs = new Set<string>();

/** Also for a file that a command names without its being read, such as a link line's version script. */
export function recordInput(path: string): void {
  inputs.add(path);
}

/** Whether the file is a recorded input, by any spelling or link. */
export function isInput(path: string): boolean {
  const identity = identityOf(path);
  return identity !== undefined && [...inputs].some((input) => identityOf(input) === identity);
}

function identityOf(path: string): string | undefined {
  try {
    const status = statSync(path, { bigint: true, throwIfNoEntry: false });
    // Some network file systems number every file 0.
    return status && (status.ino === 0n ? resolve(path) : `${status.dev}:${status.ino}`);
  } catch {
    return undefined;
  }
}
