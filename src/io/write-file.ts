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
import { withFileErrors } from './file-errors.js';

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
