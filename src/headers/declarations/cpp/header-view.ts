import { addTo } from '../../../model/collections.js';
import type { Token, TranslationUnit } from '../../unit.js';

/**
 * In one unit, each header also sees the names of those that happen to come before it. `File` may then find an inner
 * namespace's class, where the library, which included this header alone, found an outer one. This tells them apart.
 */
export class HeaderView {
  /** The start of the declaration being read, once the library's own headers are reached. */
  position?: Token;
  private readonly declarers = new Map<object, Map<string, Token[]>>();

  constructor(private readonly unit: TranslationUnit) {}

  noteDeclared(scope: object, name: string): void {
    if (!this.position) return;
    if (!this.declarers.has(scope)) this.declarers.set(scope, new Map());
    addTo(this.declarers.get(scope)!, name, this.position);
  }

  /** Whether only headers that the current one does not include declare this name there. */
  isIncidental(scope: object, name: string): boolean {
    const declarers = this.declarers.get(scope)?.get(name);
    return declarers !== undefined && !declarers.some((declarer) => this.unit.sees(this.position!, declarer));
  }
}
