// Why users cannot, or need not, include a header by themselves.
import { addTo } from '../../model/collections.js';
import { fileNameOf } from '../../model/phrases.js';
import { codeOf, definePattern, macrosIn, wordsIn } from '../../model/source-text.js';
import { conditionOf } from '../preprocess/branch.js';
import type { Source } from '../preprocess/source.js';
import type { PpToken } from '../preprocess/token.js';
import { rawTokensOf } from './header-shape.js';
import type { IncludeGraph } from './include-graph.js';
import { type OutlineItem, outlineOf } from './outline.js';
import { type SkippedBranches, skippedTextOf } from './skipped-branches.js';
import type { UnitBuilder } from './unit-builder.js';

export const ONLY_BODIES = 'it only holds the bodies of functions that another header declares';
/** Among many bodies, a stray prototype is one that they need: a Windows function, declared so as to avoid windows.h. */
const BODIES_FOR_EACH_STRAY = 10;

export class HeaderObstacles {
  /** What the unit has declared, by unqualified names, and how many of its tokens that covers. */
  private readonly prototypes = new Set<string>();
  private readonly types = new Map<string, OutlineItem[]>();
  private outlined = 0;

  constructor(
    private readonly graph: IncludeGraph,
    private readonly unit: UnitBuilder,
    private readonly skipped: SkippedBranches,
  ) {}

  /** As a clause, for a header that has just been included and has given the unit's tokens from `start` on. */
  find(source: Source, start: number): string | undefined {
    this.outlineUnit(start);
    const items = [...outlineOf(this.unit.preprocessor.tokens, start)];
    const own = items.filter(({ name }) => name.site.source === source);
    const included = items.filter(({ name }) => name.site.source !== source);
    const others = new Set(namesOf(included, 'prototype'));
    const isDeclaredElsewhere = (name: string): boolean => this.prototypes.has(name) || others.has(name);
    if (this.holdsBodiesForOthers(source, own, isDeclaredElsewhere)) return ONLY_BODIES;
    // If the library was built with the feature, users get it by including the header after its umbrella.
    const { linkage, withOptionalHeaders } = this.unit.setup;
    const isBuilt = namesOf(own, 'prototype').some((name) => !isDeclaredElsewhere(name) && linkage?.linkageOf(name));
    return this.redefinition(own) ?? (isBuilt || withOptionalHeaders ? undefined : this.lackingName(source, items));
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
    const words = new Set(this.graph.includersOf(source).flatMap(({ from }) => wordsIn(codeOf(from.text))));
    return [...bodies].some((name) => isDeclaredElsewhere(name) || words.has(name));
  }

  /** The alternative to a header that is included defines the same types. */
  private redefinition(items: readonly OutlineItem[]): string | undefined {
    for (const { kind, name, scope } of items) {
      const earlier = this.types.get(name.text)?.find((other) => other.kind === 'type' && other.scope === scope);
      if (kind === 'type' && earlier)
        return `it defines ${name.text}, as ${fileNameOf(earlier.name.site.source.path)} does`;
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
      const definition = definePattern([name]);
      return [...reached].some(({ text }) => definition.test(text)) ? undefined : provider;
    };
    const typeProvider = (name: string): Source | undefined => {
      const providers = declared.has(name) ? [] : (this.types.get(name) ?? []).map((item) => item.name.site.source);
      return providers.some((provider) => reached.has(provider)) ? undefined : providers[0];
    };

    const tokens = rawTokensOf(source);
    const guards = this.skipped.in(source).filter((branch) => /^\s*#\s*error\b/.test(skippedTextOf(branch)));
    const words = [
      ...guards.flatMap((branch) => macrosIn(conditionOf(branch))),
      ...tokens.flatMap(({ kind, text }) => (kind === 'identifier' ? text : [])),
    ];
    const typeNames = new Set(tokens.flatMap(({ text }, index) => (isInTypePosition(tokens, index) ? text : [])));
    for (const word of new Set(words)) {
      const provider = macroProvider(word) ?? (typeNames.has(word) ? typeProvider(word) : undefined);
      if (provider) return `it needs ${word} from ${fileNameOf(provider.path)}, which it does not include`;
    }
    return undefined;
  }
}

function namesOf(items: readonly OutlineItem[], wanted: OutlineItem['kind']): string[] {
  return items.flatMap(({ kind, name }) => (kind === wanted ? name.text : []));
}

/** `struct k *` declares its own type. */
function isInTypePosition(tokens: readonly PpToken[], index: number): boolean {
  const next = tokens[index + 1];
  const isBeforeDeclarator = next?.kind === 'identifier' || next?.text === '*' || next?.text === '&';
  return isBeforeDeclarator && !/^(struct|class|union|enum|\.|->)$/.test(tokens[index - 1]?.text ?? '');
}
