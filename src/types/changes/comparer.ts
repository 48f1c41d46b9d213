/** `compare` with definitions: each pair of named types is compared once, and a difference is blamed on the innermost. */
import type { Language } from '../../model/declaration.js';
import type { Type, TypeDefinition } from '../../model/type.js';
import type { ComparedType, TypeChange, TypeDifference } from '../../model/type-change.js';
import { type AbiOptions, byAbi } from '../compare-abi.js';
import { ALIKE, type Comparison, compareParts, DIFFERENT, type Mode, SAME, UNKNOWN, within } from '../compare.js';
import { familiarType } from '../familiar.js';
import { definitionOf } from '../layout/extent.js';
import { unqualified } from '../parts.js';
import { blameInnermost } from './blame.js';
import { compareDefinitions } from './definitions.js';
import type { ConstantLookup } from './enumerators.js';
import { type HiddenTest, isSealed, MOST_NESTING } from './members.js';
import { callbackOf, PairMap, typedefNamesOf } from './naming.js';

export interface ComparerOptions extends Pick<AbiOptions, 'target' | 'isRenamed'> {
  /** Whether the library's users see this definition. Others count only by their size, and only if held by value. */
  isPublic?(definition: TypeDefinition, side: 'left' | 'right'): boolean;
  findConstant?: ConstantLookup;
  isHidden?: HiddenTest;
}

/**
 * Two public types of one name are counterparts. Wherever they meet they count as the same, and are put on a list to be
 * compared on their own, so no circle of pointers is ever followed.
 */
export class TypeComparer {
  /** The public types of the left side that are opaque on the right. */
  readonly undefinedOnRight = new Set<string>();
  private readonly pairs: TypeChange[] = [];
  private readonly pairOf = new PairMap<TypeChange>();
  private readonly strangers = new PairMap<TypeDifference[]>();
  private depth = 0;
  private readonly modes: Record<Language | 'member', Mode>;

  constructor(private readonly options: ComparerOptions) {
    const modeFor = (language: Language, isMember: boolean): Mode =>
      byAbi({ ...options, language, byDefinition: (left, right, mode) => this.settle(left, right, mode, isMember) });
    // No symbol holds the type of a member, so its name counts for as little as in C.
    this.modes = { c: modeFor('c', false), 'c++': modeFor('c++', false), member: modeFor('c', true) };
  }

  /** The mode in which to `compare` the types of a function or variable. */
  mode(language: Language): Mode {
    return this.modes[language];
  }

  /** Adds counterparts that no declaration may lead to. */
  pair(left: ComparedType, right: ComparedType): void {
    if (this.pairOf.get(left, right)) return;
    const pair = { left, right, differences: [], displaced: [] };
    this.pairOf.set(left, right, pair);
    this.pairs.push(pair);
  }

  /** Compares all the counterparts that were met, and those that they lead to. Call it once, at the end. */
  finish(): TypeChange[] {
    // The list grows while it is walked.
    for (const pair of this.pairs) pair.differences = this.differencesOf(pair.left, pair.right);
    blameInnermost(this.pairs, this.options.target, this.pairOf);
    return this.pairs;
  }

  private differencesOf(left: ComparedType, right: ComparedType): TypeDifference[] {
    const mode = this.modes.member;
    if (left.kind !== 'callback' && right.kind !== 'callback')
      return compareDefinitions(left, right, { ...this.options, mode });
    if (left.kind !== 'callback' || right.kind !== 'callback') return [];
    const [before, after] = [left, right].map(({ type }) => ('to' in type ? type.to : type));
    if (mode(before!, after!).likeness !== 'different') return [];
    return [{ aspect: 'type', left: familiarType(left.type), right: familiarType(right.type), effect: 'break' }];
  }

  private settle(left: Type, right: Type, mode: Mode, isMember: boolean): Comparison | undefined {
    if (isMember) {
      const [before, after] = [callbackOf(left), callbackOf(right)];
      if (before && before.name === after?.name) {
        this.pair(before, after);
        return SAME;
      }
    }
    const [before, after] = [unqualified(left), unqualified(right)];
    if (before.kind === 'named' && after.kind === 'named') return this.compareHeld(left, right, mode);
    if ('to' in before && before.kind === after.kind && before.kind !== 'member-pointer')
      return this.compareTargets(before.to, after.to, sharesTypedef(left, right), mode);
    return undefined;
  }

  /** Two named types, by value. */
  private compareHeld(left: Type, right: Type, mode: Mode): Comparison | undefined {
    const [before, after] = [definitionOf(left), definitionOf(right)];
    if (!before || !after) return undefined;
    const isOneType = this.isOneType(left, right);
    if (isOneType && this.arePublic(before, after)) {
      this.pair(before, after);
      return SAME;
    }
    if (before.size === undefined || after.size === undefined) return isOneType ? undefined : UNKNOWN;
    if (before.size !== after.size) return DIFFERENT;
    if (isOneType || isSealed(before) || isSealed(after)) {
      // Another library's template may hold public types.
      const byArguments = compareInstances(left, right, mode) ?? UNKNOWN;
      return isOneType ? SAME : byArguments;
    }
    const effects = this.compareStrangers(before, after).map(({ effect }) => effect);
    if (effects.every((effect) => effect === 'addition')) return SAME;
    if (before.kind === 'enum' && after.kind === 'enum' && before.name !== '') return ALIKE;
    return effects.includes('break') || effects.includes('argument') ? DIFFERENT : UNKNOWN;
  }

  /** What two pointers or references lead to. */
  private compareTargets(left: Type, right: Type, isOneHandle: boolean, mode: Mode): Comparison | undefined {
    if (unqualified(left).kind !== 'named' || unqualified(right).kind !== 'named') return undefined;
    const [before, after] = [definitionOf(left), definitionOf(right)];
    const arePublic = before && after && this.arePublic(before, after);
    if (isOneHandle || this.isOneType(left, right)) {
      if (arePublic) this.pair(before, after);
      else compareInstances(left, right, mode);
      if (before?.name && !after && this.options.isPublic?.(before, 'left')) this.undefinedOnRight.add(before.name);
      return before || after ? SAME : undefined;
    }
    if (!arePublic || before.kind === 'enum' || after.kind === 'enum') return undefined;
    // A pointer to a struct is also one to its first member, and so to a shorter struct that it begins with.
    const ways = [this.compareStrangers(before, after), this.compareStrangers(after, before)];
    if (ways.every((differences) => differences.length === 0)) return SAME;
    const isOther = ways.every((differences) => differences.some(({ effect }) => effect === 'break'));
    return within('target', isOther ? DIFFERENT : ALIKE);
  }

  /** Types of different names, by their bytes. While they are being compared they pass for the same. */
  private compareStrangers(left: TypeDefinition, right: TypeDefinition): TypeDifference[] {
    if (this.depth >= MOST_NESTING) return [{ aspect: 'type', effect: 'doubt' }];
    const known = this.strangers.get(left, right);
    if (known) return known;
    this.strangers.set(left, right, []);
    this.depth++;
    const differences = this.differencesOf(left, right);
    this.depth--;
    this.strangers.set(left, right, differences);
    return differences;
  }

  private isOneType(left: Type, right: Type): boolean {
    const [before, after] = [unqualified(left), unqualified(right)];
    const name = definitionOf(before)?.name ?? familiarType(before);
    if (name !== '' && (name === definitionOf(after)?.name || familiarType(before) === familiarType(after)))
      return true;
    return sharesTypedef(left, right) || Boolean(this.options.isRenamed?.(before, after));
  }

  private arePublic(left: TypeDefinition, right: TypeDefinition): boolean {
    const { isPublic } = this.options;
    return !isPublic || (isPublic(left, 'left') && isPublic(right, 'right'));
  }
}

function sharesTypedef(left: Type, right: Type): boolean {
  const names = typedefNamesOf(left);
  return names.length > 0 && typedefNamesOf(right).some((name) => names.includes(name));
}

/** Nothing unless both are instances of one template. */
function compareInstances(left: Type, right: Type, mode: Mode): Comparison | undefined {
  const [before, after] = [unqualified(left), unqualified(right)];
  const [first, second] = [before, after].map((type) => (type.kind === 'named' ? type.path.at(-1) : undefined));
  const isOneTemplate = first?.templateArguments && second?.templateArguments && first.name === second.name;
  return isOneTemplate ? compareParts(before, after, mode) : undefined;
}
