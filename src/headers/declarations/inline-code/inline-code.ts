/** Answers questions about the code in headers. Nothing is indexed until one is asked, and most audits ask none. */
import { addTo, groupBy, lazy, memoize } from '../../../model/collections.js';
import type { HeaderFile, SourcePlace } from '../../../model/declaration.js';
import type { CodeItem, InlineCode, TemplateMember, Use } from '../../../model/inline-code.js';
import { definesIn } from '../../../model/source-text.js';
import type { TranslationUnit } from '../../unit.js';
import { sourceOf } from '../source.js';
import { Outline, type OutlineItem } from './outline.js';
import { probesIn, withoutProbes } from './probes.js';
import { membersAmong } from './template-members.js';
import { UseFinder } from './uses.js';

export function inlineCodeOf(units: readonly TranslationUnit[], files: readonly HeaderFile[]): InlineCode {
  const codes = lazy(() => units.map((unit) => new UnitCode(unit)));
  const macros = lazy(() => macrosByWord(files));
  const probes = lazy(() => {
    const byName = new Map<string, string[]>();
    for (const { path, text } of files) probesIn(text).forEach((name) => addTo(byName, name, path));
    return byName;
  });
  const foreignProbes = lazy(() => [...new Set(units.flatMap((unit) => unit.foreignTexts()))].map(probesIn));
  const heirs = lazy(() => {
    const bases = codes().flatMap(({ outline }) => [...outline.bases.values()].flat());
    return groupBy(bases, ({ name }) => name);
  });

  const usesInMacros = (scope: readonly string[], name: string): Use[] =>
    (macros().get([...scope.slice(-1), name].join('::')) ?? []).flatMap((macro) => {
      const place = units.map((unit) => unit.findMacro(macro)?.place).find(Boolean);
      if (!place || macro === name) return [];
      return { user: { scope: [], name: macro, place: () => place }, isCertain: true, argumentCount: 'any' as const };
    });

  return {
    usesOf: (scope, name) => [...codes().flatMap((code) => code.usesOf(scope, name)), ...usesInMacros(scope, name)],
    filesProbing: (name) => probes().get(name) ?? [],
    isProbedElsewhere: (name) => foreignProbes().some((names) => names.has(name)),
    membersOfTemplate: (path) =>
      codes()
        .map((code) => code.membersOfTemplate(path))
        .find(Boolean),
    heirsOf: (name) => (heirs().get(name) ?? []).filter(({ isPublic }) => isPublic).map(({ heir }) => heir),
  };
}

class UnitCode {
  readonly outline: Outline;
  private readonly finder = lazy(() => new UseFinder(this.outline));
  private readonly uses = new Map<string, ReturnType<UseFinder['usesOf']>>();
  private readonly byScope = lazy(() => groupBy(this.outline.items, ({ scope }) => scope.at(-1)));

  constructor(private readonly unit: TranslationUnit) {
    this.outline = new Outline(sourceOf(unit));
  }

  usesOf(scope: readonly string[], name: string): Use[] {
    if (!this.uses.has(name)) this.uses.set(name, this.finder().usesOf(name));
    const mayBeTemplate = this.finder().hasTemplate(scope, name);
    return this.uses
      .get(name)!
      .filter(({ holder }) => !holder || (holder.length === 0 ? scope.length === 0 : endsWith(scope, holder)))
      .map(({ item, holder, argumentCount }) => ({
        user: this.itemOf(item),
        argumentCount,
        isCertain: !!holder,
        mayBeTemplate,
      }));
  }

  membersOfTemplate(path: readonly string[]): TemplateMember[] | undefined {
    const items = this.byScope().get(path.at(-1)) ?? [];
    const isInside = ({ scope, isInClassTemplate }: OutlineItem): boolean =>
      !!isInClassTemplate && endsWith(path, scope);
    if (!items.some(isInside)) return undefined;
    return membersAmong(items, this.outline)
      .filter(({ item }) => isInside(item))
      .map(({ item, ...member }) => ({ ...member, place: () => this.placeOf(item) }));
  }

  /** A member that is defined outside its class has the access of its declaration. */
  private readonly itemOf = memoize((item: OutlineItem): CodeItem => {
    const { scope, name } = item;
    const declared = item.access
      ? item
      : this.finder()
          .declaredIn(scope, name)
          .find((other) => other.access);
    const isPrivate = declared?.access === 'private' || declared?.isInPrivateClass;
    return { scope, name, isPrivate, place: () => this.placeOf(item) };
  });

  /** The halves of a split `>>` have no place. */
  private placeOf({ index, statement: { start } }: OutlineItem): SourcePlace {
    const { source } = this.outline;
    return this.unit.placeOf(source.tokens[index > start && source.text(index) !== '>' ? index : start]!);
  }
}

function endsWith(path: readonly string[], end: readonly string[]): boolean {
  return end.every((name, at) => name === path[path.length - end.length + at]);
}

/** The macros that evaluate each word. A qualified name is listed with its last qualifier. */
function macrosByWord(files: readonly HeaderFile[]): Map<string, string[]> {
  const byWord = new Map<string, string[]>();
  for (const { text } of files) {
    for (const { name: macro, rest } of definesIn(text)) {
      const code = withoutProbes(rest.replace(/"[^"]*"|\/\*.*?(?:\*\/|$)|\/\/.*/gm, ''));
      for (const [name] of code.matchAll(/(?<![\w.>])[A-Za-z_][\w:]*/g))
        addTo(byWord, name.split('::').filter(Boolean).slice(-2).join('::'), macro);
    }
  }
  return byWord;
}
