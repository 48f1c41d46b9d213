import { evaluate } from './expression.js';
import { beyond, NESTING } from './limits.js';
import type { OpenFile } from './open-file.js';
import { type Directive, directiveAt, negatedMacro, nextConditional, skipBlanks } from './scan.js';
import type { Branch, Site } from './token.js';

/** An `#if` whose `#endif` is yet to come. */
interface Chain {
  readonly opening: Directive;
  readonly outerSite: Site;
  /** The directive that began the current branch. */
  latest: Directive;
  wasTaken: boolean;
}

const isOpening = (name: string): boolean => name === 'if' || name === 'ifdef' || name === 'ifndef';
const isAlternative = (name: string): boolean =>
  name === 'else' || name === 'elif' || name === 'elifdef' || name === 'elifndef';

export function isConditional(name: string): boolean {
  return name === 'endif' || isOpening(name) || isAlternative(name);
}

/** Conditional inclusion in one file (C17 6.10.1). */
export class Conditionals {
  private readonly chains: Chain[] = [];

  constructor(private readonly file: OpenFile) {}

  /** Obeys a conditional directive, and gives the offset where reading goes on. */
  obey(directive: Directive): number {
    if (isOpening(directive.name)) {
      if (++this.file.unit.openConditionals > NESTING.most) throw beyond(NESTING, this.file.at(directive));
      this.chains.push({ opening: directive, outerSite: this.file.site, latest: directive, wasTaken: false });
    }
    const chain = this.chains.at(-1);
    if (!chain) {
      this.file.complain(directive, `#${directive.name} has no #if`);
      return directive.end;
    }
    return directive.name === 'endif' ? this.close(chain, directive) : this.enterBranch(chain, directive);
  }

  /** At the end of the file. */
  finish(): void {
    for (const { opening } of this.chains) this.file.complain(opening, `#${opening.name} has no #endif`);
    this.file.unit.openConditionals -= this.chains.length;
  }

  private enterBranch(chain: Chain, directive: Directive): number {
    const { file } = this;
    const { source } = file;
    if (chain.latest.name === 'else') file.complain(directive, `#${directive.name} comes after #else`);
    chain.latest = directive;
    file.site = chain.outerSite;

    const branch: Branch | undefined = source.isOwn
      ? { source, directive, opening: chain.opening, parent: chain.outerSite.branch }
      : undefined;
    if (branch) file.unit.branches.push(branch);
    if (!chain.wasTaken && this.holds(directive)) {
      chain.wasTaken = true;
      if (branch) file.site = { source, branch, macro: undefined };
      return directive.end;
    }
    const end = endOfBranch(source.text, directive.end);
    if (branch) branch.skippedUntil = end;
    return end;
  }

  private holds(directive: Directive): boolean {
    const { name, word } = directive;
    if (name === 'else') return true;
    if (name === 'if' || name === 'elif') {
      const { unit, source } = this.file;
      return unit.conditions.holds(source.text.slice(directive.operands, directive.end), () =>
        this.evaluate(directive),
      );
    }
    if (word === '') this.file.complain(directive, `#${name} needs the name of a macro`);
    return word !== '' && (this.file.unit.macros.get(word) !== undefined) !== name.endsWith('ndef');
  }

  private evaluate(directive: Directive): boolean {
    const result = evaluate(this.file.expanderOf(directive));
    if (typeof result === 'string')
      this.file.complain(directive, `this #${directive.name} is taken as false: ${result}`);
    return result === true;
  }

  private close({ opening, latest, outerSite, wasTaken }: Chain, endif: Directive): number {
    const { file } = this;
    const { source, unit, site } = file;
    const { text } = source;
    const macro = latest === opening ? negatedMacro(text, opening) : undefined;
    if (macro && unit.macros.get(macro)) {
      if (wasTaken && source.isOwn) site.branch!.isGuard = true;
      const isOutermost = this.chains.length === 1 && skipBlanks(text, endif.end) === text.length;
      if (isOutermost && skipBlanks(text, 0) === opening.start) source.guard = macro;
    }
    this.chains.pop();
    unit.openConditionals--;
    file.site = outerSite;
    return endif.end;
  }
}

/** The offset of the `#elif`, `#else` or `#endif` that ends a skipped branch. */
export function endOfBranch(text: string, start: number): number {
  let depth = 0;
  let position = nextConditional(text, start);
  while (position < text.length) {
    const { name, end } = directiveAt(text, position);
    if (isOpening(name)) depth++;
    else if (name === 'endif' ? depth-- === 0 : depth === 0 && isAlternative(name)) break;
    position = nextConditional(text, end);
  }
  return position;
}
