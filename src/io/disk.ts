import { closeSync, constants, fstatSync, openSync, readdirSync, readSync, realpathSync, statSync } from 'node:fs';
import { compareText } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import type { ByteSource, FileSystem } from '../model/file-system.js';
import { withFileErrors } from './file-errors.js';
import { recordInput } from './inputs.js';

const ABSENT_CODES = new Set(['ENOTDIR', 'ENAMETOOLONG', 'ERR_INVALID_ARG_VALUE']);

export const disk: FileSystem = {
  kindOf: (path) =>
    withFileErrors(path, () => {
      try {
        const status = statSync(path, { throwIfNoEntry: false });
        if (!status) return 'absent';
        return status.isFile() ? 'file' : status.isDirectory() ? 'folder' : 'special';
      } catch (error) {
        if (ABSENT_CODES.has((error as NodeJS.ErrnoException).code ?? '')) return 'absent';
        throw error;
      }
    }),
  list: (folder) => withFileErrors(folder, () => readdirSync(folder).sort(compareText)),
  realPath: (path) => withFileErrors(path, () => realpathSync.native(path)),
  open(path, options) {
    if (!options?.isProbe) recordInput(path);
    return withFileErrors(path, () => openRegularFile(path));
  },
};

function openRegularFile(path: string): ByteSource {
  // Without O_NONBLOCK, opening a FIFO waits for a writer.
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  const status = fstatSync(descriptor);
  if (!status.isFile()) {
    closeSync(descriptor);
    throw new InputError(`${path}: is ${status.isDirectory() ? 'a folder' : 'a device or a FIFO'}, not a regular file`);
  }
  const { size } = status;
  return {
    size,
    read(position, length, into) {
      const available = Math.max(0, Math.min(length, size - position));
      return withFileErrors(path, () =>
        fill(into?.subarray(0, available) ?? Buffer.allocUnsafe(available), descriptor, position),
      );
    },
    close: () => closeSync(descriptor),
  };
}

function fill(bytes: Uint8Array, descriptor: number, position: number): Uint8Array {
  const { length } = bytes;
  for (let filled = 0; filled < length;) {
    const count = readSync(descriptor, bytes, filled, Math.min(length - filled, 1 << 30), position + filled);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}
