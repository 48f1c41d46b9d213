/** Clues that only a C++ declaration has. Each gives a certain cause. */
import { findCommonHint } from '../../../symbols/causes/index.js';
import type { ClueFinder } from './clue.js';
import { explanationOf } from '../match.js';

export const commonCause: ClueFinder = ({ declaration }, { index }) => {
  const hint = findCommonHint({ name: declaration.name, cpp: declaration.cpp, declaration }, index);
  return hint && { details: explanationOf(hint), help: hint.help, group: hint.group };
};

export const inlineWithoutBody: ClueFinder = ({ declaration: { cpp } }) =>
  cpp?.isInline
    ? {
        details: ['It is inline, and no header has its body. A body in a source file serves only that file.'],
        help: 'Move its body into the header, or remove inline from the declaration and the definition.',
        subject: 'inline functions with no body in any header are declared',
      }
    : undefined;

export const externTemplate: ClueFinder = ({ declaration: { cpp } }) =>
  cpp?.isExternTemplate
    ? {
        details: ['It is declared extern template, so users do not instantiate it.'],
        help: 'Instantiate it in a source file (the same line without extern) and export it, or remove this line.',
        subject: 'instances are declared extern template',
      }
    : undefined;
