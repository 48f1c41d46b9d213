/** GNU ld and gold: each input is searched where it stands, for the names that are wanted by then. */
import { isDynamic, type Library } from '../../model/library.js';
import type { LinkInput, Reference } from '../../model/link.js';
import { libraryLabel } from '../../model/phrases.js';
import { MinHeap } from './min-heap.js';
import { offersOf } from './offers.js';
import type { SymbolTable } from './symbol-table.js';

export function resolveInOnePass(table: SymbolTable, inputs: readonly LinkInput[]): void {
  for (const root of table.settings.roots) table.refer(root);
  const pass = new SinglePass(table);
  for (const group of groupsOf(inputs)) {
    let before: number;
    do {
      before = table.newlyUndefined;
      for (const input of group) pass.visit(input);
    } while (group.length > 1 && table.newlyUndefined > before);
  }
}

/** An input outside any group is a group of one. */
function groupsOf(inputs: readonly LinkInput[]): LinkInput[][] {
  const groups: LinkInput[][] = [];
  for (const input of inputs) {
    const last = groups.at(-1);
    if (input.group !== undefined && last?.[0]?.group === input.group) last.push(input);
    else groups.push([input]);
  }
  return groups;
}

class SinglePass {
  private readonly taken = new Set<LinkInput>();
  private readonly sonames = new Set<string>();
  private readonly neededSonames = new Set<string>();
  /** How much of the table's log of wanted names each archive has seen. */
  private readonly searchedUpTo = new Map<LinkInput, number>();

  constructor(private readonly table: SymbolTable) {}

  visit(input: LinkInput): void {
    if (input.isLazy) this.search(input);
    else if (this.taken.has(input)) return;
    else if (input.library.kind === 'shared') this.visitShared(input);
    else this.takeWhole(input);
  }

  private takeWhole(input: LinkInput, pulledBy?: Reference): void {
    this.taken.add(input);
    for (const member of input.library.members) this.table.link({ input, library: input.library, member, pulledBy });
  }

  private visitShared(input: LinkInput): void {
    const { library } = input;
    const soname = library.soname ?? libraryLabel(library);
    if (this.sonames.has(soname)) return;
    // gold leaves an unneeded library out of the output too, but still lets later inputs use it.
    const mayDrop = input.isAsNeeded && this.table.settings.linker === 'bfd';
    const reason = mayDrop ? this.reasonToKeep(library, soname) : undefined;
    if (mayDrop && !reason) return;
    this.sonames.add(soname);
    for (const needed of library.needed) this.neededSonames.add(needed);
    this.takeWhole(input, reason);
  }

  /** Another shared library's reference counts only if no library so far loads this one by itself. */
  private reasonToKeep(library: Library, soname: string): Reference | undefined {
    const { wanted, result } = this.table;
    const counts = ({ isWeak, from }: Reference): boolean =>
      !isWeak && !(from && isDynamic(from.library) && this.neededSonames.has(soname));
    for (const { name } of offersOf(library).inOrder) {
      const reason = wanted.has(name) && !result.definitions.has(name) && result.references.get(name)?.find(counts);
      if (reason) return reason;
    }
    return undefined;
  }

  /**
   * ld sweeps the index from start to end, again and again, while a sweep leaves new names undefined. The queue holds the
   * moments at which a sweep meets a wanted name, which gives the same members in the same order without the sweeping.
   */
  private search(input: LinkInput): void {
    const { table } = this;
    const { inOrder, byName } = offersOf(input.library);
    const moments = new MinHeap();
    const schedule = (names: Iterable<string>, now: number): void => {
      const sweepStart = now - (now % inOrder.length);
      for (const name of names) {
        for (const { position } of byName.get(name) ?? []) {
          moments.push(sweepStart + position + (sweepStart + position < now ? inOrder.length : 0));
        }
      }
    };

    const seen = this.searchedUpTo.get(input);
    schedule(seen === undefined ? table.wanted.keys() : table.wantedLog.slice(seen), 0);
    let sweepsEnd = inOrder.length;
    for (let now = moments.pop(); now !== undefined; now = moments.pop()) {
      // What is still queued waits for the next search, if the archive is in a group.
      if (now >= sweepsEnd) return void this.searchedUpTo.delete(input);
      const offer = inOrder[now % inOrder.length]!;
      const pulledBy = table.reasonToPull(offer);
      if (!pulledBy) continue;
      const [logged, before] = [table.wantedLog.length, table.newlyUndefined];
      table.link({ input, library: input.library, member: offer.member, pulledBy });
      schedule(table.wantedLog.slice(logged), now);
      if (table.newlyUndefined > before) sweepsEnd = now - offer.position + 2 * inOrder.length;
    }
    this.searchedUpTo.set(input, table.wantedLog.length);
  }
}
