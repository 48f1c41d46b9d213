/** Judges one build against its headers. */
import { dependenciesOf } from '../../linker/dependencies.js';
import type { Declaration, HeaderSet } from '../../model/declaration.js';
import type { Dependencies } from '../../model/dependencies.js';
import { InputError } from '../../model/errors.js';
import type { ExportList } from '../../model/export-list.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import { isDynamic } from '../../model/library.js';
import { type Evidence, gatherEvidence } from '../../rules/check/evidence.js';
import { CHECK_RULES } from '../../rules/check/index.js';
import { softenLanguageDoubts } from '../../rules/check/language-doubt.js';
import type { BuildFindings } from '../findings/merge.js';
import type { Build } from '../../model/build.js';
import { applyRules, type CheckContext, type CppAudit } from '../../rules/old-rule.js';
import { attachSourceLines } from '../../rules/source-lines.js';
import type { CheckOptions } from '../options.js';

export interface BuildAudit extends BuildFindings {
  headers: HeaderSet;
}

const CPP_SYMBOL = /^(?:__imp_)?(?:_?_Z|\?)/;
const NO_CPP: CppAudit = { findings: [], matches: new Map<Declaration, never[]>(), accountsFor: () => false };

export async function auditBuild(
  files: FileSystem,
  headers: HeaderSet,
  build: Build,
  exportLists: ExportList[],
  options: CheckOptions,
): Promise<BuildAudit> {
  options.onProgress?.(`Checking ${build.label}`);
  const links = linksOf(files, headers, build, options);
  const context: CheckContext = {
    headers,
    build,
    providerOf: (symbol) => links.providerOf(symbol) ?? links.systemLibraryOf(symbol),
    dependencies: links.libraries,
  };
  const cpp = involvesCpp(context) ? (await import('../../rules/cpp/audit.js')).auditCpp(context) : NO_CPP;
  const evidence = gatherEvidence(context, links, cpp);
  const faults = [...applyRules(CHECK_RULES, evidence), ...cpp.findings];
  softenLanguageDoubts(faults, evidence);
  const findings = [
    ...faults,
    ...(await listFindings(exportLists, evidence, faults)),
    ...(await prefixFindings(context, options)),
  ];
  attachSourceLines(findings, evidence.readLine);
  return { headers, build, findings };
}

async function listFindings(lists: ExportList[], evidence: Evidence, faults: Finding[]): Promise<Finding[]> {
  if (lists.length === 0) return [];
  return (await import('../../rules/release/export-list.js')).auditExportLists(lists, evidence, faults);
}

async function prefixFindings(context: CheckContext, { prefixes = [] }: CheckOptions): Promise<Finding[]> {
  if (prefixes.length === 0) return [];
  return applyRules([(await import('../../rules/release/missing-prefix.js')).missingPrefix], { ...context, prefixes });
}

function linksOf(files: FileSystem, headers: HeaderSet, { libraries }: Build, options: CheckOptions): Dependencies {
  const { dependencies = [], staticDependencies = [], dependencyOrigin, noUndefined = false } = options;
  const absent = dependencies.find(
    (each) => !each.startsWith('-') && !/^\w+\.lib$/i.test(each) && files.kindOf(each) === 'absent',
  );
  if (absent !== undefined)
    throw new InputError(`${absent}: no such file (to search for a dependency by name, write --dep -lNAME)`);

  const isStatic = !libraries.every(isDynamic);
  // Users of C++ headers link with the C++ driver, which adds its runtime.
  const implied = headers.cpp ? ['-lstdc++', '-lc++'] : [];
  return dependenciesOf(files, libraries, {
    flags: [...implied, ...dependencies, ...(isStatic ? staticDependencies : [])],
    prefersStatic: isStatic,
    areComplete: noUndefined,
    origin: dependencyOrigin?.[isStatic ? 'static' : 'shared'],
  });
}

function involvesCpp({ headers, build }: CheckContext): boolean {
  if (headers.cpp) return true;
  return [...build.definitions.keys()].some((symbol) => CPP_SYMBOL.test(symbol));
}
