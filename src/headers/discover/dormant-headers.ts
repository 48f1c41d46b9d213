// A header is dormant if every include of it is in a branch that is off, and users cannot or need not include it
// themselves. It then neither declares nor defines anything.
import { conditionOf } from '../preprocess/branch.js';
import type { Source } from '../preprocess/source.js';
import type { Branch } from '../preprocess/token.js';
import { isBuiltIntoLibrary } from './built-headers.js';
import { HeaderObstacles, ONLY_BODIES } from './header-obstacles.js';
import type { IncludeEdge, IncludeGraph } from './include-graph.js';
import { SkippedBranches } from './skipped-branches.js';
import type { UnitBuilder } from './unit-builder.js';

export interface Dormancy {
  /** The branch that keeps the header out. */
  branch: Branch;
  /** Why users do not include it themselves, as a clause. */
  obstacle: string;
}

/** Tests headers against the unit in which their includers were read. */
export class DormantHeaders {
  readonly found = new Map<Source, Dormancy>();
  private readonly skipped: SkippedBranches;
  private readonly obstacles: HeaderObstacles;

  constructor(
    private readonly graph: IncludeGraph,
    private readonly unit: UnitBuilder,
  ) {
    this.skipped = new SkippedBranches(unit.preprocessor);
    this.obstacles = new HeaderObstacles(graph, unit, this.skipped);
  }

  /** The test that needs no reading. */
  isForOtherPlatform(source: Source): boolean {
    const { linkage } = this.unit.setup;
    return this.test(source, (branches) => {
      if (!branches.every((branch) => this.skipped.isDecidedByTarget(branch))) return undefined;
      return linkage && isBuiltIntoLibrary(source, this.graph, linkage) ? undefined : 'it is for another platform';
    });
  }

  /** The test of a header that has just been included, and has given the unit's tokens from `start` on. */
  isUnusable(source: Source, start: number): boolean {
    return this.test(source, () => this.obstacles.find(source, start));
  }

  /** The test of a header that could not be included. */
  isStopped(source: Source, obstacle: string): boolean {
    return this.test(source, () => obstacle);
  }

  private test(source: Source, findObstacle: (branches: Branch[]) => string | undefined): boolean {
    const branches: Branch[] = [];
    for (const edge of this.graph.includersOf(source)) {
      // Bodies include the headers whose functions they define, which says nothing of how users get those.
      if (this.found.get(edge.from)?.obstacle === ONLY_BODIES) continue;
      const branch = this.branchAround(edge, source);
      if (!branch) return false;
      branches.push(branch);
    }
    const obstacle = branches[0] && findObstacle(branches);
    if (obstacle !== undefined) this.found.set(source, { branch: branches[0]!, obstacle });
    return obstacle !== undefined;
  }

  /** The branch that is off and holds an include. C skips what is under `#ifdef __cplusplus`, but C++ users get it. */
  private branchAround({ from, offset }: IncludeEdge, included: Source): Branch | undefined {
    if (this.found.has(from)) return this.found.get(from)!.branch;
    if (this.unit.reach.includes(from, included)) return undefined;
    const branch = this.skipped
      .in(from)
      .find(({ directive, skippedUntil }) => directive.start < offset && offset < skippedUntil!);
    const isForCpp = branch && !this.unit.setup.toolchain.dialect.isCpp && /cplusplus/.test(conditionOf(branch).text);
    return isForCpp ? undefined : branch;
  }
}
