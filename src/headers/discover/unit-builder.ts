import type { HeaderProblem, SourcePlace } from '../../model/declaration.js';
import type { LinkageEvidence } from '../../model/header-scope.js';
import { type HeaderName, spellHeaderName } from '../preprocess/header-name.js';
import { conditionOf } from '../preprocess/branch.js';
import { Preprocessor, type Watcher } from '../preprocess/preprocessor.js';
import type { Source } from '../preprocess/source.js';
import { placeOf, type PpToken } from '../preprocess/token.js';
import { isCompilerHeader, isCppStandardHeader, isOfOtherSystem } from '../targets/header-names.js';
import type { ForeignPart } from '../unit.js';
import type { Toolchain } from '../targets/toolchain.js';
import { isCppText } from './cpp-evidence.js';
import { guardOf, isFragment, isWhollyGuarded } from './header-shape.js';
import { isCppPath } from './header-paths.js';
import { IncludeReach } from './include-reach.js';
import type { HeaderSearch } from './include-search.js';
import { removeObjectiveC } from './objective-c.js';

/** libstdc++ is installed in `c++/12`, and libc++ in `c++/v1`. */
const IN_CPP_LIBRARY = /[\\/]c\+\+[\\/]/;

/** What is the same for every unit of one language. */
export interface UnitSetup {
  toolchain: Toolchain;
  search: HeaderSearch;
  /** `-include` */
  forced: Source[];
  /** The headers that the user named one by one. */
  named: ReadonlySet<Source>;
  linkage?: LinkageEvidence;
  withOptionalHeaders?: boolean;
  /** While reading C without being told to: the headers known to be C++. It grows as more are found. */
  cppHeaders: Set<Source> | undefined;
}

/** Why a header was taken back out of a unit. */
export type Rejection =
  | { reason: 'c++' | 'unwanted'; problem?: undefined }
  /** `error` may be due to the headers around it. `doubtful-error` may also be due to one that is not installed. */
  | { reason: 'error' | 'doubtful-error' | 'unfit'; problem: HeaderProblem };

interface AttemptOptions {
  /** A header to include before it. */
  umbrella?: Source;
  toleratesErrors?: boolean;
  /** Asked once the header is in the unit, where its tokens start at this index. */
  isUnwanted?: (start: number) => boolean;
}

/** A header that was included, and the range of the unit's tokens that it gave. */
export interface Step {
  source: Source;
  start: number;
  end: number;
  /** How many files had been entered when it was done. */
  enteredCount: number;
}

/** Builds a translation unit one header at a time, leaving no trace of a header that does not fit. */
export class UnitBuilder implements Watcher {
  readonly preprocessor: Preprocessor;
  readonly steps: Step[] = [];
  /** Where a stand-in was read for a header of the C library or the SDK. */
  readonly standInUses: { name: string; place: SourcePlace }[] = [];
  readonly reach = new IncludeReach();
  private trial: { root: Source; toleratesErrors: boolean; lacksInclude: boolean } | undefined;
  private rejection: Rejection | undefined;

  constructor(readonly setup: UnitSetup) {
    this.preprocessor = new Preprocessor(setup.toolchain.dialect, setup.search, (source) => source.isOwn);
    this.preprocessor.watcher = this;
    for (const source of setup.forced) this.read(source);
  }

  isEmpty(): boolean {
    return !this.preprocessor.entered.some(({ isOwn }) => isOwn);
  }

  /** Whether a header's text is in the unit. Another file's guard of the same name may have hidden it. */
  hasRead(source: Source): boolean {
    return this.preprocessor.hasEntered(source) && !this.isMaskedByGuard(source);
  }

  isMaskedByGuard(source: Source): boolean {
    const guard = guardOf(source);
    const definer = guard === undefined ? undefined : this.preprocessor.macros.get(guard)?.site.source;
    return definer !== undefined && definer !== source && !definer.isBuiltIn && isWhollyGuarded(source);
  }

  /** Includes a header, or says why not. */
  attempt(root: Source, { umbrella, toleratesErrors = false, isUnwanted }: AttemptOptions = {}): Rejection | undefined {
    const { preprocessor, steps, standInUses, setup } = this;
    const rollBack = preprocessor.checkpoint();
    const [start, stepCount, useCount] = [preprocessor.tokens.length, steps.length, standInUses.length];
    this.trial = { root, toleratesErrors, lacksInclude: false };
    this.rejection = undefined;
    if (umbrella) this.read(umbrella);
    if (!this.rejection && !preprocessor.hasEntered(root)) this.read(root);
    this.trial = undefined;

    const rejection =
      this.rejection ??
      this.rejectionByText(root, start) ??
      (isUnwanted?.(start) ? { reason: 'unwanted' as const } : undefined);
    if (!rejection) return undefined;
    rollBack();
    steps.length = stepCount;
    standInUses.length = useCount;
    if (rejection.reason === 'c++') setup.cppHeaders?.add(root);
    return rejection;
  }

  /** The text of the other headers, from a second pass. */
  foreignTokens(part: ForeignPart): PpToken[] {
    const isWanted = ({ isOwn, path }: Source): boolean => !isOwn && (part === 'all' || !IN_CPP_LIBRARY.test(path));
    const second = new Preprocessor(this.setup.toolchain.dialect, this.setup.search, isWanted);
    second.isForTypesOnly = part !== 'all';
    for (const { source } of this.steps) second.read({ source, nextFolder: 0 });
    removeObjectiveC(second.tokens, 0, false);
    return second.tokens;
  }

  onInclude(header: HeaderName, found: Source | undefined, place: PpToken): void {
    const { trial, setup } = this;
    const { name } = header;
    const from = place.site.source;
    if (found?.isBuiltIn && !from.isBuiltIn && !isCompilerHeader(name))
      this.standInUses.push({ name, place: placeOf(place) });
    if (found) this.reach.add(from, found);
    if (!trial) return;
    const isCpp = found
      ? setup.cppHeaders?.has(found) || isCppPath(name)
      : isCppStandardHeader(name) || isCppPath(name);
    if (setup.cppHeaders && isCpp) this.reject({ reason: 'c++' });
    if (found) return;

    trial.lacksInclude = true;
    if (from.isOwn && isOfOtherSystem(name, setup.toolchain.target)) {
      const message = `${spellHeaderName(header)} belongs to another platform`;
      this.reject({
        reason: 'unfit',
        problem: { cause: 'other-platform', subject: name, message, place: placeOf(place) },
      });
    }
  }

  onError(problem: HeaderProblem, { site }: PpToken): void {
    const { trial } = this;
    if (!trial) return;
    const branch = site.branch?.source === site.source ? site.branch : undefined;
    if (this.setup.cppHeaders && /c\+\+|cplusplus/i.test(problem.subject + (branch ? conditionOf(branch).text : ''))) {
      this.reject({ reason: 'c++' });
    }
    if (!site.source.isOwn || trial.toleratesErrors) return;
    if (!branch || branch.directive.word === guardOf(site.source)) this.reject({ reason: 'unfit', problem });
    this.reject({ reason: trial.lacksInclude || this.standInUses.length > 0 ? 'doubtful-error' : 'error', problem });
  }

  private reject(rejection: Rejection): never {
    throw (this.rejection = rejection);
  }

  private read(source: Source): void {
    const { tokens, entered } = this.preprocessor;
    const start = tokens.length;
    try {
      this.preprocessor.read({ source, nextFolder: 0 });
    } catch (thrown) {
      if (thrown !== this.rejection) throw thrown;
    }
    const { target, dialect } = this.setup.toolchain;
    removeObjectiveC(tokens, start, target.abi === 'apple' && !dialect.isCpp);
    this.steps.push({ source, start, end: tokens.length, enteredCount: entered.length });
  }

  private rejectionByText(root: Source, start: number): Rejection | undefined {
    const { tokens } = this.preprocessor;
    if (this.setup.cppHeaders && isCppText(tokens, start)) return { reason: 'c++' };
    const first = tokens[start];
    if (!first || this.setup.named.has(root) || !isFragment(root, tokens, start)) return undefined;
    const message = 'this list has no meaning until another file includes it';
    // A later header may yet define its macro.
    return {
      reason: 'error',
      problem: { cause: 'not-understood', subject: first.text, message, place: placeOf(first) },
    };
  }
}
