/**
 * From preprocessed C++ to its declarations.
 *
 * blocks.ts walks the tokens and splits them into declarations, without ever looking into a function's body. Each
 * declaration is reduced to words (words.ts), parsed by tree-sitter (syntax.ts, ../declarators.ts), and its types looked up in
 * the scopes built so far (resolve.ts). The standard library's types come from a built-in description.
 */
import { lazy } from '../../../model/collections.js';
import type { CppInterface, Declaration, HeaderProblem } from '../../../model/declaration.js';
import type { TypeDefinition } from '../../../model/type.js';
import { dataModelOf } from '../constants.js';
import { applyPragmas } from '../attributes.js';
import type { ForeignPart, TranslationUnit } from '../../unit.js';
import { allAbiTagsOf } from './abi-tags.js';
import { readBlock } from './blocks.js';
import { Collector } from './collector.js';
import type { Context, Reading } from './context.js';
import { HeaderView } from './header-view.js';
import { LayoutReading } from './layout/layout-reading.js';
import { mergeUnits } from './merge-units.js';
import { rereader } from './reread.js';
import { type Layouts, Scope } from './scope.js';
import { ShapeParser } from '../shapes.js';
import { Source, sourceOf } from '../source.js';
import { standardLibraryOf } from './standard-library.js';
import { CPP_SYNTAX } from './syntax.js';

export interface CppHeaders {
  declarations: Declaration[];
  problems: HeaderProblem[];
  types(): TypeDefinition[];
  cpp: CppInterface;
}

export function readCppUnits(units: readonly TranslationUnit[]): CppHeaders {
  const parser = new ShapeParser(CPP_SYNTAX);
  const readings = units.map((unit) => {
    const laidOut = lazy(() => new LayoutReading(unit, sourceOf(unit), newReading(unit, parser)));
    const layouts: Layouts = { define: (type) => laidOut().defineNamesake(type) };
    const quick = readUnit(unit, newReading(unit, parser), layouts);
    const reread = rereader(quick, (foreign) =>
      readUnit(unit, { ...newReading(unit, parser), settled: quick.passedOver }, layouts, foreign),
    );
    return { quick, reread, laidOut };
  });

  const collectors = readings.map(({ quick }) => quick);
  const { declarations, classes, problems } = collectors.length === 1 ? collectors[0]! : mergeUnits(collectors);
  return {
    declarations,
    problems,
    types: () => readings.flatMap(({ laidOut }) => laidOut().types()),
    cpp: {
      classes,
      privateClasses: new Set(collectors.flatMap(({ privateClasses }) => [...privateClasses.names])),
      instances: collectors.flatMap(({ instances }) => instances),
      abiTags: lazy(() => new Set(units.map(sourceOf).flatMap(allAbiTagsOf))),
      reread: (declaration) => readings.map(({ reread }) => reread(declaration)).find(Boolean) ?? declaration,
    },
  };
}

/**
 * The first reading takes each header as it stands alone, and knows no other library's types but the standard ones.
 * With `foreign` headers, it is the unit as a compiler sees it.
 */
function readUnit(unit: TranslationUnit, reading: Reading, layouts: Layouts, foreign?: ForeignPart): Collector {
  const own = sourceOf(unit);
  const view = foreign ? undefined : new HeaderView(unit);
  const scope = new Scope('namespace', [], undefined, view, dataModelOf(unit), layouts);
  const read = (source: Source, how?: Partial<Context>): void =>
    readBlock({ start: 0, end: source.tokens.length }, { reading, source, scope, linkage: 'c++', depth: 0, ...how });

  const collector = new Collector(unit, own);
  read(new Source(standardLibraryOf(unit), 'c++'), { isBuiltIn: true });
  if (foreign) read(new Source(unit.foreignTokens(foreign), 'c++'));
  read(own, { collector });
  collector.privateClasses.mark(collector.classes);
  applyPragmas(collector.declarations, own.lifted.pragmas);
  return collector;
}

function newReading(unit: TranslationUnit, parser: ShapeParser): Reading {
  return {
    parser,
    readBlock,
    foreignCNames: new Set(),
    unreadPrototypes: new Map(),
    unreadTypedefs: new Set(),
    hasInlineVariables: !/(98|03|0x|11|1y|14)$/.test(unit.standard),
    instantiationDepth: 0,
    instantiatedTokens: 0,
  };
}
