import { lazy } from '../model/collections.js';
import type { Declaration, HeaderProblem, HeaderSet } from '../model/declaration.js';
import type { FileSystem } from '../model/file-system.js';
import type { Target } from '../model/target.js';
import type { TypeDefinition } from '../model/type.js';
import { readCUnit } from './declarations/c/read.js';
import { loadGrammar } from './declarations/grammar.js';
import { inlineCodeOf } from './declarations/inline-code/inline-code.js';
import type { ReadingOptions } from './discover/languages.js';
import { foreignNamesOf } from './foreign-names.js';
import { preprocessHeaders } from './preprocess-headers.js';

export interface HeaderRequest extends ReadingOptions {
  /** Also work out each C declaration's type, which takes several times as long. */
  prototypes?: boolean;
}

/** All that the headers at these paths declare on one target. */
export async function readHeaders(
  files: FileSystem,
  paths: string[],
  request: HeaderRequest,
  target: Target,
): Promise<HeaderSet> {
  const preprocessed = preprocessHeaders(files, paths, request, target);
  const { units } = preprocessed;
  for (const { language } of units) await loadGrammar(language);
  const cppUnits = units.filter(({ language }) => language === 'c++');
  const cpp = cppUnits.length > 0 ? (await import('./declarations/cpp/read.js')).readCppUnits(cppUnits) : undefined;
  const parts = [
    ...units.filter(({ language }) => language === 'c').map((unit) => readCUnit(unit, request)),
    ...(cpp ? [cpp] : []),
  ];
  const declarations = parts.flatMap((part) => part.declarations);
  return {
    files: preprocessed.files,
    declarations: parts.length > 1 ? withoutRepeats(declarations) : declarations,
    problems: distinctProblems([...preprocessed.problems, ...parts.flatMap((part) => part.problems)]),
    findMacro: (name) =>
      units.reduce<ReturnType<HeaderSet['findMacro']>>((found, unit) => found ?? unit.findMacro(name), undefined),
    foreignNames: () => foreignNamesOf(units),
    cpp: cpp?.cpp,
    isCompilerGiven: request.compiler !== undefined,
    code: inlineCodeOf(units, preprocessed.files),
    typeOf: ({ name, type }, depth) =>
      parts.reduce((found, part) => found ?? ('typeOf' in part ? part.typeOf(name, depth) : undefined), type),
    types: lazy(() => distinctTypes(parts.flatMap((part) => part.types()))),
  };
}

/** A C header may be read in several units, and as part of a C++ one. */
function withoutRepeats(declarations: Declaration[]): Declaration[] {
  const seen = new Set<string>();
  return declarations.filter(({ name, linkage, asmLabel }) => {
    const key = `${name} ${asmLabel}`;
    return linkage !== 'c' || (!seen.has(key) && seen.add(key));
  });
}

/** A header may be read in several units. In a C++ one, the name of a C struct also has that of any struct around it. */
function distinctTypes(types: TypeDefinition[]): TypeDefinition[] {
  const seen = new Set<string>();
  return types.filter((type) => {
    const name = type.name || (type.kind === 'enum' ? (type.enumerators[0]?.name ?? '') : '');
    const [key, keyInC] = [name, name.split('::').at(-1)].map((each) => JSON.stringify([type.place, each]));
    return !seen.has(key!) && !seen.has(keyInC!) && seen.add(key!);
  });
}

function distinctProblems(problems: HeaderProblem[]): HeaderProblem[] {
  return [
    ...new Map(
      problems.map((problem) => [JSON.stringify([problem.cause, problem.subject, problem.place]), problem]),
    ).values(),
  ];
}
