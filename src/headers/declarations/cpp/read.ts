/**
 * From preprocessed C++ to its declarations.
 *
 * blocks.ts walks the tokens and splits them into declarations, without ever looking into a function's body. Each
 * declaration is reduced to words (words.ts), parsed by tree-sitter (syntax.ts, ../declarators.ts), and its types looked up in
 * the scopes built so far (resolve.ts). The standard library's types come from a built-in description.
 */
import { lazy } from '../../../model/collections.js';
import type { CppInterface, Declaration, HeaderProblem } from '../../../model/declaration.js';
import { dataModelOf } from '../constants.js';
import { applyPragmas } from '../attributes.js';
import type { TranslationUnit } from '../../unit.js';
import { allAbiTagsOf } from './abi-tags.js';
import { readBlock } from './blocks.js';
import { Collector } from './collector.js';
import type { Context, Reading } from './context.js';
import { HeaderView } from './header-view.js';
import { mergeUnits } from './merge-units.js';
import { Scope } from './scope.js';
import { ShapeParser } from '../shapes.js';
import { Source, sourceOf } from '../source.js';
import { standardLibraryOf } from './standard-library.js';
import { CPP_SYNTAX } from './syntax.js';

export interface CppHeaders {
  declarations: Declaration[];
  problems: HeaderProblem[];
  cpp: CppInterface;
}

export function readCppUnits(units: readonly TranslationUnit[]): CppHeaders {
  const parser = new ShapeParser(CPP_SYNTAX);
  const readings = units.map((unit) => {
    const source = sourceOf(unit);
    const quick = readUnit(unit, source, parser, 'quick');
    const thorough = lazy(() => readUnit(unit, source, parser, 'thorough'));
    const indexes = lazy(() => new Map([...quick.byIndex].reverse().map(([index, each]) => [each, index])));
    const reread = (declaration: Declaration): Declaration | undefined => {
      const index = indexes().get(declaration);
      return index === undefined ? undefined : thorough().byIndex.get(index);
    };
    return { quick, reread };
  });

  const collectors = readings.map(({ quick }) => quick);
  const { declarations, classes, problems } = collectors.length === 1 ? collectors[0]! : mergeUnits(collectors);
  return {
    declarations,
    problems,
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
 * The quick reading takes each header as it stands alone, and knows no other library's types but the standard ones.
 * The thorough one is the unit as a compiler sees it.
 */
function readUnit(unit: TranslationUnit, own: Source, parser: ShapeParser, care: 'quick' | 'thorough'): Collector {
  const reading: Reading = {
    parser,
    readBlock,
    foreignCNames: new Set(),
    hasInlineVariables: !/(98|03|0x|11|1y|14)$/.test(unit.standard),
    instantiationDepth: 0,
    instantiatedTokens: 0,
  };
  const view = care === 'quick' ? new HeaderView(unit) : undefined;
  const scope = new Scope('namespace', [], undefined, view, dataModelOf(unit));
  const read = (source: Source, how?: Partial<Context>): void =>
    readBlock({ start: 0, end: source.tokens.length }, { reading, source, scope, linkage: 'c++', depth: 0, ...how });

  const collector = new Collector(unit, own);
  read(new Source(standardLibraryOf(unit), 'c++'), { isBuiltIn: true });
  if (care === 'thorough') read(new Source(unit.foreignTokens(), 'c++'));
  read(own, { collector });
  collector.privateClasses.mark(collector.classes);
  applyPragmas(collector.declarations, own.lifted.pragmas);
  return collector;
}
