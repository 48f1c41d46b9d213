import type { Wrapper } from '../../model/library.js';

/** A file that a wrapper names. */
export interface NamedFile {
  path: string;
  wrapper: Wrapper;
}
