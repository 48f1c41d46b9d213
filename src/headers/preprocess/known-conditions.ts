import type { HeaderProblem } from '../../model/declaration.js';
import type { Lookup, MacroTable } from './macro-table.js';

interface Outcome {
  holds: boolean;
  lookups: Lookup[];
}

/** System headers ask the same few questions thousands of times. An answer stands while the macros behind it do. */
export class KnownConditions {
  private readonly outcomes = new Map<string, Outcome>();

  constructor(
    private readonly macros: MacroTable,
    private readonly problems: readonly HeaderProblem[],
  ) {}

  holds(expression: string, evaluate: () => boolean): boolean {
    const { macros, problems } = this;
    const known = this.outcomes.get(expression);
    if (known?.lookups.every(({ name, macro }) => macros.get(name) === macro)) return known.holds;

    const lookups: Lookup[] = [];
    const problemCount = problems.length;
    const holds = macros.recording(lookups, evaluate);
    // A fault is reported at each place, and `__LINE__` and its like depend on more than macros.
    const isRepeatable = problems.length === problemCount && !lookups.some(({ macro }) => macro?.builtin);
    if (isRepeatable) this.outcomes.set(expression, { holds, lookups });
    return holds;
  }
}
