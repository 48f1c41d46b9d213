import { addTo } from '../../../model/collections.js';
import type { Token, TranslationUnit } from '../../unit.js';

interface Declarer {
  token: Token;
  entity: object;
}

/**
 * In one unit, each header also sees the names of those that happen to come before it. `File` may then find an inner
 * namespace's class, where the library, which included this header alone, found an outer one. This tells them apart.
 */
export class HeaderView {
  /** The start of the declaration being read, once the library's own headers are reached. */
  position?: Token;
  private readonly declarers = new Map<object, Map<string, Declarer[]>>();
  /** The names that one scope has with several meanings. */
  private readonly contested = new Set<string>();

  constructor(private readonly unit: TranslationUnit) {}

  noteDeclared(scope: object, name: string, entity: object): void {
    if (!this.position) return;
    if (!this.declarers.has(scope)) this.declarers.set(scope, new Map());
    const byName = this.declarers.get(scope)!;
    if ((byName.get(name)?.at(-1)!.entity ?? entity) !== entity) this.contested.add(name);
    addTo(byName, name, { token: this.position, entity });
  }

  /** Whether only headers that the current one does not include declare this name there. */
  isIncidental(scope: object, name: string): boolean {
    const declarers = this.declarers.get(scope)?.get(name);
    return declarers !== undefined && !declarers.some(this.isSeen);
  }

  /** Where headers disagree on a name, what the last of those that the current one includes makes of it. */
  meaningOf(scope: object, name: string): object | undefined {
    if (!this.contested.has(name)) return undefined;
    return this.declarers.get(scope)?.get(name)?.findLast(this.isSeen)?.entity;
  }

  private readonly isSeen = ({ token }: Declarer): boolean => this.unit.sees(this.position!, token);
}
