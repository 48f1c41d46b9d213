/** Reads JavaScript and TypeScript FFI bindings as the promises that they make of a library. */
import { ts } from '@ts-morph/common';
import type { Declaration, HeaderFile, HeaderProblem, SourcePlace } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library, LinkSymbol } from '../model/library.js';
import { countOf, listOf } from '../model/phrases.js';
import { exportsOf, type OpenedLibrary, splitByLibrary } from './audited-lookups.js';
import { Evaluator } from './evaluator.js';
import type { Request } from './ffi-calls.js';
import { findLookups, type Lookup } from './lookups.js';
import { Scripts } from './program.js';
import { platformFacts } from './runtime.js';
import { textOf } from './values.js';

export interface Bindings {
  files: HeaderFile[];
  declarations: Declaration[];
  problems: HeaderProblem[];
}

const LONGEST_EXCERPT = 60;

/** `libraries` are one build of the product: they tell which platform's branches count, and which library is meant. */
export function readBindings(files: FileSystem, paths: readonly string[], libraries: readonly Library[]): Bindings {
  try {
    return read(new Scripts(files, paths), paths, libraries);
  } catch (error) {
    // TypeScript's parser recurses, and has no limit of its own.
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(`${listOf(paths)}: nested past the limit of the parser's stack`, { cause: error });
  }
}

function read(scripts: Scripts, paths: readonly string[], libraries: readonly Library[]): Bindings {
  const facts = libraries[0] ? platformFacts(libraries[0].target) : new Map<string, string>();
  const lookups = findLookups(new Evaluator(scripts, facts));
  const exported = exportsOf(libraries);
  const { audited, others } = splitByLibrary(lookups, libraries, exported);
  const requests = audited.flatMap((library) =>
    library.lookups.flatMap(({ ffi, requests }) => requests.map((request) => ({ ffi, ...request }))),
  );

  const declarations = new Map<string, Declaration>();
  const unknownNames = new Set<ts.Node>();
  for (const request of requests) {
    const name = textOf(request.name);
    if (name === undefined) unknownNames.add(request.name.node);
    else if (!declarations.has(name) || (declarations.get(name)!.isWeak && !request.isOptional))
      declarations.set(name, declarationOf(scripts, name, request, exported.get(name)));
  }
  const problems = [
    ...syntaxErrors(scripts),
    ...[...unknownNames].map((node) => unknownName(scripts, node)),
    ...others.map((library) => otherLibrary(scripts, library)),
    ...(lookups.length === 0 ? paths.map(noLookups) : []),
  ];
  const places = [...declarations.values(), ...problems].map(({ place }) => place.file);
  const shown = new Set([...paths, ...places]);
  const files = scripts.program.getSourceFiles().flatMap((script): HeaderFile[] => {
    const path = scripts.pathOf(script);
    return shown.has(path) ? [{ path, text: script.text, language: 'c', skipped: [] }] : [];
  });
  return { files, declarations: [...declarations.values()], problems };
}

function declarationOf(
  scripts: Scripts,
  name: string,
  request: Request & Pick<Lookup, 'ffi'>,
  symbol?: LinkSymbol,
): Declaration {
  const { ffi, use, isOptional, callingConvention } = request;
  // Whatever a symbol is, its address can be taken.
  const kindOfAddress = symbol?.kind === 'function' ? 'function' : symbol?.kind === 'tls' ? 'thread-local' : 'variable';
  return {
    name,
    kind: use === 'call' ? 'function' : kindOfAddress,
    linkage: 'c',
    form: 'declared',
    place: placeOf(scripts, request.name.node, name),
    conditions: [],
    isWeak: isOptional,
    callingConvention,
    binding: ffi,
  };
}

/** The name itself where the node spells it out, as a prototype does; otherwise the node's first line. */
function placeOf(scripts: Scripts, node: ts.Node, name?: string): SourcePlace {
  const text = node.getText();
  const offset = name ? text.slice(0, text.includes('(') ? text.indexOf('(') : undefined).lastIndexOf(name) : -1;
  const length = name && offset >= 0 ? name.length : text.split('\n', 1)[0]!.length;
  return { ...placeAt(scripts, node.getSourceFile(), node.getStart() + Math.max(0, offset)), length };
}

function placeAt(scripts: Scripts, script: ts.SourceFile, position: number): SourcePlace {
  const { line, character } = script.getLineAndCharacterOfPosition(position);
  return { file: scripts.pathOf(script), line: line + 1, column: character + 1 };
}

function problem(subject: string, message: string, place: SourcePlace): HeaderProblem {
  return { cause: 'not-understood', subject, message, place };
}

/** The first of each script; the rest usually follow from it. */
function syntaxErrors(scripts: Scripts): HeaderProblem[] {
  return scripts.program.getSourceFiles().flatMap((script) => {
    const [error] = scripts.program.getSyntacticDiagnostics(script);
    if (!error) return [];
    const cause = ts.flattenDiagnosticMessageText(error.messageText, ' ').replace(/\.$/, '');
    return problem(
      cause,
      `the script has a syntax error, so names may be missed: ${cause}`,
      placeAt(scripts, script, error.start),
    );
  });
}

function unknownName(scripts: Scripts, node: ts.Node): HeaderProblem {
  const excerpt = node.getText().split('\n', 1)[0]!.slice(0, LONGEST_EXCERPT);
  return problem(
    excerpt,
    `the names that come from "${excerpt}" are known only at run time, so they were not checked`,
    placeOf(scripts, node),
  );
}

function otherLibrary(scripts: Scripts, { names, lookups }: OpenedLibrary): HeaderProblem {
  const count = new Set(lookups.flatMap(({ requests }) => requests.map(({ name }) => textOf(name)))).size;
  const label = names.find((name) => name !== '*') ?? 'another library';
  const { call } = lookups[0]!.opening ?? lookups[0]!;
  const message = `${label} is not among the binaries, so the ${countOf(count, 'name')} bound from it went unchecked`;
  return problem(label, message, placeOf(scripts, call));
}

function noLookups(file: string): HeaderProblem {
  return problem(file, 'no names are bound here with Deno.dlopen, bun:ffi, koffi or ffi-napi', {
    file,
    line: 1,
    column: 1,
  });
}
