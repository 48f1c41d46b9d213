/** Where a binary's platform is a guess, its headers are read for each platform that it may be for. */
import type { Declaration } from '../model/declaration.js';
import type { Match } from '../model/match.js';
import { systemLabel, type Target } from '../model/target.js';
import { compareEntity } from '../symbols/compare-entity.js';
import type { Matching } from './matching.js';

export function faultsOf({ matches }: Matching): Match[] {
  return [...matches.values()].filter(({ isFault }) => isFault);
}

/**
 * The reading that the symbols bear out best. Its faults get a doubt unless they are faults in the first guess too, and
 * in every reading that fits as well.
 */
export function bestReading<Reading extends Matching>(guess: Reading, alternatives: readonly Reading[]): Reading {
  const scored = [guess, ...alternatives].map((reading) => ({
    reading,
    proven: [...reading.matches.values()].filter((match) => isProven(match, reading)).length,
    faults: faultsOf(reading).length,
  }));
  const best = scored.reduce((lead, each) => (each.proven > lead.proven && each.faults < lead.faults ? each : lead));
  for (const { reading, proven } of scored) {
    if (reading !== best.reading && (reading === guess || proven >= best.proven)) doubtFaults(best.reading, reading);
  }
  return best.reading;
}

/** A type that one platform's stand-in headers leave unknown fits any symbol, and is no evidence for that platform. */
function isProven({ state, cause, symbol, symbols, declaration }: Match, { index }: Matching): boolean {
  if (state !== 'defined' || cause) return false;
  const { cpp } = declaration;
  if (symbol !== undefined || !cpp) return true;
  const decoded = symbols[0] && index.defined().decoded(symbols[0].symbol.name);
  return decoded !== undefined && compareEntity({ cpp }, decoded) === 'same';
}

function doubtFaults(reading: Matching, alternative: Matching): void {
  const keyOf = ({ name, place }: Declaration): string => `${name} ${place.file}:${place.line}:${place.column}`;
  const counterparts = new Map([...alternative.matches.values()].map((match) => [keyOf(match.declaration), match]));
  for (const match of faultsOf(reading)) {
    const counterpart = counterparts.get(keyOf(match.declaration));
    const isSound = !counterpart || counterpart.state === 'provided' || isProven(counterpart, alternative);
    if (!isSound || match.doubts?.some((doubt) => doubt.endsWith(ADVICE))) continue;
    const outcome = counterpart ? 'nothing is wrong' : 'this is not declared';
    const doubt = `${reading.build.label} may be for ${platformLabel(alternative.build.target)}, where ${outcome}. ${ADVICE}`;
    match.doubts = [...(match.doubts ?? []), doubt];
  }
}

const ADVICE = 'If not, say what it is for with --target.';

function platformLabel(target: Target): string {
  if (target.os !== 'none') return systemLabel(target);
  if (target.format === 'wasm') return 'WebAssembly with no system';
  return `bare metal with the types of ${target.compiler === 'clang' ? 'clang' : 'GCC'}`;
}
