/** The public API, as docs/api.md describes it. Nothing here prints, exits or writes a file. */

/** A job's code is loaded when it is first called, so that importing this module costs next to nothing. */
function onDemand<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Promise<Result>>,
): (...args: Args) => Promise<Result> {
  return async (...args) => (await load())(...args);
}

/** Audits headers against binaries, obeying no config, comment or baseline. */
export const check = onDemand(async () => (await import('./audit/check/check.js')).check);
/** `check` as the command runs it: from the project's config, under its ignores and its baseline. */
export const gate = onDemand(async () => (await import('./audit/gate/gate.js')).gate);
/** The inputs and header options of the project's config, for `exportList`, `snapshot` and `decls`. */
export const withConfig = onDemand(async () => (await import('./audit/gate/configured.js')).withConfig);
/** Finds the names that more than one library defines. */
export const clash = onDemand(async () => (await import('./audit/clash/clash.js')).clash);
/** `clash`, and the files that give one of the libraries names of its own. */
export const prepareRename = onDemand(async () => (await import('./audit/clash/rename.js')).prepareRename);
/** Replays a link line on paper, and never runs it. */
export const link = onDemand(async () => (await import('./audit/link/link.js')).link);
/** Reports what a release removes, changes and adds, and the version that it should carry. */
export const diff = onDemand(async () => (await import('./audit/diff/diff.js')).diff);
/** Records a release's interface, to serve as the old side of a later `diff`. */
export const snapshot = onDemand(async () => (await import('./audit/diff/snapshot.js')).snapshot);
/** The version script, .def file or symbols list that leaves only the public API exported. */
export const exportList = onDemand(async () => (await import('./audit/exports.js')).exportList);
/** Lists the symbols of binaries, like nm. */
export const symbols = onDemand(async () => (await import('./audit/symbols/symbols.js')).symbols);
/** Lists what headers declare. */
export const decls = onDemand(async () => (await import('./audit/decls.js')).decls);
/** A config for the project in the working folder. */
export const proposeConfig = onDemand(async () => (await import('./audit/init.js')).proposeConfig);
/** Applies a config's ignores and severities, and a baseline, to a report of `clash`, `link` or `diff`. */
export const applyPolicy = onDemand(async () => (await import('./audit/policy/policy.js')).applyPolicy);

export type { ClashOptions } from './audit/clash/clash.js';
export type { DeclsOptions } from './audit/decls.js';
export type { DiffOptions } from './audit/diff/diff.js';
export type { ExportsOptions } from './audit/exports.js';
export type { ConfiguredInputs, WithConfigOptions } from './audit/gate/configured.js';
export type { GateOptions } from './audit/gate/gate.js';
export type { InitOptions, ProposedConfig } from './audit/init.js';
export type { InitEvidence } from './model/init-evidence.js';
export type { LinkOptions } from './audit/link/link.js';
export type { CheckOptions, JobOptions } from './audit/options.js';
export type { BaselineUpdate } from './audit/policy/baseline.js';
export type { Verdict } from './audit/policy/enforce.js';
export type { PolicyOptions } from './audit/policy/policy.js';
export type { RenameOptions, RenameResult } from './audit/clash/rename.js';
export type { GeneratedFile, SnapshotOptions } from './audit/diff/snapshot.js';
export type { SymbolsOptions } from './audit/symbols/symbols.js';

export { type FileSources, filesFrom } from './audit/inputs/memory.js';
export type { ByteSource, FileSystem } from './model/file-system.js';

export { type FormatOptions, formatReport } from './audit/findings/format-report.js';
export type { FormatName } from './report/formats.js';
export { type FailOn, hasFailed } from './report/outcome.js';

export type { DeclarationList, ListedDeclaration, ListedField, ListedType } from './model/declaration-list.js';
export type { HeaderOptions } from './model/declaration.js';
export { InputError } from './model/errors.js';
export type { DebugOptions } from './model/debug-info.js';
export type { Finding, Location } from './model/finding.js';
export type { HeaderRole, HeaderScope } from './model/header-scope.js';
export type { ClashMatrix, HeaderCoverage, LibrarySummary, Listing, Report, Summary } from './model/report.js';
export type { RuleId, Severity } from './model/rule.js';
export type { LayoutEntry, LayoutRow, SideBySide } from './model/type-change.js';
export { RULES } from './rules/index.js';
export type { ListedFile, ListedMember, ListedSymbol, SymbolListing } from './model/symbol-listing.js';
