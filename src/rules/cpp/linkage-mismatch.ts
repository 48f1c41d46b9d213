import type { Declaration } from '../../model/declaration.js';
import { locationOf } from '../../model/finding.js';
import { fileNameOf, libraryLabel, memberLabel } from '../../model/phrases.js';
import { symbolOf } from '../../names/decoration.js';
import { familiarName } from '../../types/familiar.js';
import { dllImportAdvice } from '../dll-import.js';
import type { Draft, Rule } from '../old-rule.js';
import { draftOf } from './draft.js';
import { faultsOf } from './fault.js';
import { isCompilersCopy } from './match.js';
import { definitionsOf } from './plain-symbols.js';
import type { Survey } from './survey.js';
import { isEntity } from '../../symbols/symbol-table.js';

/** `extern "C"` or `dllimport` on one side only. */
export const linkageMismatch: Rule<Survey> = {
  id: 'linkage-mismatch',
  *check(survey) {
    for (const fault of faultsOf(survey.faults, 'c-linkage')) {
      const { cpp, place } = fault.declaration;
      const placed = fault.symbols[0]!;
      yield draftOf(fault, {
        message: `${cpp.text} is declared with C++ linkage, but ${memberLabel(placed)} defines it with C linkage`,
        help: 'Declare it extern "C".',
        group: `declarations in ${fileNameOf(place.file)} lack the extern "C" of their definitions in ${libraryLabel(placed.library)}`,
      });
    }

    for (const declaration of survey.headers.declarations) {
      const draft = declaration.linkage === 'c' && definedAsCpp(declaration, survey);
      if (draft) yield draft;
    }

    for (const fault of faultsOf(survey.faults, 'dllimport')) {
      const library = libraryLabel(fault.symbols[0]!.library);
      yield draftOf(fault, {
        message: `${fault.declaration.cpp.text} is declared dllimport, but ${library} is a static library`,
        help: dllImportAdvice(fault.declaration, survey.headers),
        group: `names are declared dllimport, but ${library} is a static library`,
      });
    }

    for (const fault of faultsOf(survey.faults, 'no-dllimport')) {
      const library = libraryLabel(fault.symbols[0]!.library);
      yield draftOf(fault, {
        message: `${fault.declaration.name} is declared without dllimport, but ${library} imports it from a DLL`,
        help: 'Declare it, or its class, __declspec(dllimport) for users of the DLL.',
      });
    }
  },
};

function definedAsCpp(declaration: Declaration, survey: Survey): Draft | undefined {
  const { build } = survey;
  const { name, form, isWeak, asmLabel, place } = declaration;
  if (form !== 'declared' || isWeak || asmLabel !== undefined) return undefined;
  const spelling = symbolOf(declaration, build.target);
  if (definitionsOf(spelling, build).length > 0) return undefined;

  const definition = survey
    .defined()
    .family(name)
    .find((each) => isEntity(each) && !isCompilersCopy(each) && !survey.claimed.has(each.symbols[0]!.symbol.name));
  if (!definition || survey.providerOf(spelling) !== undefined) return undefined;
  const placed = definition.symbols[0]!;
  return {
    name,
    symbol: placed.symbol.name,
    message: `${name} is declared with C linkage, but ${memberLabel(placed)} defines it with C++ linkage`,
    details: [`The definition is ${familiarName(definition.decoded)}, whose symbol is ${placed.symbol.name}.`],
    help: 'Have the file that defines it see an extern "C" declaration with the same parameters.',
    group: `declarations in ${fileNameOf(place.file)} have C linkage, but ${libraryLabel(placed.library)} defines them with C++ linkage`,
    locations: [place, locationOf(placed)],
  };
}
