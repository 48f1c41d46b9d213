/** An archive need not say which system it is for. Then no fault that depends on the guess is an error. */
import { alternativesTo } from '../../headers/targets/alternatives.js';
import type { MatchedBuild } from '../../match/provider.js';
import { bestReading, faultsOf } from '../../match/platform-readings.js';
import type { Build } from '../../model/build.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { Target } from '../../model/target.js';
import { hasSomethingToAudit } from '../scope/require-declarations.js';
import { targetFor } from './declarations.js';

/** What else the build may be for. */
export function alternativeTargetsOf(build: Build, options: HeaderOptions): Target[] {
  const isKnown = options.target !== undefined || build.libraries.some(({ isPlatformAssumed }) => !isPlatformAssumed);
  return alternativesTo(targetFor(build, options), isKnown);
}

/** Reads the headers again only if the guess leaves a fault, or nothing to audit. */
export async function matchOnLikeliestPlatform(
  build: Build,
  options: HeaderOptions,
  match: (build: Build) => Promise<MatchedBuild>,
): Promise<MatchedBuild> {
  const guess = await match(build);
  const isPlausible = ({ headers }: MatchedBuild): boolean =>
    headers.files.length === 0 || hasSomethingToAudit(headers);
  if (isPlausible(guess) && faultsOf(guess).length === 0) return guess;

  const readings = [guess];
  for (const target of alternativeTargetsOf(build, options)) {
    try {
      readings.push(await match({ ...build, target }));
    } catch (error) {
      // Headers that cannot be read for a platform rule it out, as do those that declare nothing for it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  const [likeliest = guess, ...alternatives] = readings.filter(isPlausible);
  return alternatives.length === 0 ? likeliest : bestReading(likeliest, alternatives);
}
