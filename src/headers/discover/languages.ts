import { lazy } from '../../model/collections.js';
import type { HeaderOptions, Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Target } from '../../model/target.js';
import { Source } from '../preprocess/source.js';
import type { PpToken } from '../preprocess/token.js';
import { toolchainFor } from '../targets/toolchain.js';
import { skipBrackets } from '../tokens.js';
import { isCppPath } from './header-paths.js';
import { mentionsCpp } from './header-shape.js';
import { IncludeGraph } from './include-graph.js';
import { HeaderSearch } from './include-search.js';
import type { OwnHeaders } from './own-headers.js';
import { type Reading, readUnits } from './read-units.js';
import { readingOrder } from './reading-order.js';
import type { UnitSetup } from './unit-builder.js';

/** Reads each header in its language. A `.h` is C unless its active text is C++. */
export function readByLanguage(
  files: FileSystem,
  headers: OwnHeaders,
  options: HeaderOptions,
  target: Target,
): Map<Language, Reading> {
  const setupFor = (language: Language): UnitSetup => {
    const toolchain = toolchainFor(files, target, language, options);
    const search = new HeaderSearch(files, headers, toolchain, options);
    const forced = (options.forcedIncludes ?? []).map((name) => forcedInclude(name, search));
    return { toolchain, search, forced, named: headers.named, cppHeaders: undefined };
  };
  const setups = { c: lazy(() => setupFor('c')), 'c++': lazy(() => setupFor('c++')) };
  const cppHeaders = new Set(headers.roots.filter(({ path }) => isCppPath(path)));
  const only = options.language ?? (cppHeaders.size === headers.roots.length ? 'c++' : undefined);

  const graph = new IncludeGraph(headers.roots, setups[only ?? 'c']().search);
  const order = readingOrder(headers, graph);
  if (only) return new Map([[only, readUnits(order, setups[only](), graph)]]);

  const readC = (): Reading => readUnits(order, { ...setups.c(), cppHeaders }, graph);
  const c = readC();
  const speakingC = lazy(() => sourcesWithText(c));
  for (const source of order) {
    if (isAllForCpp(source, c, speakingC)) cppHeaders.add(source);
  }
  if (cppHeaders.size === 0) return new Map([['c', c]]);

  const cpp = readUnits(
    order.filter((source) => cppHeaders.has(source)),
    setups['c++'](),
    graph,
  );
  const claimed = [...sourcesWithCppLinkage(cpp)].filter((source) => speakingC().has(source));
  for (const source of claimed) cppHeaders.add(source);
  return new Map([
    ['c', claimed.length > 0 ? readC() : c],
    ['c++', cpp],
  ]);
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

function sourcesWithText({ units }: Reading): Set<Source> {
  const sources = new Set<Source>();
  for (const { preprocessor } of units) {
    for (const { site, kind } of preprocessor.tokens) if (kind !== 'pragma') sources.add(site.source);
  }
  return sources;
}

/** A header wholly inside `#ifdef __cplusplus` says nothing in C. */
function isAllForCpp(source: Source, c: Reading, speakingC: () => Set<Source>): boolean {
  return mentionsCpp(source) && !c.dormant.has(source) && !c.unread.has(source) && !speakingC().has(source);
}

/** The headers that C++ ones include and that have nothing under `extern "C"`. Their users see them as C++. */
function sourcesWithCppLinkage(cpp: Reading): Set<Source> {
  const sources = sourcesWithText(cpp);
  for (const { preprocessor } of cpp.units) {
    for (const { site } of tokensWithCLinkage(preprocessor.tokens)) sources.delete(site.source);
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
