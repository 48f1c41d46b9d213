/** An archive need not say which system it is for. Then no fault that depends on the guess is an error. */
import { rivalsOf } from '../../headers/targets/rivals.js';
import type { MatchedBuild } from '../../match/provider.js';
import { bestReading, faultsOf } from '../../match/rival-readings.js';
import type { Build } from '../../model/build.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import { targetFor } from './declarations.js';

/** Reads the headers again only if the guess leaves a fault. */
export async function matchOnLikeliestPlatform(
  build: Build,
  options: HeaderOptions,
  match: (build: Build) => Promise<MatchedBuild>,
): Promise<MatchedBuild> {
  const guess = await match(build);
  const isKnown = options.target !== undefined || build.libraries.some(({ isPlatformAssumed }) => !isPlatformAssumed);
  const rivals = rivalsOf(targetFor(build, options), isKnown);
  if (rivals.length === 0 || faultsOf(guess).length === 0) return guess;

  const readings: MatchedBuild[] = [];
  for (const target of rivals) {
    try {
      readings.push(await match({ ...build, target }));
    } catch (error) {
      // Headers that declare nothing for a platform rule it out.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return bestReading(guess, readings);
}
