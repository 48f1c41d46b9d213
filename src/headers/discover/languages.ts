import { lazy } from '../../model/collections.js';
import type { HeaderOptions, Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { LinkageEvidence } from '../../model/header-scope.js';
import type { Target } from '../../model/target.js';
import { Source } from '../preprocess/source.js';
import type { PpToken } from '../preprocess/token.js';
import { toolchainFor } from '../targets/toolchain.js';
import { skipBrackets } from '../declarations/tokens.js';
import { cppHalvesOf, headersDefinedAsCpp } from './cpp-suspects.js';
import { isCppPath } from './header-paths.js';
import { mentionsCpp } from './header-shape.js';
import { IncludeGraph } from './include-graph.js';
import { HeaderSearch } from './include-search.js';
import type { OwnHeaders } from './own-headers.js';
import { type LanguageUnits, readUnits } from './read-units.js';
import { readingOrder } from './reading-order.js';
import type { UnitSetup } from './unit-builder.js';

export interface ReadingOptions extends HeaderOptions {
  /** What the library shows. Without it, a header that reads as C is read only as C. */
  linkage?: LinkageEvidence;
  /** Take each optional feature as built, so that a header which works after its umbrella is not dormant. */
  withOptionalHeaders?: boolean;
}

export interface Reading {
  byLanguage: Map<Language, LanguageUnits>;
  graph: IncludeGraph;
  /** The headers that are C++ only because the library defines their functions so. */
  cppByLinkage?: ReadonlySet<Source>;
  /** The C headers that declare something for C++ alone, if the library has no C++ at all. */
  withAbsentCppHalf?: ReadonlySet<Source>;
}

/** Reads each header in its language. A `.h` is C unless its active text is C++, or the library defines it as C++. */
export function readByLanguage(
  files: FileSystem,
  headers: OwnHeaders,
  options: ReadingOptions,
  target: Target,
): Reading {
  const setupFor = (language: Language): UnitSetup => {
    const toolchain = toolchainFor(files, target, language, options);
    const search = new HeaderSearch(files, headers, toolchain, options);
    const forced = (options.forcedIncludes ?? []).map((name) => forcedInclude(name, search));
    const { linkage, withOptionalHeaders } = options;
    return { toolchain, search, forced, named: headers.named, linkage, withOptionalHeaders, cppHeaders: undefined };
  };
  const setups = { c: lazy(() => setupFor('c')), 'c++': lazy(() => setupFor('c++')) };
  const cppHeaders = new Set(headers.roots.filter(({ path }) => isCppPath(path)));
  const only = options.language ?? (cppHeaders.size === headers.roots.length ? 'c++' : undefined);

  const graph = new IncludeGraph(headers.roots, setups[only ?? 'c']().search);
  const order = readingOrder(headers, graph);
  const read = (language: Language, sources: Source[]): LanguageUnits => readUnits(sources, setups[language](), graph);
  if (only) return { graph, byLanguage: new Map([[only, read(only, order)]]) };

  const c = readUnits(order, { ...setups.c(), cppHeaders }, graph);
  const withTextInC = sourcesWithText(c);
  // A header wholly inside `#ifdef __cplusplus` is empty in C.
  const emptyInC = order.filter(
    (source) => !withTextInC.has(source) && !c.dormant.has(source) && !c.unread.has(source),
  );
  for (const source of emptyInC) if (!cppHeaders.has(source) && mentionsCpp(source)) cppHeaders.add(source);
  if (cppHeaders.size > 0 && withTextInC.size === 0)
    return { graph, byLanguage: new Map([['c++', read('c++', order)]]) };

  const { linkage } = options;
  const halves = linkage && cppHalvesOf(c, linkage);
  const hasCpp = linkage?.hasCpp() ?? false;
  const definedAsCpp = hasCpp ? headersDefinedAsCpp(c, linkage!) : new Set<Source>();
  const withAbsentCppHalf = hasCpp ? undefined : halves?.declaring;
  // Their includers may put them inside `extern "C"`, or give them macros.
  const suspects = graph.withIncluders(hasCpp ? [...definedAsCpp, ...halves!.declaring, ...halves!.including] : []);
  if (cppHeaders.size + suspects.size === 0) return { graph, withAbsentCppHalf, byLanguage: new Map([['c', c]]) };

  const isPartOfCpp = (source: Source): boolean =>
    graph.includersOf(source).length > 0 && graph.includersOf(source).every(({ from }) => cppHeaders.has(from));
  const cpp = read(
    'c++',
    order.filter((source) => cppHeaders.has(source) || suspects.has(source) || isPartOfCpp(source)),
  );
  const includedByCpp = graph.withIncluded(cppHeaders);
  const unguarded = [...sourcesWithCppLinkage(cpp)];
  const cppByLinkage = new Set(unguarded.filter((source) => definedAsCpp.has(source) && !includedByCpp.has(source)));
  const parts = [...unguarded, ...sourcesNeedingMacrosOf(cpp, c)].filter((source) => includedByCpp.has(source));
  const notC = new Set([...parts, ...cppByLinkage, ...cpp.dormant.keys()].filter((source) => withTextInC.has(source)));
  const cOrder = order.filter((source) => !cppHeaders.has(source) && !notC.has(source));
  const byLanguage = new Map<Language, LanguageUnits>()
    .set('c', notC.size === 0 ? c : read('c', cOrder))
    .set('c++', cpp);
  return { graph, byLanguage, cppByLinkage, withAbsentCppHalf };
}

/** As a compiler does, look in the working folder first. */
function forcedInclude(name: string, search: HeaderSearch): Source {
  const found = search.find(
    { name, isQuoted: true },
    { source: new Source('<command line>', ''), nextFolder: 0 },
    false,
  );
  if (!found) throw new InputError(`-include ${name}: no such file`);
  return found.source;
}

function sourcesWithText({ units }: LanguageUnits): Set<Source> {
  return new Set(
    units.flatMap(({ preprocessor: { entered, withText } }) => entered.filter((source) => withText.has(source))),
  );
}

/** The headers that C++ ones include and that have nothing under `extern "C"`. Their users see them as C++. */
function sourcesWithCppLinkage(cpp: LanguageUnits): Set<Source> {
  const sources = sourcesWithText(cpp);
  for (const { preprocessor } of cpp.units) {
    for (const { site } of tokensWithCLinkage(preprocessor.tokens)) sources.delete(site.source);
  }
  return sources;
}

/** The parts of a C++ umbrella that make no sense in C without its macros. */
function sourcesNeedingMacrosOf(cpp: LanguageUnits, c: LanguageUnits): Set<Source> {
  const sources = new Set<Source>();
  const umbrella = cpp.units[0]?.preprocessor;
  for (const { tokens, macros } of c.units.map(({ preprocessor }) => preprocessor)) {
    for (const { text, site } of tokens) {
      const isLacking = umbrella?.macros.get(text)?.site.source.isOwn && !macros.get(text);
      if (isLacking && umbrella.hasEntered(site.source)) sources.add(site.source);
    }
  }
  return sources;
}

function* tokensWithCLinkage(tokens: readonly PpToken[]): Generator<PpToken> {
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index]!.text !== '"C"' || tokens[index - 1]?.text !== 'extern') continue;
    const end = tokens[index + 1]?.text === '{' ? skipBrackets(tokens, index + 1) : index + 1;
    yield* tokens.slice(index, end);
    index = end - 1;
  }
}
