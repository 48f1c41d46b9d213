import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { InputError } from '../model/errors.js';
import { disk } from './disk.js';
import { withFileErrors } from './file-errors.js';
import { isInput } from './inputs.js';
import { peek } from './text.js';

const SNIFFED_BYTES = 512;
const SOURCE_NAME = /\.([ch](c|h|pp|xx|\+\+)?|in[cl]|[it]pp|tcc|[cm]?[jt]s|la|pc)$/i;

/**
 * Refuses an output that would replace a file that this run has read. It refuses binaries and sources too, since other
 * programs read some inputs for us: pkg-config its .pc files, and a compiler its headers.
 */
export function refuseOverwriting(output: string, { isSource = false } = {}): void {
  const kind = disk.kindOf(output);
  if (kind === 'folder') throw new InputError(`${output}: is a folder; name a file to write`);
  if (kind !== 'file') return;
  const refusal = (what: string): InputError => new InputError(`${output}: is ${what}, so it will not be overwritten`);
  if (isInput(output)) throw refusal('an input of this run');
  if (holdsBinary(output)) throw refusal('a binary file');
  if (!isSource && SOURCE_NAME.test(output)) throw refusal('a source file');
}

function holdsBinary(path: string): boolean {
  const start = Buffer.from(peek(disk, path, SNIFFED_BYTES));
  // UTF-16 text, as PowerShell's redirections write it, has zero bytes too, but never three in a row.
  return start.includes('\0\0\0') || /^!<(arch|thin)>\n/.test(start.toString('latin1'));
}

/** Replaces a file in one step, so that a kill or a full disk leaves the old content whole. */
export function writeAtomically(path: string, content: string): void {
  withFileErrors(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A rename would replace /dev/stdout or a FIFO instead of writing to it.
    if (old && !old.isFile()) return writeFileSync(path, content);

    const destination = old ? realpathSync(path) : path;
    const temporary = `${destination}.${process.pid}.${Date.now().toString(36)}.tmp`;
    if (!existsSync(dirname(destination))) mkdirSync(dirname(destination), { recursive: true });
    const descriptor = openSync(temporary, 'wx', old?.mode);
    try {
      try {
        writeFileSync(descriptor, content);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(temporary, destination);
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  });
}
