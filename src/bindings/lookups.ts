/** Finds every FFI call of the scripts, and reads it once for each run of the helper or loop that it stands in. */
import { ts } from '@ts-morph/common';
import { isFailureCaught, isReachable } from './control-flow.js';
import type { Evaluator } from './evaluator.js';
import { FFI_METHODS, type FfiCall, readerOf, type Request } from './ffi-calls.js';
import { type Frame, isScope } from './frames.js';
import type { Call } from './references.js';
import type { External } from './values.js';

export interface Lookup extends FfiCall {
  call: Call;
}

/** A script may get its FFI object from code that is not read. If it names the package, such calls count as the package's. */
const GUESSES = [
  { mention: /["'](npm:)?koffi\b/, path: 'koffi.load().func' },
  { mention: /ffi-napi["']/, path: 'ffi-napi.Library' },
];

export function findLookups(evaluator: Evaluator): Lookup[] {
  const scripts = evaluator.scripts.program.getSourceFiles();
  const guesses = GUESSES.filter(({ mention }) => scripts.some(({ text }) => mention.test(text)));
  const calleesOf = (call: Call, frame?: Frame): External[] => {
    const method = ts.isPropertyAccessExpression(call.expression) ? call.expression.name.text : undefined;
    if (method && !FFI_METHODS.has(method)) return [];
    const values = evaluator.valuesOf(call.expression, frame);
    const known = values.filter((value) => value.kind === 'external').filter(readerOf);
    if (known.length > 0 || values.some(({ kind }) => kind === 'function')) return known;
    return guesses
      .filter(({ path }) => path.endsWith(`.${method}`))
      .map(({ path }) => ({ kind: 'external', path, node: call }));
  };
  return evaluator.references.calls
    .filter((call) => call.arguments?.length && calleesOf(call).length > 0)
    .flatMap((call) =>
      runsThrough(evaluator, call).flatMap((frame) =>
        calleesOf(call, frame).map((callee) => lookupOf(evaluator, call, callee, frame)),
      ),
    );
}

/** Each call of a helper is read separately, so that its library argument stays paired with its name argument. */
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
  if (found.opening?.call === call) return { ...found, call };
  // A `try` around a helper's call excuses only the names that the call passes.
  const helperCall = frame?.call && isFailureCaught(frame.call) ? frame.call : undefined;
  const isExcused = ({ name }: Request): boolean =>
    isFailureCaught(call) || ts.findAncestor(name.node, (node) => node === helperCall) !== undefined;
  const requests = found.requests.map((request) => ({ ...request, isOptional: isExcused(request) }));
  return { ...found, requests, call };
}
