/** A folder of headers may define one class several times, once for each platform. Each user gets the one that it includes. */
import type { Token, TranslationUnit } from '../../../unit.js';
import { HeaderView } from '../header-view.js';
import { type Entity, type Scope, scopeOf } from '../scope.js';

export class Redefinitions {
  private readonly view: HeaderView;
  private readonly defined = new WeakSet<Scope>();
  private readonly contested = new Map<Scope, Set<string>>();
  private file?: string;

  constructor(private readonly unit: TranslationUnit) {
    this.view = new HeaderView(unit);
  }

  /** A definition starts at this token. If its name has one already, it is to be a new class. */
  beforeDefinition(token: Token, scope: Scope, name: string): void {
    const { view } = this;
    const { file } = this.unit.placeOf(token);
    view.position = token;
    if (file !== this.file) {
      for (const [holder, names] of this.contested)
        for (const each of names) {
          const meant = view.meaningOf(holder, each);
          if (meant) holder.entities.set(each, meant as Entity);
        }
    }
    this.file = file;
    const earlier = scopeOf(scope.entities.get(name));
    if (earlier?.parent !== scope || !this.defined.has(earlier)) return;
    this.contested.set(scope, (this.contested.get(scope) ?? new Set<string>()).add(name));
    scope.entities.delete(name);
  }

  afterDefinition(token: Token, defined: Scope): void {
    const { name } = defined.path.at(-1)!;
    const entity = defined.parent!.entities.get(name);
    this.defined.add(defined);
    this.view.position = token;
    if (entity?.kind === 'type' && entity.type === defined.type) this.view.noteDeclared(defined.parent!, name, entity);
  }
}
