/** A layout needs those of its members, and constants that may need others. This bounds how deep that goes. */
import { MAX_NESTING } from '../limits.js';

let depth = 0;

/** Nothing if it would pass the limit. `levels` is how many it takes. */
export function nested<Result>(work: () => Result, levels = 1): Result | undefined {
  if (depth + levels > MAX_NESTING) return undefined;
  depth += levels;
  try {
    return work();
  } finally {
    depth -= levels;
  }
}

/** Computes a value on the first call. A call from within that computation, as by a struct that holds itself, gets nothing. */
export function onDemand<Value>(compute: () => Value | undefined): () => Value | undefined {
  let isStarted = false;
  let value: Value | undefined;
  const start = (): void => {
    isStarted = true;
    value = compute();
  };
  return () => {
    if (!isStarted) nested(start);
    return value;
  };
}
