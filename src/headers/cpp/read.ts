/**
 * From preprocessed C++ to what it promises.
 *
 * blocks.ts walks the tokens and splits them into declarations, without ever looking into a function's body. Each
 * declaration is boiled down (words.ts), parsed by tree-sitter (shapes.ts, declarators.ts), and its types looked up in
 * the scopes built so far (resolve.ts). The standard library's types come from a built-in description.
 */
import { groupBy, lazy } from '../../model/collections.js';
import type { CppClass, CppInterface } from '../../model/cpp-interface.js';
import type { Declaration, HeaderProblem, SourcePlace } from '../../model/declaration.js';
import { applyPragmas } from '../attributes.js';
import type { TranslationUnit } from '../unit.js';
import { readBlock } from './blocks.js';
import { Collector, keyOf } from './collector.js';
import type { Context, Reading } from './context.js';
import { HeaderView } from './header-view.js';
import { Scope } from './scope.js';
import { ShapeParser } from './shapes.js';
import { Source } from './source.js';
import { standardLibraryOf } from './standard-library.js';

export interface CppHeaders {
  declarations: Declaration[];
  problems: HeaderProblem[];
  cpp: CppInterface;
}

export function readCppUnits(units: readonly TranslationUnit[]): CppHeaders {
  const parser = new ShapeParser();
  const rereadings = new Map<Declaration, () => Declaration | undefined>();
  const collectors = units.map((unit) => {
    const source = new Source(unit.tokens);
    const collector = readUnit(unit, source, parser, 'quick');
    const thorough = lazy(() => readUnit(unit, source, parser, 'thorough'));
    for (const [index, declaration] of collector.byIndex) {
      if (!rereadings.has(declaration)) rereadings.set(declaration, () => thorough().byIndex.get(index));
    }
    return collector;
  });

  const originals = mergeDeclarations(collectors.flatMap(({ declarations }) => declarations));
  const classes = firstOfEach(
    collectors.flatMap((collector) => collector.classes),
    ({ name }) => name,
  );
  const problems = collectors.flatMap((collector) => collector.problems);
  return {
    declarations: [...new Set(originals.values())],
    problems: firstOfEach(problems, ({ place, subject }) => placeKey(place) + subject),
    cpp: {
      classes: classes.map((each) => withOriginalMembers(each, originals)),
      privateClasses: new Set(collectors.flatMap(({ privateClasses }) => [...privateClasses])),
      isUsedInline: (name) => collectors.some((collector) => collector.namesUsedInline().has(name)),
      reread: (declaration) => rereadings.get(declaration)?.() ?? declaration,
    },
  };
}

/**
 * The quick reading takes each header as it stands alone, and knows no other library's types but the standard ones.
 * The thorough one is the unit as a compiler sees it.
 */
function readUnit(unit: TranslationUnit, own: Source, parser: ShapeParser, care: 'quick' | 'thorough'): Collector {
  const reading: Reading = {
    parser,
    readBlock,
    foreignCNames: new Set(),
    instantiationDepth: 0,
    instantiatedTokens: 0,
  };
  const scope = new Scope('namespace', [], undefined, care === 'quick' ? new HeaderView(unit) : undefined);
  const read = (source: Source, how?: Partial<Context>): void =>
    readBlock({ start: 0, end: source.tokens.length }, { reading, source, scope, linkage: 'c++', depth: 0, ...how });

  const collector = new Collector(unit, own);
  read(new Source(standardLibraryOf(unit)), { isBuiltIn: true });
  if (care === 'thorough') read(new Source(unit.foreignTokens()));
  read(own, { collector });
  applyPragmas(collector.declarations, own.lifted.pragmas);
  return collector;
}

/** Maps each declaration to the first of the same thing. A header may be in several units, and know more in some. */
function mergeDeclarations(declarations: readonly Declaration[]): Map<Declaration, Declaration> {
  const byKey = new Map<string, Declaration>();
  const originals = new Map<Declaration, Declaration>();
  for (const declaration of declarations) {
    const { cpp, name, place, form } = declaration;
    const keys = cpp ? [`c++ ${keyOf(cpp)}`, `${placeKey(place)} ${cpp.text}`] : [`c ${name}`];
    const original = byKey.get(keys[0]!) ?? byKey.get(keys.at(-1)!) ?? declaration;
    if (original.form === 'declared') original.form = form;
    for (const key of keys) byKey.set(key, original);
    originals.set(declaration, original);
  }
  return originals;
}

function withOriginalMembers(record: CppClass, originals: Map<Declaration, Declaration>): CppClass {
  const { name, path, place, isPrivate, isFinal, members, keyFunction } = record;
  const originalOf = (member: Declaration): Declaration => originals.get(member)!;
  return {
    name,
    path,
    place,
    isPrivate,
    isFinal,
    members: members.map(originalOf),
    keyFunction: keyFunction && originalOf(keyFunction),
  };
}

function firstOfEach<Value>(values: readonly Value[], keyOfValue: (value: Value) => string): Value[] {
  return [...groupBy(values, keyOfValue).values()].map(([first]) => first!);
}

function placeKey({ file, line, column }: SourcePlace): string {
  return `${file}:${line}:${column}`;
}
