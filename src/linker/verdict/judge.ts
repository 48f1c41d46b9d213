import type { LinkerName, Verdict } from '../../model/link.js';
import { resolve } from '../resolve/resolve.js';
import type { LinkContext } from './context.js';
import { findGaps } from './gaps.js';

export function judge(context: LinkContext, linker: LinkerName, inputs = context.inputs): Verdict {
  const resolution = resolve(context.line, inputs, linker, context.shelf.platform.target);
  return { resolution, gaps: findGaps(context, resolution) };
}

/** What is left undefined then is no matter of order. */
export function judgeAsOneGroup(context: LinkContext, linker: LinkerName): Verdict {
  const inputs = context.inputs.map((input) => ({ ...input, group: 0 }));
  return judge(context, linker, inputs);
}
