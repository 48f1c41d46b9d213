import type { StandIn } from '../../model/library.js';

/** A file that a stand-in names. */
export interface NamedFile {
  path: string;
  standIn: StandIn;
}
