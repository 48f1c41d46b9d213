import type { HeaderProblem } from '../../model/declaration.js';
import { TOKEN_COUNT } from '../preprocess/limits.js';
import type { Source } from '../preprocess/source.js';
import { type Dormancy, DormantHeaders } from './dormant-headers.js';
import type { IncludeGraph } from './include-graph.js';
import { isPlainlyCpp } from './plainly-cpp.js';
import { betterOrder } from './reorder.js';
import { type Rejection, UnitBuilder, type UnitSetup } from './unit-builder.js';

/** The translation units of one language, and the headers that are in none of them. */
export interface LanguageUnits {
  units: UnitBuilder[];
  /** Headers that could not be included, each with the reason. */
  unread: Map<Source, HeaderProblem>;
  dormant: Map<Source, Dormancy>;
}

const MOST_REORDERINGS = 3;
/** Each unit reads anew all that its headers include. */
const MOST_UNITS = 16;
const HEADER_NAME = /[\w./+-]+\.h(h|pp|xx)?\b/g;

/** Includes all these headers, in as few units as will hold them. */
export function readUnits(order: Source[], setup: UnitSetup, graph: IncludeGraph): LanguageUnits {
  for (let round = 0; ; round++) {
    const reading = new UnitsReader(setup, graph).read(order);
    const [first] = reading.units;
    const better = first && round < MOST_REORDERINGS ? betterOrder(first, order, graph) : undefined;
    if (!better) return reading;
    order = better;
  }
}

class UnitsReader {
  private readonly units: UnitBuilder[] = [];
  private readonly rejections = new Map<Source, Rejection>();
  private readonly firstUnit: UnitBuilder;
  private readonly dormant: DormantHeaders;

  constructor(
    private readonly setup: UnitSetup,
    graph: IncludeGraph,
  ) {
    this.firstUnit = new UnitBuilder(setup);
    this.dormant = new DormantHeaders(graph, this.firstUnit);
  }

  read(order: Source[]): LanguageUnits {
    // Headers that exclude each other, or that share a guard, end up in units of their own.
    let waiting = order;
    while (waiting.length > 0 && this.hasRoomForUnit()) {
      const unit = this.units.length === 0 ? this.firstUnit : new UnitBuilder(this.setup);
      this.units.push(unit);
      const rejected = waiting.filter((source) => !this.tryInclude(unit, source));
      if (rejected.length === waiting.length) break;
      // A header that asks for its umbrella may be accepted now.
      waiting = rejected.filter((source) => !this.tryInclude(unit, source));
    }
    for (const source of waiting) this.includeDespiteErrors(source);

    return {
      units: this.units.filter((unit) => !unit.isEmpty()),
      unread: new Map(order.flatMap((source) => this.problemOf(source).map((problem) => [source, problem]))),
      dormant: new Map([...this.dormant.found].filter(([source]) => !this.isRead(source))),
    };
  }

  private hasRoomForUnit(): boolean {
    const tokenCount = this.units.reduce((sum, { preprocessor }) => sum + preprocessor.tokens.length, 0);
    return this.units.length < MOST_UNITS && tokenCount < TOKEN_COUNT.most / 4;
  }

  private problemOf(source: Source): HeaderProblem[] {
    if (this.isRead(source) || this.dormant.found.has(source) || this.setup.cppHeaders?.has(source)) return [];
    return [this.rejections.get(source)?.problem ?? sharedGuardProblem(source)];
  }

  private isRead(source: Source): boolean {
    return this.units.some((unit) => unit.hasRead(source));
  }

  /** Includes a header if it fits. False if it should be tried again in another unit. */
  private tryInclude(unit: UnitBuilder, source: Source): boolean {
    if (this.isRead(source) || this.setup.cppHeaders?.has(source)) return true;
    const { dormant } = this;
    if (dormant.found.has(source) || dormant.isForOtherPlatform(source)) return true;
    if (unit.isMaskedByGuard(source)) return dormant.isStopped(source, 'another header has its include guard');
    // Until one header has proved to be C++, this would only slow the reading of a C library.
    const { cppHeaders } = this.setup;
    if (cppHeaders?.size && isPlainlyCpp(source)) {
      cppHeaders.add(source);
      return true;
    }
    const isUnwanted = (start: number): boolean => unit === this.firstUnit && dormant.isUnusable(source, start);
    const rejection = unit.attempt(source, { isUnwanted });
    if (!rejection?.problem || dormant.isStopped(source, `it cannot be included alone (${rejection.problem.message})`))
      return true;
    this.rejections.set(source, rejection);
    return rejection.reason === 'unfit' || this.readAsAdvised(unit, source, rejection.problem);
  }

  /** For `#error Include <k.h> instead`, where k.h was not given. */
  private readAsAdvised(unit: UnitBuilder, source: Source, { subject }: HeaderProblem): boolean {
    return (subject.match(HEADER_NAME) ?? []).some((name) => {
      const umbrella = this.setup.search.find({ name, isQuoted: true }, { source, nextFolder: 0 }, false)?.source;
      return (
        umbrella &&
        umbrella !== source &&
        !unit.preprocessor.hasEntered(umbrella) &&
        !unit.attempt(source, { umbrella })
      );
    });
  }

  /** An `#error` that an absent header may have caused must not cost the audit its declarations. */
  private includeDespiteErrors(source: Source): void {
    if (this.isRead(source) || this.rejections.get(source)?.reason !== 'doubtful-error') return;
    const rejection = this.firstUnit.attempt(source, { toleratesErrors: true });
    if (rejection) this.rejections.set(source, rejection);
  }
}

function sharedGuardProblem(source: Source): HeaderProblem {
  const message = 'another header has the same include guard';
  return { cause: 'bad-directive', subject: '#ifndef', message, place: source.placeAt(0) };
}
