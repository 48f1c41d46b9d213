import type { CppClass } from '../../../model/declaration.js';
import type { Type } from '../../../model/type.js';
import { forEachType } from '../../../types/parts.js';
import { spellPath } from '../../../types/spell.js';
import type { Scope } from './scope.js';

/** Access applies to names and not to types, so a public typedef or result hands users a private class all the same. */
export class PrivateClasses {
  /** Qualified, whether or not they are defined. */
  readonly names = new Set<string>();
  private readonly holders = new Set<Scope | undefined>();
  private readonly exposed = new Set<string>();

  add(scope: Scope): void {
    this.names.add(spellPath(scope.path));
    this.holders.add(scope.parent);
  }

  /** Whether this class has a private one so far. */
  isHolder(scope: Scope): boolean {
    return this.holders.has(scope);
  }

  /** Notes a type that an accessible member of this class names or returns. */
  expose(type: Type | undefined, scope: Scope): void {
    if (!type || !this.isHolder(scope)) return;
    forEachType(type, (part) => {
      if (part.kind === 'named') this.exposed.add(spellPath(part.path));
    });
  }

  /** Marks the classes that users cannot reach, and their members. */
  mark(classes: readonly CppClass[]): void {
    const isHidden = (name: string): boolean => this.names.has(name) && !this.exposed.has(name);
    for (const record of classes) {
      const { name, path, members } = record;
      if (this.exposed.has(name) || !path.some((_, at) => at > 0 && isHidden(spellPath(path.slice(0, at + 1)))))
        continue;
      record.isPrivate = true;
      for (const { cpp } of members) if (cpp) cpp.isInPrivateClass = true;
    }
  }
}
