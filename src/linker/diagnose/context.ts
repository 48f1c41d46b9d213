import type { Gathered } from '../inputs/gather.js';
import type { LibraryCache } from '../inputs/library-cache.js';
import type { LinkLine } from '../line/link-line.js';

/** One line with its inputs, ready for any linker. */
export interface LinkContext extends Gathered {
  line: LinkLine;
  cache: LibraryCache;
  environment: NodeJS.ProcessEnv;
}
