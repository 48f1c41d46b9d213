// A header is dormant if every include of it is in a branch that is off, and users cannot or need not include it
// themselves. It then neither declares nor defines anything.
import { addTo } from '../../model/collections.js';
import { fileNameOf } from '../../model/phrases.js';
import { codeOf } from '../../model/source-text.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Source } from '../preprocess/source.js';
import type { Branch, PpToken } from '../preprocess/token.js';
import { rawTokensOf } from './header-shape.js';
import type { IncludeEdge, IncludeGraph } from './include-graph.js';
import { type OutlineItem, outlineOf } from './outline.js';
import { SkippedBranches, skippedTextOf } from './skipped-branches.js';
import type { UnitBuilder } from './unit-builder.js';

export interface Dormancy {
  /** The branch that keeps the header out. */
  branch: Branch;
  /** Why users do not include it themselves, as a clause. */
  obstacle: string;
}

const ONLY_BODIES = 'it only holds the bodies of functions that another header declares';

/** Tests headers against the unit in which their includers were read. */
export class DormantHeaders {
  readonly found = new Map<Source, Dormancy>();
  private readonly skipped: SkippedBranches;
  /** What the unit has declared, by unqualified names, and how many of its tokens that covers. */
  private readonly prototypes = new Set<string>();
  private readonly types = new Map<string, OutlineItem[]>();
  private outlined = 0;

  constructor(
    private readonly graph: IncludeGraph,
    private readonly unit: UnitBuilder,
  ) {
    this.skipped = new SkippedBranches(unit.preprocessor);
  }

  /** The test that needs no reading. */
  isForOtherPlatform(source: Source): boolean {
    return this.test(source, (branches) =>
      branches.every((branch) => this.skipped.isDecidedByTarget(branch)) ? 'it is for another platform' : undefined,
    );
  }

  /** The test of a header that has just been included, and has given the unit's tokens from `start` on. */
  isUnusable(source: Source, start: number): boolean {
    return this.test(source, () => {
      const items = [...outlineOf(this.unit.preprocessor.tokens, start)];
      const own = items.filter(({ name }) => name.site.source === source);
      this.outlineUnit(start);
      const others = new Set(
        namesOf(
          items.filter(({ name }) => name.site.source !== source),
          'prototype',
        ),
      );
      const isDeclaredElsewhere = (name: string): boolean => this.prototypes.has(name) || others.has(name);
      if (this.holdsBodiesForOthers(source, own, isDeclaredElsewhere)) return ONLY_BODIES;
      // If the library was built with the feature, users get it by including the header after its umbrella.
      const { linkage } = this.unit.setup;
      const isBuilt = namesOf(own, 'prototype').some((name) => !isDeclaredElsewhere(name) && linkage?.linkageOf(name));
      return this.redefinition(own) ?? (isBuilt ? undefined : this.lackingName(source, items));
    });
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

  private outlineUnit(end: number): void {
    for (const item of outlineOf(this.unit.preprocessor.tokens, this.outlined, end)) {
      if (item.kind === 'prototype') this.prototypes.add(item.name.text);
      else if (item.kind !== 'body') addTo(this.types, item.name.text, item);
    }
    this.outlined = end;
  }

  private holdsBodiesForOthers(
    source: Source,
    items: OutlineItem[],
    isDeclaredElsewhere: (name: string) => boolean,
  ): boolean {
    const bodies = new Set(namesOf(items, 'body'));
    const strays = namesOf(items, 'prototype').filter((name) => !bodies.has(name));
    if (strays.length * BODIES_FOR_EACH_STRAY > bodies.size) return false;
    // The outline has no templates, so the includers' words are asked too.
    const words = new Set(this.graph.includersOf(source).flatMap(({ from }) => codeOf(from.text).match(/\w+/g) ?? []));
    return [...bodies].some((name) => isDeclaredElsewhere(name) || words.has(name));
  }

  /** The alternative to a header that is included defines the same types. */
  private redefinition(items: readonly OutlineItem[]): string | undefined {
    for (const { kind, name, scope } of items) {
      const earlier = this.types.get(name.text)?.find((other) => other.kind === 'type' && other.scope === scope);
      if (kind === 'type' && earlier) return `it defines ${name.text}, as ${nameOf(earlier.name.site.source)} does`;
    }
    return undefined;
  }

  /** A macro or a type that it needs from an own header which it does not include. */
  private lackingName(source: Source, items: readonly OutlineItem[]): string | undefined {
    const { reach, preprocessor } = this.unit;
    const reached = reach.closureOf(source);
    const declared = new Set(items.map(({ name }) => name.text));
    const macroProvider = (name: string): Source | undefined => {
      const provider = preprocessor.macros.get(name)?.site.source;
      if (!provider?.isOwn || reached.has(provider)) return undefined;
      const definition = new RegExp(`#\\s*define\\s+${name.replaceAll('$', '\\$')}\\b`);
      return [...reached].some(({ text }) => definition.test(text)) ? undefined : provider;
    };
    const typeProvider = (name: string): Source | undefined => {
      const providers = declared.has(name) ? [] : (this.types.get(name) ?? []).map((item) => item.name.site.source);
      return providers.some((provider) => reached.has(provider)) ? undefined : providers[0];
    };

    const tokens = rawTokensOf(source);
    const guards = this.skipped.in(source).filter((branch) => /^\s*#\s*error\b/.test(skippedTextOf(branch)));
    const words = [
      ...guards.flatMap((branch) => conditionOf(branch).text.match(/\w+/g)!),
      ...tokens.flatMap(({ kind, text }) => (kind === 'identifier' ? text : [])),
    ];
    const typeNames = new Set(tokens.flatMap(({ text }, index) => (isInTypePosition(tokens, index) ? text : [])));
    for (const word of new Set(words)) {
      const provider = macroProvider(word) ?? (typeNames.has(word) ? typeProvider(word) : undefined);
      if (provider) return `it needs ${word} from ${nameOf(provider)}, which it does not include`;
    }
    return undefined;
  }
}

/** Among many bodies, a stray prototype is one that they need: a Windows function, declared so as to avoid windows.h. */
const BODIES_FOR_EACH_STRAY = 10;

function namesOf(items: readonly OutlineItem[], wanted: OutlineItem['kind']): string[] {
  return items.flatMap(({ kind, name }) => (kind === wanted ? name.text : []));
}

/** `struct k *` declares its own type. */
function isInTypePosition(tokens: readonly PpToken[], index: number): boolean {
  const next = tokens[index + 1];
  const isBeforeDeclarator = next?.kind === 'identifier' || next?.text === '*' || next?.text === '&';
  return isBeforeDeclarator && !/^(struct|class|union|enum|\.|->)$/.test(tokens[index - 1]?.text ?? '');
}

function nameOf({ path }: Source): string {
  return fileNameOf(path);
}
