/** Decides which undefined names a linker would complain of. */
import { lazy } from '../../model/collections.js';
import { isDynamic } from '../../model/library.js';
import type { Gap, Reference, Resolution } from '../../model/link.js';
import { undecorate } from '../../names/decoration.js';
import { whatLocalizes } from '../inputs/version-scripts.js';
import { keyOf, offersOf } from '../resolve/offers.js';
import { isWeakForLld } from '../resolve/order-free.js';
import { mayBeInNewerSystem } from '../system-symbols.js';
import type { LinkContext } from './context.js';
import { providedNamesTest, notCoveredByTables } from './provided-names.js';
import { LiveCode } from './live-code.js';
import { LoadedLibraries } from './loaded-libraries.js';

export function findGaps(context: LinkContext, resolution: Resolution): Gap[] {
  return context.line.output === 'relocatable' ? [] : [...new GapFinder(context, resolution).gaps()];
}

class GapFinder {
  private readonly liveCode: LiveCode;
  private readonly isProvided: (name: string) => boolean;
  private readonly loaded = lazy(() => new LoadedLibraries(this.context, this.resolution));

  constructor(
    private readonly context: LinkContext,
    private readonly resolution: Resolution,
  ) {
    this.liveCode = new LiveCode(context, resolution);
    this.isProvided = providedNamesTest(context, resolution);
  }

  *gaps(): Generator<Gap> {
    const reported = new Set<string>();
    for (const [name, references] of [...this.resolution.references, ...this.indirectReferences()]) {
      const definition = this.resolution.definitions.get(name);
      if ((definition && !references.some(isFromShared)) || reported.has(name)) continue;
      const localizedBy = definition && whatLocalizes(definition, this.context.line);
      if (definition && definition.symbol.visibility !== 'hidden' && !localizedBy) continue;
      const insistent = references.filter(({ isWeak, isOptional }) => !isWeak && !isOptional);
      if (insistent.length === 0 || (!definition && this.isProvided(name))) continue;

      const own = definition
        ? undefined
        : this.ownGap(
            name,
            insistent.filter((each) => !isFromShared(each)),
          );
      const gap = own?.effect === 'fails' ? own : (this.sharedGap(name, insistent.filter(isFromShared)) ?? own);
      if (gap) {
        reported.add(name);
        yield { ...gap, localizedBy };
      }
    }
  }

  /** A name that the output's own code, or a flag, needs. */
  private ownGap(name: string, references: Reference[]): Gap | undefined {
    const { line, cache } = this.context;
    const isHidden = references.some(({ symbol }) => symbol?.visibility === 'hidden');
    const isRequiredByFlag = references.some(({ from }) => !from);
    const mustResolve = isHidden || isRequiredByFlag;
    if (line.allowsUndefined && !mustResolve) return undefined;

    // A WebAssembly reference with a provider is an import, which the host supplies.
    const uses = references
      .filter(({ symbol }) => symbol?.provider === undefined)
      .map((reference) => ({ reference, use: this.useOf(reference) }));
    const strongest = (['live', 'droppable', 'dropped'] as const).find((kind) => uses.some(({ use }) => use === kind));
    const [first, ...others] = uses.filter(({ use }) => use === strongest).map(({ reference }) => reference);
    if (!first || !strongest) return undefined;

    const mayDefer =
      line.output === 'shared' && cache.platform.target.format === 'elf' && line.allowsUndefined !== false;
    if (mayDefer && !mustResolve) {
      return strongest === 'dropped' ? undefined : { name, references: [first, ...others], effect: 'deferred' };
    }
    const effect = strongest === 'live' ? this.failure(name) : strongest;
    return { name, references: [first, ...others], effect, loadedDefiner: this.loaded().definerOf(name) };
  }

  private useOf({ from, symbol }: Reference): ReturnType<LiveCode['useOf']> {
    return from && symbol ? this.liveCode.useOf(symbol.name, from) : 'live';
  }

  /** A name that a shared library leaves undefined. */
  private sharedGap(name: string, references: Reference[]): Gap | undefined {
    if (references.length === 0 || !this.checksSharedReferences() || this.isSuppliedAtRunTime(name)) return undefined;
    if (this.resolution.linker === 'lld' && isWeakForLld(this.resolution, name)) return undefined;
    const isJudged = ({ from }: Reference): boolean =>
      this.resolution.linker === 'bfd' || (from !== undefined && this.loaded().needsOnlyLinked(from.library));
    const [first, ...others] = references.filter(isJudged);
    if (!first) return undefined;
    const lostDependency = first.from && this.loaded().lost.get(first.from.library);
    const effect =
      lostDependency !== undefined && !this.context.cache.platform.hasRuntime ? 'unknown' : this.failure(name);
    return { name, references: [first, ...others], effect, lostDependency };
  }

  private checksSharedReferences(): boolean {
    const { line } = this.context;
    const isAllowed = line.allowsSharedUndefined ?? line.output !== 'executable';
    return !isAllowed && this.resolution.linker !== 'mold';
  }

  private isSuppliedAtRunTime(name: string): boolean {
    const { definitions, linked, linker } = this.resolution;
    if (linker === 'bfd' && this.loaded().definerOf(name)) return true;
    // Only GNU ld refuses a hidden definition in the output, and only if no loaded library defines the name too.
    if (definitions.has(name)) {
      return linker !== 'bfd' || linked.some(({ library }) => isDynamic(library) && offersOf(library).byName.has(name));
    }
    const unversioned = definitions.get(name.replace(/@.*/s, ''));
    return unversioned !== undefined && !isDynamic(unversioned.library);
  }

  /** GNU ld checks the libraries that it had to find by itself, too. System libraries are assumed to be complete. */
  private *indirectReferences(): Generator<[string, Reference[]]> {
    if (this.resolution.linker !== 'bfd' || !this.checksSharedReferences()) return;
    for (const from of this.loaded().indirect) {
      if (this.context.cache.isInSystemFolder(from.library.path)) continue;
      for (const symbol of from.member.symbols) {
        const name = keyOf(symbol);
        if (symbol.state === 'undefined') yield [name, [{ name, isWeak: symbol.binding === 'weak', from, symbol }]];
      }
    }
  }

  /** A failure is certain only if nothing that was left unread can define the name. */
  private failure(name: string): 'fails' | 'unknown' {
    const { absent, inputs, cache } = this.context;
    const hasUnreadMember = inputs.some(({ library }) => library.faults.some(({ cause }) => cause === 'unreadable'));
    const plainName = undecorate(name, cache.platform.target).name;
    const isPublicName = /^[a-z]/.test(plainName) && !mayBeInNewerSystem(plainName);
    const unread = notCoveredByTables(absent).filter(
      (each) => !(each === 'c' && isPublicName && cache.platform.isRuntimeInTables),
    );
    return hasUnreadMember || unread.length > 0 ? 'unknown' : 'fails';
  }
}

function isFromShared({ from }: Reference): boolean {
  return from !== undefined && isDynamic(from.library);
}
