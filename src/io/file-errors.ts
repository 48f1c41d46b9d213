import { InputError } from '../model/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is not a folder',
  EISDIR: 'is a folder',
  EACCES: 'permission denied',
  EPERM: 'operation not permitted',
  ELOOP: 'its symlinks form a cycle',
  ENOSPC: 'the disk is full',
  EFBIG: 'the file would be too large',
  EROFS: 'the file system is read-only',
  ENAMETOOLONG: 'the name is too long',
  ERR_INVALID_ARG_VALUE: 'not a valid path',
};

/** Turns the system's refusal of an operation on `path` into an InputError. */
export function withFileErrors<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${path}: ${CAUSES[code] ?? message}`, { cause: error });
  }
}
