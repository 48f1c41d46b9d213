import { Budget, Undecodable } from '../limits.js';
import type { Node } from './tree.js';

/** A pass over a tree, which knows the argument that each template parameter stands for at the moment. */
export class Walk extends Budget {
  /** The innermost pack expansion. Its length is that of the first pack that turns up in its pattern. */
  private expansion: { index: number; length?: number } = { index: 0 };

  /** Sees through template parameters. An empty pack has no argument to give. */
  protected resolve(start: Node): Node | undefined {
    let node: Node | undefined = start;
    while (node?.kind === 'pack' || node?.kind === 'forward-reference') {
      this.spend(1);
      if (node.kind === 'pack') {
        this.expansion.length ??= node.items.length;
        node = node.items[this.expansion.index];
      } else if (node.argument) node = node.argument;
      else throw new Undecodable('a template parameter has no argument');
    }
    return node;
  }

  /** Visits a pattern once for each argument of its pack, or gives `unexpanded` if it mentions no pack. */
  protected expand<Result>(visit: () => Result, unexpanded: (result: Result) => Result): Result[] {
    const outer = this.expansion;
    const expansion: typeof outer = (this.expansion = { index: 0 });
    const first = visit();
    const results = expansion.length === undefined ? [unexpanded(first)] : expansion.length > 0 ? [first] : [];
    while (++expansion.index < (expansion.length ?? 0)) results.push(visit());
    this.expansion = outer;
    return results;
  }

  /** A reference to a reference, which template arguments can make, is one reference, and && only if both are. */
  protected collapse(reference: Node & { to: Node }): { isRvalue: boolean; to: Node } {
    let isRvalue = reference.kind === 'rvalue-reference';
    for (let { to } = reference; ;) {
      const inner = this.resolve(to);
      if (inner?.kind !== 'reference' && inner?.kind !== 'rvalue-reference') return { isRvalue, to };
      this.spend(1);
      isRvalue &&= inner.kind === 'rvalue-reference';
      to = inner.to;
    }
  }
}
