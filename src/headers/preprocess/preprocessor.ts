// A C and C++ preprocessor: translation phases 2 to 4 (C17 5.1.1.2). Headers go in one after another, as if one
// file included them all, and out come the tokens of those whose text is wanted. The others are read for their
// directives alone. What is wrong with a header becomes a problem, and reading goes on; only a limit ends it.
import type { HeaderProblem } from '../../model/declaration.js';
import { builtinsOf } from './builtins.js';
import type { Dialect } from './dialect.js';
import { type DirectiveHandler, FileReader } from './file-reader.js';
import { type HeaderName, spellHeaderName } from './header-name.js';
import { beyond, INCLUDE_COUNT, INCLUDE_DEPTH, scanning, TEXT_READ } from './limits.js';
import { makeMacro } from './macro.js';
import type { IncludeSearch, Inclusion, OpenFile } from './open-file.js';
import { Source } from './source.js';
import { placeOf, type PpToken } from './token.js';
import { UnitState } from './unit-state.js';

/** Is told of includes and errors, which may make a header unfit to read. It may throw, and the caller then rolls the unit back. */
export interface Watcher {
  onInclude(header: HeaderName, found: Source | undefined, place: PpToken): void;
  onError(problem: HeaderProblem, place: PpToken): void;
}

export class Preprocessor extends UnitState implements DirectiveHandler {
  /** The files read, in the order of their first inclusion. */
  readonly entered: Source[] = [];
  watcher: Watcher | undefined = undefined;
  private readonly open: OpenFile[] = [];
  private readonly enteredSet = new Set<Source>();
  private includeCount = 0;
  private textRead = 0;

  constructor(
    dialect: Dialect,
    readonly includes: IncludeSearch,
    private readonly keepsTextOf: (source: Source) => boolean,
  ) {
    super(dialect);
    const source = new Source('<command line>', dialect.predefined, true);
    const site = { source, branch: undefined, macro: undefined };
    for (const [name, builtin] of builtinsOf(this, includes, this.open))
      this.macros.set(name, makeMacro(name, site, 0, 0, builtin));
    this.read({ source, nextFolder: 0 });
  }

  hasEntered(source: Source): boolean {
    return this.enteredSet.has(source);
  }

  read(inclusion: Inclusion): void {
    const { source } = inclusion;
    if (!this.enteredSet.has(source)) {
      this.enteredSet.add(source);
      this.entered.push(source);
    } else if (source.isOnce || (source.guard !== undefined && this.macros.get(source.guard))) return;

    this.textRead += source.text.length;
    const site = { source, branch: this.open.at(-1)?.site.branch, macro: undefined };
    const file = new FileReader(this, inclusion, site, this.keepsTextOf(source));
    this.open.push(file);
    scanning(source, () => file.read());
    this.open.pop();
  }

  /** `#include`, `#include_next` or `#import` (C17 6.10.2). */
  include(header: HeaderName, directive: string, place: PpToken): void {
    if (this.open.length >= INCLUDE_DEPTH.most) throw beyond(INCLUDE_DEPTH, place);
    if (this.textRead > TEXT_READ.most) throw beyond(TEXT_READ, place);
    if (++this.includeCount > INCLUDE_COUNT.most) throw beyond(INCLUDE_COUNT, place);

    const found = this.includes.find(header, this.open.at(-1)!.inclusion, directive === 'include_next');
    this.watcher?.onInclude(header, found?.source, place);
    if (!found) return this.report('include-not-found', header.name, `${spellHeaderName(header)} was not found`, place);
    if (directive === 'import') found.source.isOnce = true;
    this.read(found);
  }

  /** `#error` (C17 6.10.5). */
  stop(place: PpToken, text: string): void {
    const subject = text.replace(/^"([^"]*)"$/, '$1');
    const message = `#error ${text}`.trimEnd();
    this.watcher?.onError({ cause: 'error-directive', subject, message, place: placeOf(place) }, place);
    this.report('error-directive', subject, message, place);
  }

  /** Gives a function that takes back all that is read from now on. */
  checkpoint(): () => void {
    const { tokens, problems, branches, entered, macros } = this;
    const lists = [tokens, problems, branches, entered].map((list) => ({ list, length: list.length }));
    const { changeCount } = macros;
    const enteredCount = entered.length;
    // What is taken back does not count against the limits of a unit.
    const { includeCount, textRead, directiveCount, work } = this;
    return () => {
      for (const source of entered.slice(enteredCount)) this.enteredSet.delete(source);
      for (const { list, length } of lists) list.length = length;
      macros.rollBack(changeCount);
      Object.assign(this, { includeCount, textRead, directiveCount, work, workBeforeCall: work });
      this.open.length = this.openConditionals = 0;
    };
  }
}
