import { createHash } from 'node:crypto';
import type { Finding } from '../model/finding.js';

/** No path, line or wording goes in, so a fingerprint outlasts edits. Findings that are alike are numbered. */
export function fingerprinter(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ rule, name, signature, symbol }) => {
    const identity = JSON.stringify([rule, signature ?? symbol ?? name]);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return `${createHash('sha256').update(identity).digest('hex').slice(0, 32)}:${count}`;
  };
}
