import type { Excuse, Match } from '../../model/match.js';
import type { Matching } from '../matching.js';

/** `subject` stands for "names" in "12 names are declared, but libk.so does not export them". */
export type Grounds = Omit<Excuse, 'group'> & { subject: string };

export type ExcuseFinder = (match: Match, matching: Matching) => Grounds | undefined;
