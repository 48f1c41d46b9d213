import { addTo } from '../../model/collections.js';
import type { Macro } from './macro.js';

/** A name, and what it stood for when it was looked up. */
export interface Lookup {
  name: string;
  macro: Macro | undefined;
}

/** The macros in force, with a log of changes so that a header can be taken back. */
export class MacroTable {
  private readonly macros = new Map<string, Macro | undefined>();
  private readonly pushed = new Map<string, (Macro | undefined)[]>();
  /** For each change, the name and what it stood for before. */
  private readonly changedNames: string[] = [];
  private readonly replaced: (Macro | undefined)[] = [];
  private lookups: Lookup[] | undefined = undefined;

  get(name: string): Macro | undefined {
    const macro = this.macros.get(name);
    this.lookups?.push({ name, macro });
    return macro;
  }

  /** Adds to `lookups` all that `work` looks up. */
  recording<Result>(lookups: Lookup[], work: () => Result): Result {
    this.lookups = lookups;
    try {
      return work();
    } finally {
      this.lookups = undefined;
    }
  }

  /** Defines a macro, or with `undefined` removes it. */
  set(name: string, macro: Macro | undefined): void {
    this.changedNames.push(name);
    this.replaced.push(this.macros.get(name));
    this.macros.set(name, macro);
  }

  /** `#pragma push_macro` */
  push(name: string): void {
    addTo(this.pushed, name, this.get(name));
  }

  /** `#pragma pop_macro` */
  pop(name: string): void {
    const stack = this.pushed.get(name);
    if (stack?.length) this.set(name, stack.pop());
  }

  get changeCount(): number {
    return this.changedNames.length;
  }

  /** Undoes all but the first `changeCount` changes. */
  rollBack(changeCount: number): void {
    while (this.changedNames.length > changeCount) this.macros.set(this.changedNames.pop()!, this.replaced.pop());
  }
}
