import type { Declaration } from '../../model/declaration.js';
import { memberLabel } from '../../model/phrases.js';
import type { Rule } from '../old-rule.js';
import { draftOf } from './draft.js';
import { faultsOf } from './fault.js';
import type { Survey } from './survey.js';

const KINDS: Record<Declaration['kind'], string> = {
  function: 'a function',
  variable: 'a variable',
  'thread-local': 'a thread-local variable',
};

/** A function, variable or thread-local on one side only. */
export const kindMismatch: Rule<Survey> = {
  id: 'kind-mismatch',
  *check({ faults }) {
    for (const fault of faultsOf(faults, 'kind')) {
      const { declaration, defined, symbols } = fault;
      yield draftOf(fault, {
        message: `${declaration.name} is declared as ${KINDS[declaration.kind]}, but ${memberLabel(symbols[0]!)} defines ${KINDS[defined]}`,
        help: 'Make them agree, and include the header where it is defined so that the compiler checks.',
      });
    }
  },
};
