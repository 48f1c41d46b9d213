/** What the rules that compare definitions share in describing a type. */
import { listOf } from '../../../model/phrases.js';
import type { AssessedChange } from '../../../model/type-change.js';

/** `struct k_options`, `the callback k_visit`. */
export function labelOfType({ right, name }: AssessedChange): string {
  if (right.kind === 'callback') return `the callback ${name}`;
  return right.name === '' ? `the enum of ${name}` : `${right.kind} ${name}`;
}

/** Which functions and variables lead to it, and how the nearest does. */
export function reachSentence({ users, path }: AssessedChange): string | undefined {
  if (users.length === 0) return undefined;
  const route = path.length > 0 ? `; ${users.length > 1 ? 'the first ' : ''}through ${listOf(path, 3)}` : '';
  return `It reaches ${listOf(users, 6)}${users.length > 1 ? route : route.replace(';', ',')}.`;
}
