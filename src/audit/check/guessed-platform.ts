/** An archive need not say which system it is for. Then no fault that depends on the guess is an error. */
import { rivalsOf } from '../../headers/targets/rivals.js';
import type { MatchedBuild } from '../../match/provider.js';
import { bestReading, faultsOf } from '../../match/rival-readings.js';
import type { Build } from '../../model/build.js';
import type { HeaderOptions } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { Target } from '../../model/target.js';
import { targetFor } from './declarations.js';

/** What else the build may be for. */
export function rivalTargetsOf(build: Build, options: HeaderOptions): Target[] {
  const isKnown = options.target !== undefined || build.libraries.some(({ isPlatformAssumed }) => !isPlatformAssumed);
  return rivalsOf(targetFor(build, options), isKnown);
}

/** Reads the headers again only if the guess leaves a fault, or nothing to audit. */
export async function matchOnLikeliestPlatform(
  build: Build,
  options: HeaderOptions,
  match: (build: Build) => Promise<MatchedBuild>,
): Promise<MatchedBuild> {
  const readings: MatchedBuild[] = [];
  let refusal: InputError | undefined;
  for (const target of [build.target, ...rivalTargetsOf(build, options)]) {
    try {
      readings.push(await match(target === build.target ? build : { ...build, target }));
    } catch (error) {
      // Headers that declare nothing for a platform rule it out.
      if (!(error instanceof InputError)) throw error;
      refusal ??= error;
    }
    if (readings.length === 1 && faultsOf(readings[0]!).length === 0) break;
  }
  const [guess, ...rivals] = readings;
  if (!guess) throw refusal;
  return rivals.length === 0 ? guess : bestReading(guess, rivals);
}
