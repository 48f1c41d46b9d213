/** What an interface shows of how programs use a type: what leads to it, and who allocates it. */
import type { Reach } from '../../model/type-change.js';
import { type Allocation, type Evidence, findAllocation } from './allocation.js';
import { MOST_NESTING } from './members.js';
import { labelOfUse, type Role, type Use, UseGraph } from './uses.js';
import { vtableOf } from './virtuals.js';

export class TypeUsage extends UseGraph {
  private readonly allocations = new Map<string, Allocation | undefined>();
  private depth = 0;

  reachOf(name: string, follows: (use: Use) => boolean = () => true): Reach {
    const routes = new Map<string, { step: string; inner: string } | undefined>([[name, undefined]]);
    const users = new Set<string>();
    let nearest: string | undefined;
    for (const type of routes.keys()) {
      for (const use of this.usesOf(type).filter(follows)) {
        const { root, holder } = use;
        if (root) {
          users.add(root.name);
          nearest ??= type;
        } else if (!routes.has(holder!)) routes.set(holder!, { step: labelOfUse(use), inner: type });
      }
    }
    const path: string[] = [];
    for (let route = routes.get(nearest ?? name); route; route = routes.get(route.inner)) path.push(route.step);
    return { users: [...users], path };
  }

  /** A use in which it is passed or returned by value, alone or inside a trivial record. */
  findByValue(name: string, role: Role, isInside = false): Use | undefined {
    const holders = new Set([name]);
    for (const type of holders) {
      for (const use of this.usesOf(type)) {
        if (use.role === role) return use;
        const holder = isInside && use.role === 'held' ? this.definitions.get(use.holder!) : undefined;
        if (holder && 'fields' in holder && holder.isTrivialForCalls !== false) holders.add(holder.name);
      }
    }
    return undefined;
  }

  isAbstract(name: string): boolean {
    const record = this.definitions.get(name);
    return record !== undefined && 'fields' in record && [...vtableOf(record).values()].some(({ isPure }) => isPure);
  }

  /** Nothing for a type whose answer is being worked out, or lies too deep. */
  allocationOf(name: string): Allocation | undefined {
    if (this.allocations.has(name) || this.depth >= MOST_NESTING) return this.allocations.get(name);
    this.allocations.set(name, undefined);
    this.depth++;
    const allocation = findAllocation(this.evidenceOf(name));
    this.depth--;
    this.allocations.set(name, allocation);
    return allocation;
  }

  private evidenceOf(name: string): Evidence {
    const uses: Evidence['uses'] = {};
    for (const use of this.usesOf(name)) {
      const role = use.holder === name ? undefined : this.roleOf(use);
      if (role) (uses[role] ??= []).push(use);
    }
    const constructors = this.options.constructors?.get(name);
    return {
      uses,
      constructors: constructors === 'public' && this.isAbstract(name) ? undefined : constructors,
      heldByCallers: uses.held?.find(({ holder }) => this.allocationOf(holder!)?.by === 'callers'),
    };
  }

  /** A record's members are supplied by whoever makes the record, so their roles depend on who that is. */
  private roleOf({ role, holder, isInMethod, isHidden }: Use): Role | undefined {
    if (holder === undefined || role === 'argument' || role === 'result') return role;
    if (isHidden && role === 'points') return 'lent';
    const maker = this.allocationOf(holder)?.by;
    if (maker === undefined) return undefined;
    if (maker === 'library') return role === 'points' || role === 'held' ? 'lent' : role;
    if (maker === 'unknown') return isInMethod ? 'points' : role;
    if (isInMethod) return role === 'taken' ? 'lent' : 'taken';
    const isInput = this.usesOf(holder).every((use) => use.role !== 'result' && (use.role !== 'taken' || use.isConst));
    return role === 'points' && isInput ? 'taken' : role;
  }
}
