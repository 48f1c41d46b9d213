import type { LinkerName, LinkResult } from '../../model/link.js';
import { dependentInputs } from '../inputs/dependent-libraries.js';
import { resolve } from '../resolve/resolve.js';
import type { LinkContext } from './context.js';
import { findGaps } from './gaps.js';

export function simulate(context: LinkContext, linker: LinkerName, inputs = context.inputs): LinkResult {
  const resolution = resolve(context.line, inputs, linker, context.cache.platform.target);
  const asked = linker === 'lld' ? dependentInputs(context.cache, context.line, resolution.linked, inputs) : [];
  if (asked.length > 0) return simulate(context, linker, [...inputs, ...asked]);
  return { resolution, gaps: findGaps(context, resolution) };
}

/** A name that stays undefined even in one group is missing, and not merely out of order. */
export function simulateAsOneGroup(context: LinkContext, linker: LinkerName): LinkResult {
  const inputs = context.inputs.map((input) => ({ ...input, group: 0 }));
  return simulate(context, linker, inputs);
}
