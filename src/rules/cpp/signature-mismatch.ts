import { libraryLabel, memberLabel } from '../../model/phrases.js';
import { familiarName } from '../../types/familiar.js';
import { STRING_ABI_MACRO } from '../../names/string-abi.js';
import type { Rule } from '../old-rule.js';
import { draftOf } from './draft.js';
import { faultsOf } from './fault.js';
import type { Survey } from './survey.js';
import { keyFunctionNote } from './vtables.js';

/** A definition of the same name that no declaration claims, and whose symbol differs. */
export const signatureMismatch: Rule<Survey> = {
  id: 'signature-mismatch',
  *check(survey) {
    for (const fault of faultsOf(survey.faults, 'signature')) {
      const { declaration, decoded, differences, symbols } = fault;
      const defined = familiarName(decoded);
      const other = defined === familiarName(declaration.cpp) ? 'it differently' : defined;
      const sentences = differences.map((difference) => `${difference[0]!.toUpperCase()}${difference.slice(1)}.`);
      yield draftOf(fault, {
        message: `${declaration.cpp.text} is declared, but ${memberLabel(symbols[0]!)} defines ${other}`,
        details: [...sentences, keyFunctionNote(declaration, survey)].filter((detail) => detail !== undefined),
        help: 'Make the declaration and the definition agree, and rebuild the library.',
      });
    }

    for (const fault of faultsOf(survey.faults, 'string-abi')) {
      const label = libraryLabel(fault.symbols[0]!.library);
      const [expected, value] = fault.built === 'old' ? ['new', 0] : ['old', 1];
      yield draftOf(fault, {
        message: `${fault.declaration.cpp.text} is declared with libstdc++'s ${expected} string ABI, but ${label} defines it with the ${fault.built}`,
        details: [
          `${label} was built with ${STRING_ABI_MACRO}=${value}, which gives std::string and std::list other symbols.`,
        ],
        help: `Rebuild it with -D${STRING_ABI_MACRO}=${1 - value}, or have its users and this check use -D${STRING_ABI_MACRO}=${value}.`,
        group: `declarations use libstdc++'s ${expected} string ABI, but ${label} was built with ${STRING_ABI_MACRO}=${value}`,
      });
    }
  },
};
