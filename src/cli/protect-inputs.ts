import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { disk } from '../io/disk.js';
import { InputError } from '../model/errors.js';

const SNIFFED_BYTES = 512;
const SOURCE_NAME = /\.([ch](c|h|pp|xx|\+\+)?|in[cl]|[it]pp|tcc|[cm]?[jt]s|la|pc)$/i;

/** Refuses an output that would replace one of `inputs`, by any spelling or link, or that would replace a binary. */
export function refuseOverwriting(output: string, inputs: Iterable<string>): void {
  const kind = disk.kindOf(output);
  if (kind === 'folder') throw new InputError(`${output}: is a folder; name a file to write`);
  if (kind !== 'file') return;
  const identity = identityOf(output);
  for (const input of new Set(inputs)) {
    if (identityOf(input) === identity)
      throw new InputError(`${output}: is an input of this run, so it will not be overwritten`);
  }
  // Some inputs are named only by other inputs, as the members of a thin archive are.
  if (holdsBinary(output)) throw new InputError(`${output}: is a binary file, so it will not be overwritten`);
}

/** Which headers a run has included is not recorded, but no report belongs in one. */
export function refuseOverwritingWithReport(output: string, inputs: Iterable<string>): void {
  refuseOverwriting(output, inputs);
  if (SOURCE_NAME.test(output) && disk.kindOf(output) === 'file')
    throw new InputError(`${output}: is a source file, so it will not be overwritten`);
}

function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network file systems number every file 0.
    return ino === 0n ? resolve(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

function holdsBinary(path: string): boolean {
  const source = disk.open(path);
  try {
    const start = Buffer.from(source.read(0, SNIFFED_BYTES));
    // UTF-16 text, as PowerShell's redirections write it, has zero bytes too, but never three in a row.
    return start.includes('\0\0\0') || /^!<(arch|thin)>\n/.test(start.toString('latin1'));
  } finally {
    source.close();
  }
}
