import { addTo } from '../../model/collections.js';
import type { Macro } from './macro.js';

/** The macros in force, with a log of changes so that a header can be taken back. */
export class MacroTable {
  private readonly macros = new Map<string, Macro | undefined>();
  private readonly pushed = new Map<string, (Macro | undefined)[]>();
  /** For each change, the name and what it stood for before. */
  private readonly changedNames: string[] = [];
  private readonly replaced: (Macro | undefined)[] = [];

  get(name: string): Macro | undefined {
    return this.macros.get(name);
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
