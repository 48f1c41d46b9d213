import type { Library } from '../../../model/library.js';
import type { Match } from '../../../model/match.js';
import type { CheckContext } from '../../check-context.js';
import type { Draft } from '../../rule.js';

/** Something that tells why a declaration has no definition. */
export interface Clue extends Pick<Draft, 'severity' | 'details' | 'help' | 'group'> {
  /** Starts a group that ends by saying what lacks them: "names are declared without K_API". */
  subject?: string;
  /** The libraries that should have it, where that is not the whole build. */
  suspects?: Library[];
}

export type ClueFinder = (match: Match, context: CheckContext) => Clue | undefined;
