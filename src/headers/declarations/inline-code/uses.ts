/** Finds where a unit's code uses a name, and in which class or namespace a compiler would find that name. */
import { addTo, firstIndexWhere, groupBy, memoize } from '../../../model/collections.js';
import type { Source } from '../source.js';
import type { Outline, OutlineItem } from './outline.js';
import { PROBING_KEYWORDS } from './probes.js';

export interface UnitUse {
  item: OutlineItem;
  /** The end of the qualified name of the scope that declares it. Absent if the type of its object is not known. */
  holder: readonly string[] | undefined;
  argumentCount: number | undefined;
}

/** How far before a variable's name its type is looked for: `const std::unique_ptr<k::Impl> &`. */
const LONGEST_TYPE = 12;
const UNEVALUATED = new Set([...PROBING_KEYWORDS, 'noexcept', 'alignof', 'static_assert', '_Static_assert']);
const BEFORE_EXPRESSION = /^(return|else|do|throw|new|delete|case|co_return|co_await|co_yield|and|or|not)$/;

export class UseFinder {
  private readonly source: Source;
  /** The indexes of each name's tokens in code, outside `sizeof`, `decltype` and the like. */
  private readonly occurrences = new Map<string, number[]>();
  private readonly byName: Map<string, OutlineItem[]>;
  private readonly byScope = memoize((items: OutlineItem[]) => groupBy(items, ({ scope }) => scope.at(-1) ?? ''));

  constructor(private readonly outline: Outline) {
    const source = (this.source = outline.source);
    for (const item of outline.items) {
      const { next } = item.statement;
      const code = this.startOfCode(item);
      for (let index = code; index < next; index++) {
        if (!source.isIdentifier(index)) continue;
        const text = source.text(index);
        if (source.text(index + 1) === '(' && UNEVALUATED.has(text)) index = source.after(index + 1) - 1;
        else addTo(this.occurrences, text, index);
      }
    }
    this.byName = groupBy(outline.items, ({ name }) => name);
  }

  usesOf(name: string): UnitUse[] {
    const { items } = this.outline;
    return (this.occurrences.get(name) ?? []).flatMap((index) => {
      const item = items[firstIndexWhere(items.length, (at) => items[at]!.statement.next > index)];
      return this.useAt(index, item!) ?? [];
    });
  }

  hasTemplate(scope: readonly string[], name: string): boolean {
    return this.declaredIn(scope, name).some(({ isTemplate }) => isTemplate);
  }

  /** The items of this name in the scopes that end as this one does. */
  declaredIn(scope: readonly string[], name: string): OutlineItem[] {
    const namesakes = this.byName.get(name);
    return (namesakes && this.byScope(namesakes).get(scope.at(-1) ?? '')) ?? [];
  }

  /** Its body, or its first initializer or default argument. */
  private startOfCode({ statement: { start, end } }: OutlineItem): number {
    if (this.source.text(start) === 'using') return end;
    let index = start;
    while (index < end && this.source.text(index) !== '=' && this.source.text(index) !== '{') index++;
    return index;
  }

  private useAt(index: number, item: OutlineItem): UnitUse | undefined {
    const { source } = this;
    const name = source.text(index);
    const previous = source.text(index - 1);
    const argumentCount = this.argumentCountAt(index);
    if (previous === '.' || previous === '->') {
      const classes = source.text(index - 2) === 'this' ? item.scope.slice(-1) : this.typeWordsOf(index - 2, item);
      return { item, holder: this.holderAmong(classes, name), argumentCount };
    }
    const isQualified = previous === '::' && (source.isIdentifier(index - 2) || source.text(index - 2) === '>');
    const start = isQualified && !BEFORE_EXPRESSION.test(source.text(index - 2)) ? index - 2 : index;
    // A constructor is found in its own class.
    const holder =
      (start < index ? this.holderAmong([source.text(start)], name) : this.holderAround(item, name)) ??
      this.holderAmong([name], name);
    return holder && { item, holder, argumentCount };
  }

  /** `f(a)` and `F{a}` have one, and so has the constructor in `F name(a)`. */
  private argumentCountAt(index: number): number | undefined {
    const { source } = this;
    const open = source.isIdentifier(index + 1) ? index + 2 : index + 1;
    if (open > index + 1 && source.text(open) === ';') return 0;
    return /^[({]$/.test(source.text(open)) ? source.splitAtCommas(source.inside(open)).length : undefined;
  }

  private holderAround(item: OutlineItem, name: string): readonly string[] | undefined {
    if (this.localDeclaration(name, item) !== undefined) return undefined;
    const { scope } = item;
    for (let length = scope.length; length >= 0; length--) {
      const last = scope[length - 1] ?? '';
      const holder = this.holderAmong([last], name);
      if (holder) return holder[0] === last ? scope.slice(0, length) : holder;
    }
    return undefined;
  }

  /** The first of these scopes, or of their bases, that declares the name. */
  private holderAmong(scopes: readonly string[], name: string): [string] | undefined {
    const reached = new Set(scopes);
    for (const scope of reached) {
      if (this.declaredIn([scope], name).length > 0) return [scope];
      this.outline.bases.get(scope)?.forEach((base) => reached.add(base.name));
    }
    return undefined;
  }

  /** The index at which the item declares a parameter or a local variable of this name. */
  private localDeclaration(name: string, { statement, index: own }: OutlineItem): number | undefined {
    const { source } = this;
    const indexes = this.occurrences.get(name) ?? [];
    let first: number | undefined = own + 1;
    while (first < statement.end && source.text(first) !== name) first++;
    if (first >= statement.end) first = indexes[firstIndexWhere(indexes.length, (at) => indexes[at]! >= statement.end)];
    if (first === undefined || first >= statement.next) return undefined;
    const previous = source.text(first - 1);
    if (source.isIdentifier(first - 1)) return BEFORE_EXPRESSION.test(previous) ? undefined : first;
    const followsType = /^(\*|&&?|>)$/.test(previous) && /^[\w>*]/.test(source.text(first - 2));
    const isDeclarator = first < statement.end || /^[=;:]$/.test(source.text(first + 1));
    return followsType && isDeclarator && !BEFORE_EXPRESSION.test(source.text(first - 2)) ? first : undefined;
  }

  /** The names in the type of the variable, or of the call, that ends at this token. */
  private typeWordsOf(last: number, item: OutlineItem): string[] {
    const { source } = this;
    let index = last;
    if (source.text(last) === ')') {
      index = last - 2;
      while (index > last - LONGEST_TYPE && source.after(index + 1) !== last + 1) index--;
    }
    const name = source.text(index);
    const holder = this.holderAround(item, name);
    const declaration = this.localDeclaration(name, item) ?? (holder && this.declaredIn(holder, name)[0]!.index);
    const words = index < last ? [name] : [];
    if (declaration === undefined) return words;
    for (let at = declaration - 1; at >= declaration - LONGEST_TYPE; at--) {
      if (/^[(,;:{}]$/.test(source.text(at))) break;
      if (source.isIdentifier(at)) words.push(source.text(at));
    }
    return words;
  }
}
