import type { Condition } from '../../model/declaration.js';
import { Lexer } from './lexer.js';
import type { Directive } from './scan.js';
import type { Source } from './source.js';
import { spell } from './token.js';

const NO_CONDITIONS: readonly Condition[] = [];

/** One branch of an `#if` in the library's own headers. Few are ever shown, so their text is made on demand. */
export class Branch {
  /** Set at its `#endif`, if it turns out to define the macro whose absence it tests. */
  isGuard = false;
  /** Where its text ends, if it was passed over. */
  skippedUntil: number | undefined = undefined;
  private conditions: readonly Condition[] | undefined = undefined;

  constructor(
    readonly source: Source,
    readonly directive: Directive,
    /** The `#if` that starts the chain. */
    private readonly opening: Directive,
    private readonly parent: Branch | undefined,
  ) {}

  condition(): Condition {
    const { source, directive, opening } = this;
    const text = directive.name === 'else' ? `#else of ${textOf(source, opening)}` : textOf(source, directive);
    return { text, file: source.path, line: source.placeAt(directive.start).line };
  }

  /** Outermost first. */
  static conditionsOf(branch: Branch | undefined): readonly Condition[] {
    if (!branch) return NO_CONDITIONS;
    if (branch.conditions) return branch.conditions;
    const outer = Branch.conditionsOf(branch.parent);
    return (branch.conditions = branch.isGuard ? outer : [...outer, branch.condition()]);
  }
}

function textOf(source: Source, directive: Directive): string {
  return `#${directive.name} ${spellRange(source, directive.operands, directive.end)}`;
}

/** Part of a directive, without its comments. */
export function spellRange(source: Source, start: number, end: number): string {
  const site = { source, branch: undefined, macro: undefined };
  return spell(new Lexer({ isCpp: false, hasDigitSeparators: true }, site, start, end).rest());
}
