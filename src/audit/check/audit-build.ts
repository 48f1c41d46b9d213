/** Judges one build against its headers. */
import { applyList } from '../../exports/applied-list.js';
import { dependenciesOf } from '../../linker/dependencies.js';
import { matchDeclarations } from '../../match/match.js';
import type { Build } from '../../model/build.js';
import type { HeaderSet } from '../../model/declaration.js';
import type { Dependencies } from '../../model/dependencies.js';
import { InputError } from '../../model/errors.js';
import type { ExportList } from '../../model/export-list.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic } from '../../model/library.js';
import { withSourceLines } from '../../model/source-lines.js';
import type { CheckContext } from '../../rules/check-context.js';
import { applyRules } from '../../rules/index.js';
import type { BuildFindings } from '../findings/merge.js';
import type { CheckOptions } from '../options.js';

export interface BuildAudit extends BuildFindings {
  headers: HeaderSet;
}

interface BuildInputs extends Pick<CheckContext, 'headers' | 'build' | 'relatives' | 'sources'> {
  exportLists: ExportList[];
}

export function auditBuild(files: FileSystem, inputs: BuildInputs, options: CheckOptions): BuildAudit {
  const { headers, build, relatives, sources } = inputs;
  options.onProgress?.(`Checking ${build.label}`);
  const dependencies = dependenciesFor(files, headers, build, options);
  const findings = applyRules('check', {
    ...matchDeclarations(headers, build, dependencies),
    dependencies,
    relatives,
    exportLists: inputs.exportLists.map((list) => applyList(list, build)),
    prefixes: options.prefixes ?? [],
    sources,
  });
  return { headers, build, findings: withSourceLines(findings, headers.files) };
}

function dependenciesFor(
  files: FileSystem,
  headers: HeaderSet,
  { libraries }: Build,
  options: CheckOptions,
): Dependencies {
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
