import { ts } from '@ts-morph/common';
import type { Call } from './references.js';
import type { Value } from './values.js';

/** One run of a function, or one turn of a loop: what its parameters or its variable hold this time. */
export interface Frame {
  scope: ts.SignatureDeclaration | ts.ForOfStatement | ts.ForInStatement;
  argument(index: number): Value[];
  /** The call that starts this run. */
  call?: Call;
  outer?: Frame;
}

export function isScope(node: ts.Node): node is Frame['scope'] {
  return ts.isFunctionLike(node) || ts.isForOfStatement(node) || ts.isForInStatement(node);
}

/** The innermost frame whose scope holds `node`: only from there on can frames affect its value. */
export function frameAround(node: ts.Node, frame: Frame | undefined): Frame | undefined {
  while (frame && !ts.findAncestor(node.parent, (ancestor) => ancestor === frame!.scope)) frame = frame.outer;
  return frame;
}
