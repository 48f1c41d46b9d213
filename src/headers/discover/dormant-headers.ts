import { conditionOf } from '../preprocess/branch.js';
import type { Branch } from '../preprocess/token.js';
import type { Source } from '../preprocess/source.js';
import type { IncludeEdge, IncludeGraph } from './include-graph.js';

const PLATFORM_MACRO =
  /\b(_*(WIN(32|64|DOWS|NT)|MSC_VER|MINGW(32|64)|CYGWIN|APPLE|MACH|linux|unix|ANDROID|(Free|Net|Open)BSD|DragonFly|sun|AIX|MVS|PASE|hpux|HAIKU|QNX(NTO)?|GNU|EMSCRIPTEN|was[im]\d*|BORLANDC|WATCOMC|x86_64|amd64|i[3-6]86|aarch64|arm(64)?|powerpc(64)?|ppc(64)?|mips|riscv|s390x?|sparc|OBJC)_*|_M_\w+|TARGET_OS_\w+|\w+_(OS|PLATFORM)_(WIN\w*|MAC\w*|APPLE|DARWIN|IOS|LINUX|ANDROID|UNIX|POSIX))\b/;

/** Finds the headers that the library itself includes only on other platforms, as `#ifdef _WIN32` does `k/win.h`. */
export class DormantHeaders {
  /** Each with the branch that keeps it out. */
  readonly found = new Map<Source, Branch>();

  constructor(private readonly graph: IncludeGraph) {}

  /** The headers that include `source` must have been read or tested already. */
  test(source: Source, branchesOf: (source: Source) => readonly Branch[]): boolean {
    const excludingBranchOf = ({ from, offset }: IncludeEdge): Branch | undefined =>
      this.found.get(from) ??
      branchesOf(from).find(
        (branch) =>
          branch.directive.start < offset &&
          offset < (branch.skippedUntil ?? 0) &&
          PLATFORM_MACRO.test(conditionOf(branch).text),
      );
    const edges = this.graph.includersOf(source);
    if (edges.length === 0 || !edges.every(excludingBranchOf)) return false;
    this.found.set(source, excludingBranchOf(edges[0]!)!);
    return true;
  }
}
