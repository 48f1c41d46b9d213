import type { Condition } from '../../model/declaration.js';
import { spellRange } from './lexer.js';
import type { Directive } from './scan.js';
import type { Source } from './source.js';
import type { Branch } from './token.js';

const NO_CONDITIONS: readonly Condition[] = [];

/** Few branches are ever shown, so their text is made on demand. */
export function conditionOf({ source, directive, opening }: Branch): Condition {
  const text = directive.name === 'else' ? `#else of ${textOf(source, opening)}` : textOf(source, directive);
  return { text, file: source.path, line: source.placeAt(directive.start).line };
}

/** Outermost first, without include guards. */
export function conditionsOf(branch: Branch | undefined): readonly Condition[] {
  if (!branch) return NO_CONDITIONS;
  const { parent, isGuard } = branch;
  return (branch.conditions ??= isGuard ? conditionsOf(parent) : [...conditionsOf(parent), conditionOf(branch)]);
}

function textOf(source: Source, directive: Directive): string {
  return `#${directive.name} ${spellRange(source, directive.operands, directive.end)}`;
}
