import { readHeaders } from '../headers/read-headers.js';
import { hostTarget, parseTriple } from '../headers/targets/triple.js';
import { disk } from '../io/disk.js';
import { linkageEvidenceOf } from '../match/scope/linkage-evidence.js';
import { withOneReading } from '../match/two-readings.js';
import type { HeaderOptions, HeaderSet } from '../model/declaration.js';
import { InputError } from '../model/errors.js';
import { EXPORT_LIST_FORMATS, type ExportListFormat, isListFor } from '../model/export-list.js';
import type { Finding } from '../model/finding.js';
import { isDynamic, type Library } from '../model/library.js';
import { listOf } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import { formatExportList, type ListNames } from '../report/export-list.js';
import { indexBuild, splitIntoBuilds } from '../symbols/build.js';
import { sisterImportsOf } from '../symbols/sister-imports.js';
import { type ExportPlan, isExportable, planFromBuild, planFromHeaders } from '../exports/plan.js';
import { unreadParts } from '../rules/unread-input.js';
import type { Build } from '../model/build.js';
import { withSourceLines } from '../model/source-lines.js';
import { withCompileCommands } from './inputs/build-flags.js';
import { loadBinaries, sortInputs } from './inputs/paths.js';
import { headersOfBuild } from './inputs/xcframework.js';
import { targetFor } from './check/declarations.js';
import type { JobOptions } from './options.js';
import { type PublicSymbol, publicSymbolsOf } from '../match/public-symbols.js';
import type { GeneratedFile } from './diff/snapshot.js';

export interface ExportsOptions extends JobOptions, HeaderOptions, ListNames {
  /** Headers and folders, and the library or its objects. C++ needs those, for the exact symbols. */
  paths: string[];
  as: ExportListFormat;
  /** A compile_commands.json, or its folder, to take header options from. */
  compileCommands?: string;
}

const USUAL_TARGETS: Record<ExportListFormat, string> = {
  'version-script': 'x86_64-linux-gnu',
  def: 'x86_64-pc-windows-msvc',
  'symbols-list': 'arm64-apple-macos',
};

/** Writes the list that leaves just the public API exported. */
export async function exportList(given: ExportsOptions): Promise<GeneratedFile> {
  const options = await withCompileCommands(given);
  refuseBadOptions(options);
  const files = options.files ?? disk;
  const inputs = await sortInputs(files, options.paths);
  if (inputs.headers.length === 0)
    throw new InputError(`${listOf(options.paths) || 'exports'}: no headers to take the public API from`);
  const libraries = loadBinaries(files, inputs.binaries, { arch: options.arch }, options.onProgress);
  const build = buildFor(options.as, libraries);
  const target = build ? targetFor(build, options) : targetWithoutLibrary(options);

  const read = await readHeaders(
    files,
    headersOfBuild(inputs.headers, build?.libraries ?? []),
    { ...options, linkage: build && linkageEvidenceOf([build]) },
    target,
  );
  const headers = build ? withOneReading(read, build) : read;
  const plan = build
    ? planFromBuild(headers, options.as, build, symbolsToKeep(headers, build))
    : planWithoutLibrary(headers, options.as, target);
  refuseUnwritable(plan, inputs.headers, build);
  const omissions = plan.omissions.map((draft): Finding => ({ rule: 'export-list', severity: 'warning', ...draft }));
  return {
    text: formatExportList(plan.exports, options.as, options),
    symbols: plan.exports.length,
    findings: [...unreadParts([headers], build?.libraries ?? []), ...withSourceLines(omissions, headers.files)],
    inputs: [...inputs.binaries, ...headers.files.map(({ path }) => path)],
  };
}

/** To hide what a sister library imports would break that library. */
function symbolsToKeep(headers: HeaderSet, build: Build): Map<string, PublicSymbol> {
  const symbols = publicSymbolsOf(headers, build);
  for (const symbol of sisterImportsOf(build).keys())
    if (!symbols.has(symbol)) symbols.set(symbol, { definition: build.definitions.get(symbol)![0]! });
  return symbols;
}

function refuseBadOptions({ as, versionNode, dllName }: ExportsOptions): void {
  if (!EXPORT_LIST_FORMATS.includes(as))
    throw new InputError(`--as ${as}: use ${listOf(EXPORT_LIST_FORMATS, 4, 'or')}`);
  if (versionNode !== undefined && (as !== 'version-script' || !/^[A-Za-z_][\w.]*$/.test(versionNode)))
    throw new InputError(
      `--version-node ${versionNode}: takes a name such as FOO_1.0, and only with --as version-script`,
    );
  if (dllName !== undefined && (as !== 'def' || !isWritable(dllName)))
    throw new InputError(`--dll-name ${dllName}: takes a name such as foo.dll, and only with --as def`);
}

/** Where there are both, a static build shows more than a shared one, unless that has symbol versions to keep. */
function buildFor(format: ExportListFormat, libraries: Library[]): Build | undefined {
  const [first] = libraries;
  if (!first) return undefined;
  const builds = splitIntoBuilds(
    libraries.filter(({ members, target }) => members.length > 0 && isListFor(format, target)),
  );
  const isVersioned = (library: Library): boolean =>
    library.members.some(({ symbols }) => symbols.some(({ state, version }) => state === 'defined' && version));
  const best =
    builds.find((build) => build.some(isVersioned)) ?? builds.find((build) => !build.some(isDynamic)) ?? builds[0];
  if (best) return indexBuild(best);
  throw new InputError(
    `${first.path}: --as ${format} is not for this ${first.description}; name a build for that platform, or for C only the headers`,
  );
}

function targetWithoutLibrary({ as, target }: ExportsOptions): Target {
  if (target === undefined) return isListFor(as, hostTarget()) ? hostTarget() : parseTriple(USUAL_TARGETS[as]);
  if (isListFor(as, parseTriple(target))) return parseTriple(target);
  throw new InputError(`--as ${as}: the linkers for --target ${target} do not read such a list`);
}

function planWithoutLibrary(headers: HeaderSet, format: ExportListFormat, target: Target): ExportPlan {
  const cpp = headers.declarations.find((each) => each.linkage === 'c++' && isExportable(each));
  if (!cpp) return planFromHeaders(headers, format, target);
  throw new InputError(
    `${cpp.place.file}:${cpp.place.line}: ${cpp.name} is C++; name the library or its objects too, for the exact symbols`,
  );
}

function refuseUnwritable({ exports }: ExportPlan, headers: string[], build: Build | undefined): void {
  if (exports.length === 0)
    throw new InputError(
      `${listOf(headers)}: nothing to export: no ${build ? `symbol of ${build.label}` : 'function or variable'} is declared`,
    );
  const odd = exports
    .flatMap(({ spelling, version }) => [spelling, version ?? '_'])
    .find((name) => !isWritable(name) || /[\s#;{}*[]/.test(name));
  if (odd !== undefined)
    throw new InputError(`${listOf(headers)}: the name "${odd}" cannot be written in an export list`);
}

function isWritable(name: string): boolean {
  return /^[^"\p{Cc}]+$/u.test(name);
}
