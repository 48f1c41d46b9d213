import { Expander } from './expander.js';
import type { HeaderName } from './header-name.js';
import { Lexer } from './lexer.js';
import type { Directive } from './scan.js';
import type { Source } from './source.js';
import { makeToken, type PpToken, type Site } from './token.js';
import type { UnitState } from './unit-state.js';

/** A file, and how it was found. */
export interface Inclusion {
  source: Source;
  /** Where in the search path an `#include_next` in it starts. */
  nextFolder: number;
}

export interface IncludeSearch {
  find(header: HeaderName, from: Inclusion, isNext: boolean): Inclusion | undefined;
  exists(header: HeaderName, from: Inclusion, isNext: boolean): boolean;
}

/** A file on the include stack. */
export class OpenFile {
  readonly source: Source;
  /** What `#line` has made of `__FILE__` and `__LINE__`. Places are always the real ones. */
  presumedPath: string;
  lineShift = 0;

  constructor(
    readonly unit: UnitState,
    readonly inclusion: Inclusion,
    public site: Site,
  ) {
    this.source = site.source;
    this.presumedPath = this.source.path;
  }

  expanderOf({ operands, end }: Directive): Expander {
    return new Expander(this.unit, new Lexer(this.unit.rules, this.site, operands, end));
  }

  /** A token that stands for a directive, in a problem or a refusal. */
  at({ name, start }: Directive): PpToken {
    return makeToken('other', `#${name}`, this.site, start, 0);
  }

  complain(directive: Directive, message: string): void {
    this.unit.complain(this.at(directive), message);
  }
}
