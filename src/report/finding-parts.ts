/** What several formats say of findings in the same way. */
import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Finding, Location } from '../model/finding.js';
import { printable } from '../model/phrases.js';
import type { Report } from '../model/report.js';
import { SEVERITIES } from '../model/rule.js';
import type { FormatContext } from './format-context.js';

/** The message, the details and the help, each safe to print as one line. */
export function sentencesOf({ message, details = [], help }: Finding): string[] {
  return [message, ...details, ...(help ? [help] : [])].map(printable);
}

/** A stable sort: findings of one severity keep their order. */
export function mostSevereFirst(findings: readonly Finding[]): Finding[] {
  return [...findings].sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** Services drop a finding with no location, so one about the whole run is put on the first binary. */
export function mainLocationOf({ locations }: Finding, { libraries }: Report): Location | undefined {
  return locations[0] ?? (libraries[0] && { file: libraries[0].file });
}

/** A file's path from the top of the checkout, with forward slashes, unless it lies outside. */
export function pathInCheckout(file: string, { cwd, root }: FormatContext): string | undefined {
  const path = relative(root, resolve(cwd, file));
  const segments = path.split(sep);
  return segments[0] === '..' || isAbsolute(path) ? undefined : segments.join('/') || '.';
}

/** What a list of findings calls it. */
export function labelOf({ signature, name }: Finding): string {
  return signature ?? name;
}

/** A sentence as it reads after a colon. A name that starts it keeps its capitals. */
export function uncapitalize(sentence: string): string {
  return sentence.replace(/^[A-Z](?=[a-z]* )/, (first) => first.toLowerCase());
}
