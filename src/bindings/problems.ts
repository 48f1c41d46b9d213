/** Reports each part of a script that could not be checked. */
import { ts } from '@ts-morph/common';
import type { HeaderProblem } from '../model/declaration.js';
import { countOf } from '../model/phrases.js';
import type { OpenedLibrary } from './audited-lookups.js';
import type { Scripts } from './program.js';
import { textOf } from './values.js';

const LONGEST_EXCERPT = 60;

/** The first of each script; the rest usually follow from it. */
export function syntaxErrors(scripts: Scripts): HeaderProblem[] {
  return scripts.program.getSourceFiles().flatMap((script) => {
    const [error] = scripts.program.getSyntacticDiagnostics(script);
    if (!error) return [];
    const subject = ts.flattenDiagnosticMessageText(error.messageText, ' ').replace(/\.$/, '');
    const message = `the script has a syntax error, so names may be missed: ${subject}`;
    return { cause: 'bad-script', subject, message, place: scripts.placeAt(script, error.start) };
  });
}

export function unknownName(scripts: Scripts, node: ts.Node): HeaderProblem {
  const subject = node.getText().split('\n', 1)[0]!.slice(0, LONGEST_EXCERPT);
  const message = `the names that come from "${subject}" are known only at run time, so they were not checked`;
  return { cause: 'unknown-binding', subject, message, place: scripts.placeOf(node) };
}

export function otherLibrary(scripts: Scripts, { names, lookups }: OpenedLibrary): HeaderProblem {
  const count = new Set(lookups.flatMap(({ requests }) => requests.map(({ name }) => textOf(name)))).size;
  const subject = names.find((name) => name !== '*') ?? 'another library';
  const message = `${countOf(count, 'name')} from ${subject} went unchecked, since it is not among the binaries`;
  const { call } = lookups[0]!.opening ?? lookups[0]!;
  return { cause: 'other-library', subject, message, place: scripts.placeOf(call) };
}

export function noLookups(file: string): HeaderProblem {
  const message = 'no names are bound here with Deno.dlopen, bun:ffi, koffi or ffi-napi';
  return { cause: 'bad-script', subject: file, message, place: { file, line: 1, column: 1 } };
}
