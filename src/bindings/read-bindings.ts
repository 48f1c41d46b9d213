/** Reads JavaScript and TypeScript FFI bindings as declarations that a library must define. */
import type { ts } from '@ts-morph/common';
import type { Declaration, HeaderFile, HeaderProblem } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library, LinkSymbol } from '../model/library.js';
import { listOf } from '../model/phrases.js';
import { exportsOf, splitByLibrary } from './audited-lookups.js';
import { Evaluator } from './evaluator.js';
import type { Request } from './ffi-calls.js';
import { findLookups, type Lookup } from './lookups.js';
import { noLookups, otherLibrary, syntaxErrors, unknownName } from './problems.js';
import { Scripts } from './program.js';
import { platformFacts } from './runtime.js';
import { textOf } from './values.js';

export interface Bindings {
  files: HeaderFile[];
  declarations: Declaration[];
  problems: HeaderProblem[];
}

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
    place: scripts.placeOf(request.name.node, name),
    conditions: [],
    isWeak: isOptional,
    callingConvention,
    binding: ffi,
  };
}
