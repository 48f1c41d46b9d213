/** Finds every FFI call of the scripts, and reads it once for each run of the helper or loop that it stands in. */
import { ts } from '@ts-morph/common';
import { forgivingTryAround, isReachable } from './control-flow.js';
import type { Evaluator } from './evaluator.js';
import { FFI_METHODS, type FfiCall, readerOf } from './ffi-calls.js';
import { type Frame, isScope } from './frames.js';
import type { Call } from './references.js';
import type { External } from './values.js';

export interface Lookup extends FfiCall {
  call: Call;
}

export function findLookups(evaluator: Evaluator): Lookup[] {
  const usesKoffi = evaluator.scripts.program.getSourceFiles().some(({ text }) => /["'](npm:)?koffi\b/.test(text));
  const calleesOf = (call: Call, frame?: Frame): External[] => {
    const method = ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : undefined;
    if (method && !FFI_METHODS.has(method)) return [];
    const values = evaluator.valuesOf(call.expression, frame);
    const known = values.filter((value) => value.kind === 'external').filter(readerOf);
    // A script may be handed its koffi library from out of sight.
    const mayBeKoffi =
      known.length === 0 && usesKoffi && method === 'func' && values.every(({ kind }) => kind !== 'function');
    return mayBeKoffi ? [{ kind: 'external', path: 'koffi.load().func', node: call }] : known;
  };
  return evaluator.references.calls
    .filter((call) => call.arguments?.length && calleesOf(call).length > 0)
    .flatMap((call) =>
      runsThrough(evaluator, call).flatMap((frame) =>
        calleesOf(call, frame).map((callee) => lookupOf(evaluator, call, callee, frame)),
      ),
    );
}

/** Reading each run apart keeps a helper's library together with the name that the same caller gave it. */
function runsThrough(evaluator: Evaluator, call: Call): (Frame | undefined)[] {
  const scopes: Frame['scope'][] = [];
  for (let node: ts.Node = call; node.parent; node = node.parent) {
    const { parent } = node;
    if (isScope(parent) && (ts.isFunctionLike(parent) || parent.statement === node)) scopes.unshift(parent);
  }
  let frames: (Frame | undefined)[] = [undefined];
  for (const scope of scopes) {
    frames = frames.flatMap((outer) => {
      const runs = evaluator.variables.runsOf(scope, outer);
      evaluator.spend(runs.length, call);
      return runs.length > 0 ? runs.filter((run) => !run.call || isReachable(evaluator, run.call, outer)) : [outer];
    });
  }
  return frames.filter((frame) => isReachable(evaluator, call, frame));
}

function lookupOf(evaluator: Evaluator, call: Call, callee: External, frame?: Frame): Lookup {
  const found = readerOf(callee)!(callee, { call, argument: evaluator.argumentsOf(call, frame) });
  evaluator.spend(found.requests.length, call);
  // Nothing to look up means that the names come by a way that was not followed.
  const source = call.arguments![found.opening?.call === call ? 1 : 0];
  if (found.requests.length === 0 && source && !ts.isObjectLiteralExpression(source))
    found.requests.push({ name: { kind: 'unknown', node: source }, use: 'call' });
  // A `try` around the opening of a library is there for its absence, and excuses none of its names.
  const isExcused =
    found.opening?.call !== call && [call, frame?.call].some((node) => node && forgivingTryAround(node));
  const requests = isExcused ? found.requests.map((request) => ({ ...request, isOptional: true })) : found.requests;
  return { ...found, requests, call };
}
