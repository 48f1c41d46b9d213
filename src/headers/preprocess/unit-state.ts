import type { HeaderProblem } from '../../model/declaration.js';
import { type Dialect, sdkMacros } from './dialect.js';
import { KnownConditions } from './known-conditions.js';
import type { LexicalRules } from './lexer.js';
import { beyond, EXPANSION_SIZE, EXPANSION_WORK } from './limits.js';
import type { Macro } from './macro.js';
import { MacroTable } from './macro-table.js';
import type { Source } from './source.js';
import { type Branch, placeOf, type PpToken } from './token.js';

/** Bounds the memory that a file of nothing but faults takes. */
const MOST_PROBLEMS = 10_000;

/** What all the files and macro expansions of one translation unit share. */
export class UnitState {
  readonly tokens: PpToken[] = [];
  readonly problems: HeaderProblem[] = [];
  /** Every branch met in the library's own headers, taken or not. */
  readonly branches: Branch[] = [];
  /** The files that have given tokens, pragmas aside. A roll-back leaves it alone. */
  readonly withText = new Set<Source>();
  readonly macros = new MacroTable();
  readonly conditions = new KnownConditions(this.macros, this.problems);
  readonly rules: LexicalRules;
  /** A meaning for a word that is no macro, but would be one if the platform's SDK had been included. */
  readonly sdkWord: (name: string) => Macro | undefined;
  /** The tokens that expansion has handled so far, and that count when the outermost call began. */
  work = 0;
  workBeforeCall = 0;
  /** The tokens of all the macro bodies that have been read. */
  definitionSize = 0;
  directiveCount = 0;
  openConditionals = 0;
  /** The tokens serve only to look types up, so they need no places, and functions no bodies. */
  isForTypesOnly = false;

  constructor(readonly dialect: Dialect) {
    this.rules = { isCpp: dialect.isCpp, hasDigitSeparators: dialect.hasDigitSeparators };
    this.sdkWord = sdkMacros(dialect);
  }

  /** Counts the tokens that a macro call handles against the limits. */
  charge(amount: number, name: PpToken): void {
    this.work += amount;
    if (this.work - this.workBeforeCall > EXPANSION_SIZE.most) throw beyond(EXPANSION_SIZE, name);
    if (this.work > EXPANSION_WORK.most) throw beyond(EXPANSION_WORK, name);
  }

  complain(token: PpToken, message: string): void {
    this.report('bad-directive', token.text, message, token);
  }

  protected report(cause: HeaderProblem['cause'], subject: string, message: string, token: PpToken): void {
    if (this.problems.length < MOST_PROBLEMS) this.problems.push({ cause, subject, message, place: placeOf(token) });
  }
}
