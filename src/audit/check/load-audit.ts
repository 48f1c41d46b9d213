/** Plugins, programs and Python modules have no headers. They are audited for what the loader will not find. */
import type { MatchedBuild } from '../../match/provider.js';
import { unique } from '../../model/collections.js';
import type { Library } from '../../model/library.js';
import { countOf } from '../../model/phrases.js';
import type { Listing } from '../../model/report.js';
import { pythonModuleOf } from '../../symbols/python-module.js';
import type { CheckOptions } from '../options.js';

/** The options for auditing these binaries by themselves, or nothing if only headers could say what to check. */
export function loadAuditOptions(libraries: readonly Library[], options: CheckOptions): CheckOptions | undefined {
  const isProgram = ({ kind, target }: Library): boolean => kind === 'executable' && target.format === 'elf';
  // The interpreter loads libm, and modules rely on that.
  if (libraries.some((library) => pythonModuleOf(library)))
    return { ...options, noUndefined: true, dependencies: [...(options.dependencies ?? []), '-lm'] };
  if (libraries.some(isProgram)) return { ...options, noUndefined: true };
  // Every reference of a Windows binary is bound when it is linked, so nothing would be checked.
  const mayBeOpen = ({ kind, target }: Library): boolean =>
    target.format !== 'coff' || kind === 'archive' || kind === 'object';
  return options.noUndefined && libraries.some(mayBeOpen) ? options : undefined;
}

/** What the references were held against, since a pass holds only for those files. */
export function loadListing({ build, dependencies }: MatchedBuild): Listing {
  const others = dependencies.libraries();
  const sonames = unique([...build.libraries, ...others].flatMap(({ needed }) => needed));
  const loaded = unique([...others, ...sonames.flatMap((soname) => dependencies.loadedAs?.(soname) ?? [])]);
  const paths = loaded.filter((library) => !build.libraries.includes(library)).map(({ path }) => [path]);
  return {
    title: `Looked for the ${countOf(build.references.size, 'undefined name')} of ${build.label} in`,
    rows: [...paths, ["built-in tables of the system's libraries"]],
  };
}
