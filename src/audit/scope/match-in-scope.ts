/** The one step that settles which headers are a library's, for every job that needs to know. */
import { matchDeclarations } from '../../match/match.js';
import { decideScope } from '../../match/scope/decide.js';
import { narrowToScope } from '../../match/scope/narrow.js';
import type { MatchedBuild } from '../../match/provider.js';
import type { Build } from '../../model/build.js';
import type { HeaderOptions } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderScope } from '../../model/header-scope.js';
import { isDynamic, type Library } from '../../model/library.js';
import { indexBuild, splitIntoBuilds } from '../../symbols/build.js';
import { declarationReader } from '../check/declarations.js';
import { dependenciesFor } from '../check/dependencies.js';
import { matchOnLikeliestPlatform } from '../check/guessed-platform.js';
import { headersOfBuild } from '../inputs/xcframework.js';
import { withoutStaticOnly } from '../check/static-only.js';
import type { Inputs } from '../inputs/paths.js';
import type { CheckOptions } from '../options.js';
import { requireDeclarations } from './require-declarations.js';
import { surroundingsOf } from './surroundings.js';

export interface MatchedInScope {
  /** Each build, matched to the headers that are the library's. */
  matched: MatchedBuild[];
  scope: HeaderScope[];
}

/** All builds are matched first, since a header is the library's if any of them defines it. */
export async function matchInScope(
  files: FileSystem,
  inputs: Pick<Inputs, 'headers' | 'bindings'>,
  linked: readonly Library[][],
  options: CheckOptions,
): Promise<MatchedInScope> {
  const builds = linked.map((libraries) => indexBuild(libraries));
  const declarationsFor = declarationReader(files, inputs, builds, options);
  const match = async (build: Build): Promise<MatchedBuild> => {
    const headers = await declarationsFor(build);
    options.onProgress?.(`Checking ${build.label}`);
    const dependencies = dependenciesFor(files, headers, build, options);
    return { ...matchDeclarations(headers, build, dependencies), dependencies };
  };
  const all: MatchedBuild[] = [];
  for (const build of builds) all.push(await matchOnLikeliestPlatform(build, options, match));
  const scope = decideScope(all, surroundingsOf(files, builds, options.headersFound));
  const matched = all.map((each) => withoutStaticOnly(narrowToScope(each, scope), options.staticOnly));
  for (const { headers, build } of options.allowNoHeaders ? [] : matched) {
    const bindings = build.libraries.some(isDynamic) ? inputs.bindings : [];
    const paths = [...headersOfBuild(inputs.headers, build.libraries), ...bindings];
    if (paths.length > 0) requireDeclarations(headers, paths);
  }
  return { matched, scope };
}

/** For candidate headers and folders, and those that they include: whose each is, why, and how many exports it declares. */
export async function scopeOfHeaders(
  files: FileSystem,
  candidates: string[],
  libraries: readonly Library[],
  options: HeaderOptions & Pick<CheckOptions, 'headersFound' | 'dependencies'> = {},
): Promise<HeaderScope[]> {
  const settings = { ...options, paths: candidates, allowNoHeaders: true };
  return (await matchInScope(files, { headers: candidates, bindings: [] }, splitIntoBuilds(libraries), settings)).scope;
}
