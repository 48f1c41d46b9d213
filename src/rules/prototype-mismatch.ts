import type { HeaderSet } from '../model/declaration.js';
import { locationOf } from '../model/finding.js';
import { capitalize, countOf, fileNameOf, libraryLabel, memberLabel, sentences } from '../model/phrases.js';
import type { PrototypeFault, PrototypeMismatch, ShortVariable } from '../model/type-mismatch.js';
import type { Type } from '../model/type.js';
import { familiarType } from '../types/familiar.js';
import { unqualified } from '../types/parts.js';
import { spellCType } from '../types/spell.js';
import type { Draft, Rule } from './rule.js';
import { labelOfPlace, locationsAt } from './wording/debug-info.js';
import { describe } from './wording/match.js';
import { causeOfRetyping } from './wording/types/causes.js';

/** A C symbol links whatever its type is, and a C++ one whatever it returns. */
export const prototypeMismatch: Rule<'prototype-mismatch'> = {
  id: 'prototype-mismatch',
  severity: 'error',
  summary: 'A definition that is passed or stored otherwise than it is declared',
  check: ({ types, headers }) => [
    ...(types?.prototypes ?? []).map((mismatch) => describeMismatch(mismatch, headers)),
    ...(types?.shortVariables ?? []).map(describeShortVariable),
  ],
};

function describeMismatch(mismatch: PrototypeMismatch, headers: HeaderSet): Draft {
  const { match, symbol, declared, definition } = mismatch;
  const { name, place, cpp } = match.declaration;
  const faults = [true, false].flatMap((isProven) => mismatch.faults.filter((each) => each.isProven === isProven));
  const [worst, ...others] = faults as [PrototypeFault, ...PrototypeFault[]];
  const cause = faults
    .map((fault) => (fault.part === 'parameters' ? undefined : causeOfRetyping({ ...fault, place }, headers)))
    .find(Boolean);
  const source = definition.place && labelOfPlace(definition.place);
  const spell = (type: Type, declarator: string): string =>
    cpp ? familiarType(type, declarator) : spellCType(type, declarator);
  return describe(match, {
    severity: worst.isProven ? 'error' : 'warning',
    message: `${cpp?.text ?? name} is not defined as it is declared: ${clauseOf(worst, mismatch)}`,
    details: sentences(
      `Declared: ${spell(declared, name)}`,
      `Defined:  ${spell(definition.type, definition.isAlias ? definition.name : name)}, ${source ? `at ${source} ` : ''}in ${memberLabel(symbol)}`,
      definition.isAlias && !cpp && `${name} is an alias of ${definition.name}.`,
      ...others.map((fault) => `${capitalize(clauseOf(fault, mismatch))}.`),
      cause?.found,
    ),
    help: cause?.help ?? adviceOn(mismatch),
    locations: [...locationsAt(definition.place), locationOf(symbol)],
    group:
      cause?.because &&
      `declarations differ from their definitions in ${libraryLabel(symbol.library)}, ${cause.because}`,
  });
}

function clauseOf(fault: PrototypeFault, { declared, definition }: PrototypeMismatch): string {
  if (fault.part === 'parameters')
    return `it takes ${parametersOf(declared)} in the header, and ${parametersOf(definition.type)} in the library`;
  const subject = fault.part === 'variable' ? 'it' : fault.part === 'result' ? 'the result' : fault.part;
  const [ours, theirs] = [familiarType(fault.declared), familiarType(fault.defined)];
  return ours === theirs
    ? `${subject} is ${ours}, which the library has in another size`
    : `${subject} is ${ours} in the header, and ${theirs} in the library`;
}

function parametersOf(type: Type): string {
  const { parameters, isVariadic } = (unqualified(type) as Type & { kind: 'function' }).signature;
  return countOf(parameters.length, 'parameter') + (isVariadic ? ' and "..."' : '');
}

/** A compiler that had seen both would have refused the definition. */
function adviceOn({ match, definition }: PrototypeMismatch): string {
  const header = fileNameOf(match.declaration.place.file);
  const source = definition.place ? fileNameOf(definition.place.file) : 'its source file';
  return `Correct whichever is wrong, and include ${header} in ${source} so that the compiler compares them. If it is included already, rebuild the library with this header.`;
}

function describeShortVariable({ match, symbol, declared, declaredSize }: ShortVariable): Draft {
  const { name } = match.declaration;
  return describe(match, {
    message: `${name} is declared with ${countOf(declaredSize, 'byte')}, but ${memberLabel(symbol)} defines it with ${symbol.symbol.size}`,
    details: [
      `Declared: ${familiarType(declared, name)}`,
      'A program that uses all of it reads or overwrites what follows it.',
    ],
    help: 'Correct whichever is wrong. With a library that is built with -g, this finding shows the type of the definition.',
    locations: [locationOf(symbol)],
  });
}
