import type { Gathered } from '../inputs/gather.js';
import type { Shelf } from '../inputs/shelf.js';
import type { LinkLine } from '../line/link-line.js';

/** One line with its inputs, ready for any linker. */
export interface LinkContext extends Gathered {
  line: LinkLine;
  shelf: Shelf;
  environment: NodeJS.ProcessEnv;
}
