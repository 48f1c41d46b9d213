import { addTo } from '../../model/collections.js';
import { definesIn, macrosIn } from '../../model/source-text.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Preprocessor } from '../preprocess/preprocessor.js';
import type { Source } from '../preprocess/source.js';
import type { Branch } from '../preprocess/token.js';

/** What compilers and SDKs predefine, and the usual names for the same in a header that a build has generated. */
const PLATFORM_MACRO =
  /\b(_*(WIN(32|64|DOWS|NT)|MSC_VER|MINGW(32|64)|CYGWIN|APPLE|MACH|linux|unix|ANDROID|(Free|Net|Open)BSD|DragonFly|sun|AIX|MVS|PASE|hpux|HAIKU|QNX(NTO)?|GNU|EMSCRIPTEN|was[im]\d*|BORLANDC|WATCOMC|x86_64|amd64|i[3-6]86|aarch64|arm(64)?|powerpc(64)?|ppc(64)?|mips|riscv|s390x?|sparc|OBJC)_*|_M_\w+|TARGET_OS_\w+|\w+_(OS|PLATFORM)_(WIN\w*|MAC\w*|APPLE|DARWIN|IOS|LINUX|ANDROID|UNIX|POSIX))\b/;

/** The branches that a unit has skipped in the library's headers, and whether the target is why. */
export class SkippedBranches {
  private readonly bySource = new Map<Source, Branch[]>();
  /** For each macro, the skipped branches that would define it. */
  private readonly definers = new Map<string, Branch[]>();
  private readonly unsearched: Branch[] = [];
  private readonly indexed: Branch[] = [];

  constructor(private readonly preprocessor: Preprocessor) {}

  in(source: Source): readonly Branch[] {
    const { branches } = this.preprocessor;
    const { indexed } = this;
    // A header that was taken back out of the unit took its branches along.
    while (indexed.length > 0 && indexed.at(-1) !== branches[indexed.length - 1]) indexed.pop();
    for (const branch of branches.slice(indexed.length)) {
      indexed.push(branch);
      if (branch.skippedUntil === undefined) continue;
      addTo(this.bySource, branch.source, branch);
      this.unsearched.push(branch);
    }
    return this.bySource.get(source) ?? [];
  }

  /** Whether its condition tests a platform's macro, or one that the library defines under such a condition. */
  isDecidedByTarget(branch: Branch): boolean {
    this.indexDefiners();
    const reached = new Set([branch]);
    // The loop also visits the branches that it adds.
    for (const each of reached) {
      const condition = conditionOf(each);
      if (PLATFORM_MACRO.test(condition.text)) return true;
      for (const word of macrosIn(condition)) {
        const taken = this.preprocessor.macros.get(word)?.site.branch;
        for (const definer of taken ? [taken] : (this.definers.get(word) ?? []))
          if (!definer.isGuard) reached.add(definer);
      }
    }
    return false;
  }

  private indexDefiners(): void {
    for (const branch of this.unsearched.splice(0)) {
      for (const { name } of definesIn(skippedTextOf(branch))) addTo(this.definers, name, branch);
    }
  }
}

export function skippedTextOf({ source, directive, skippedUntil }: Branch): string {
  return source.text.slice(directive.end, skippedUntil);
}
