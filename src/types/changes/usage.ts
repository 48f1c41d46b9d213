/** What an interface shows of how programs use a type: what leads to it, and who allocates it. */
import { unique } from '../../model/collections.js';
import type { Type } from '../../model/type.js';
import type { Reach } from '../../model/type-change.js';
import { unqualified } from '../parts.js';
import { MOST_NESTING, wordsOf } from './members.js';
import { type Role, type Use, UseGraph } from './uses.js';
import { vtableOf } from './virtuals.js';

export interface Allocation {
  by: 'callers' | 'library' | 'unknown';
  /** The evidence, as a clause: `k_open takes one, and no function hands one out`. */
  because: string;
}

const RELEASES = /^(free|destroy|delete|del|release|unref|close|dispose|put|finalize|decref)$/;
const PREPARES = /^init(iali[sz]e)?$/;

export class TypeUsage extends UseGraph {
  /** The classes that have a public constructor. */
  constructed: ReadonlySet<string> = new Set();
  private readonly allocations = new Map<string, Allocation | undefined>();
  private depth = 0;

  reachOf(name: string, follows: (use: Use) => boolean = () => true): Reach {
    const routes = new Map<string, { step: string; inner: string } | undefined>([[name, undefined]]);
    const users = new Set<string>();
    let nearest: string | undefined;
    for (const type of routes.keys()) {
      for (const { root, holder, member } of this.usesOf(type).filter(follows)) {
        if (root) {
          users.add(root.name);
          nearest ??= type;
        } else if (!routes.has(holder!))
          routes.set(holder!, { step: member ? `${holder}.${member}` : holder!, inner: type });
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

  usesOf(name: string): Use[] {
    return this.uses.get(name) ?? [];
  }

  /** Nothing for a type whose answer is being worked out, or lies too deep. */
  allocationOf(name: string): Allocation | undefined {
    if (this.allocations.has(name) || this.depth >= MOST_NESTING) return this.allocations.get(name);
    this.allocations.set(name, undefined);
    this.depth++;
    const allocation = this.findAllocation(name);
    this.depth--;
    this.allocations.set(name, allocation);
    return allocation;
  }

  private findAllocation(name: string): Allocation {
    const callers = (because: string): Allocation => ({ by: 'callers', because });
    const unknown = (because: string): Allocation => ({ by: 'unknown', because });
    const all = this.usesOf(name).filter(({ holder }) => holder !== name);
    const byValue = all.find(({ role }) => role === 'argument' || role === 'result' || role === 'variable');
    if (byValue) return callers(`${labelOf(byValue)} ${VERBS[byValue.role]}`);
    if (this.constructed.has(name) && !this.isAbstract(name)) return callers('it has a public constructor');

    const { taken = [], given = [], lent = [], held = [], points = [] } = this.byRole(all);
    const holding = held.find(({ holder }) => this.allocationOf(holder!)?.by === 'callers');
    if (holding) return callers(`${holding.holder} holds one, and callers allocate that`);
    // A function that returns what it was passed makes nothing.
    const takers = new Set(taken.map(({ root }) => root));
    const makers = given.filter(({ root }) => !root || !takers.has(root));
    const writers = taken.filter(({ isConst }) => !isConst);
    const preparer = writers.find(({ root }) => root && PREPARES.test(wordsOf(root.name).at(-1) ?? ''));
    if (preparer) return callers(`${labelOf(preparer)} initializes one`);

    const [maker, taker] = [makers[0] ?? lent[0], taken[0]];
    const open = points[0] ?? held[0];
    if (!maker && taker && points.length === 0)
      return callers(`${labelOf(taker)} takes one, and no function hands one out`);
    if (!maker) return unknown(open ? `${labelOf(open)} may hold one from either side` : 'no function hands one out');
    const isReleased = taken.some(({ root }) => root && wordsOf(root.name).some((word) => RELEASES.test(word)));
    if (!taker || (isReleased && makers.length > 0))
      return { by: 'library', because: `${labelOf(maker)} hands it out` };
    if (writers[0] && [...makers, ...lent].every(({ isConst }) => isConst))
      return callers(`${labelOf(writers[0])} writes to one, and those that the library hands out are const`);
    return unknown(`${labelOf(maker)} hands one out, and ${labelOf(taker)} takes one`);
  }

  /** A record's members are supplied by whoever makes the record, so their roles depend on who that is. */
  private byRole(uses: Use[]): Partial<Record<Role, Use[]>> {
    const roles: Partial<Record<Role, Use[]>> = {};
    for (const use of uses) (roles[this.roleOf(use)] ??= []).push(use);
    return roles;
  }

  private roleOf({ role, holder, isInMethod, isHidden }: Use): Role {
    if (holder === undefined) return role;
    if (isHidden && role === 'points') return 'lent';
    const maker = this.allocationOf(holder)?.by;
    if (maker === undefined) return 'this';
    if (maker === 'library') return role === 'points' || role === 'held' ? 'lent' : role;
    if (maker === 'unknown') return isInMethod ? 'points' : role;
    if (isInMethod) return role === 'taken' ? 'lent' : 'taken';
    const isInput = this.usesOf(holder).every((use) => use.role !== 'result' && (use.role !== 'taken' || use.isConst));
    return role === 'points' && isInput ? 'taken' : role;
  }

  /** A use that shows programs stepping through an array of it, and whether it proves that. */
  findArray(name: string): { because: string; isSure: boolean } | undefined {
    const uses = this.usesOf(name);
    const element = uses.find(({ isElement, isHidden }) => isElement && !isHidden);
    if (element) return { because: `${labelOf(element)} has an array of it`, isSure: true };
    for (const use of uses) {
      const words = wordsOf(use.root?.name ?? use.member ?? '');
      const isPlural =
        words.some((word) => /^(list|array|table|all)$/.test(word)) || /[^su]s$/.test(words.at(-1) ?? '');
      const isCounted = use.role === 'given' && use.root?.type !== undefined && hasCountOutput(use.root.type);
      const isLinked = uses.some(({ holder }) => holder === name);
      const isNamedSo = isPlural && !wordsOf(name).includes(words.at(-1)!);
      if (isLinked || !isNamedSo || (use.role !== 'given' && use.role !== 'points')) continue;
      return {
        because: `${labelOf(use)} ${isCounted ? 'hands out' : 'may lead to'} an array of it`,
        isSure: isCounted,
      };
    }
    return undefined;
  }
}

const VERBS: Partial<Record<Role, string>> = {
  argument: 'takes one by value',
  result: 'returns one by value',
  variable: 'is one',
};

export function labelOf({ root, holder, member }: Use): string {
  return root?.name ?? unique([holder, member].filter(Boolean)).join('.');
}

/** Whether a function has a parameter through which it may say how many it returns. */
function hasCountOutput(type: Type): boolean {
  const bare = unqualified(type);
  const targets = (bare.kind === 'function' ? bare.signature.parameters : []).map(unqualified);
  return targets.some((each) => {
    const target = 'to' in each ? unqualified(each.to) : undefined;
    return target?.kind === 'builtin' && /int|long|short/.test(target.name);
  });
}
