/** What `--pkg` audits: a package's own libraries and headers, against the flags that its .pc file gives. */
import { dirname, join } from 'node:path';
import { findLibrary } from '../../binaries/find-library.js';
import { isBinary } from '../../binaries/identify.js';
import { hostTarget, parseTriple } from '../../headers/targets/triple.js';
import { defaultLibraryDirs } from '../../linker/library-search.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import { libraryNameOf } from '../../model/library-name.js';
import { countOf, fileNameOf, listOf } from '../../model/phrases.js';
import { type Report, withFindings } from '../../model/report.js';
import type { Target } from '../../model/target.js';
import { readCompilerFlags } from '../../project/compiler-flags.js';
import type { Settings } from '../../project/config.js';
import { ownHeadersOf, ownLibrariesOf } from '../../project/package-contents.js';
import { type Package, queryPackage } from '../../project/pkg-config.js';
import type { CheckOptions } from '../options.js';

export interface PackageInputs {
  settings: Settings;
  linking: Pick<CheckOptions, 'staticDependencies' | 'dependencyOrigin' | 'allowNoHeaders'>;
  /** Has the report say which headers could not be told to be the package's. */
  amend(report: Report): Report;
}

/** Another package's header may redeclare a few of this one's names. */
const LEAST_OWN_SHARE = 0.05;
const IMPLIED_LIBRARIES = new Map([
  ['-pthread', '-lpthread'],
  ['-fopenmp', '-lgomp'],
]);

export function readPackages(files: FileSystem, given: Settings): PackageInputs {
  const target = given.target === undefined ? hostTarget() : parseTriple(given.target);
  const named = unique(given.pkg ?? []).map(queryPackage);
  const owners = named.flatMap((pkg) => ownersIn(pkg));
  const binaries = unique(owners.flatMap((pkg) => binariesOf(files, pkg, target)));
  const isGuessing = (given.inputs ?? []).every((path) => isBinary(files, path));
  const guesses = isGuessing ? unique([...named, ...owners]).map((pkg) => ownHeadersOf(files, pkg, binaries)) : [];
  const headers = unique(guesses.flatMap(({ paths }) => paths));
  const pcFiles = listOf(unique(owners.map(({ name }) => `${name.replace(/\.pc$/, '')}.pc`)), 4, 'or');
  const cflags = named.flatMap((pkg) => pkg.cflags);
  return {
    settings: {
      ...readCompilerFlags(files, cflags, 'gnu', '.'),
      inputs: [...headers, ...binaries],
      dependencies: named.flatMap((pkg) => linkInputs(pkg.libs)),
      // Apple's frameworks are not looked for, and may define anything.
      noUndefined: !named.some(({ staticLibs }) => staticLibs.some((word) => word.includes('-framework'))),
    },
    linking: {
      staticDependencies: named.flatMap((pkg) => linkInputs(pkg.staticLibs)),
      dependencyOrigin: { shared: `Libs in ${pcFiles}`, static: `Libs.private in ${pcFiles}` },
      allowNoHeaders: true,
    },
    amend(report) {
      if (isGuessing && headers.length === 0)
        return withFindings(report, [...report.findings, headersNotFound(named[0]!, binaries[0]!)]);
      return guesses.some(({ mayBeShared }) => mayBeShared) ? withoutForeignHeaders(report, named[0]!) : report;
    },
  };
}

/** A package such as openssl has no library, and stands for those that it requires. */
function ownersIn(pkg: Package, seen = new Set<string>()): Package[] {
  if (ownLibrariesOf(pkg).length > 0) return [pkg];
  const isNamed = seen.size === 0;
  seen.add(pkg.name);
  const owners = pkg.requires.filter((name) => !seen.has(name)).flatMap((name) => ownersIn(queryPackage(name), seen));
  if (owners.length === 0 && isNamed) throw new InputError(`${pkg.name}: the package names no library to audit`);
  return owners;
}

/** The file that a link finds, and the static build beside it. */
function binariesOf(files: FileSystem, pkg: Package, target: Target): string[] {
  const named = pkg.libs.flatMap((word) => (word.startsWith('-L') ? word.slice(2) : []));
  const folders = [...named, ...defaultLibraryDirs(files, target)];
  return ownLibrariesOf(pkg).flatMap((word) => {
    if (!word.startsWith('-l')) return word;
    const found = findLibrary(files, word.slice(2), folders, target);
    if (!found)
      throw new InputError(
        `${pkg.name}: its Libs has ${word}, which is not in ${listOf([...named, 'the usual folders'], 6, 'or')}`,
      );
    return [found, findLibrary(files, word.slice(2), [dirname(found)], target, { staticOnly: true }) ?? found];
  });
}

function linkInputs(words: readonly string[]): string[] {
  return words
    .flatMap((word) => (word.startsWith('-Wl,') ? word.split(',').slice(1) : (IMPLIED_LIBRARIES.get(word) ?? word)))
    .filter((word) => (word.startsWith('-') ? /^-[lL]./.test(word) : libraryNameOf(word) !== undefined));
}

function headersNotFound({ name, includeDir = 'include' }: Package, binary: string): Finding {
  return {
    rule: 'unread-input',
    severity: 'note',
    name,
    message: `${name} has no header folder of its own, so no header was checked`,
    help: `Name its headers too, as in: symaudit --pkg ${name} ${join(includeDir, 'NAME.h')}`,
    locations: [{ file: binary }],
  };
}

/** A header of which the package defines next to nothing, in a folder that others install into, proves no fault. */
function withoutForeignHeaders(report: Report, { name }: Package): Report {
  const { coverage: all = [], findings, summary } = report;
  const foreign = new Set(
    all.filter(({ declarations, defined }) => defined < declarations * LEAST_OWN_SHARE).map(({ file }) => file),
  );
  // Such a header is the package's own after all if its names are there, but hidden or spelt otherwise.
  for (const { rule, severity, locations } of findings)
    if (severity === 'error' && rule !== 'missing-definition') foreign.delete(locations[0]?.file ?? '');
  if (foreign.size === 0 || !all.some(({ file, defined }) => defined > 0 && !foreign.has(file))) return report;

  const coverage = all.filter(({ file }) => !foreign.has(file));
  const declarations = coverage.reduce((total, header) => total + header.declarations, 0);
  const notice: Finding = {
    rule: 'unread-input',
    severity: 'warning',
    name,
    message: `${countOf(foreign.size, 'header')} may belong to another package, and went unchecked`,
    details: [`${name} defines next to nothing of ${listOf([...foreign].map(fileNameOf), 12, 'or')}.`],
    help: 'To have them checked, name the headers or their folder too.',
    locations: [...foreign].map((file) => ({ file })),
  };
  return withFindings({ ...report, coverage, summary: { ...summary, headers: coverage.length, declarations } }, [
    ...findings.filter(({ locations }) => !foreign.has(locations[0]?.file ?? '')),
    notice,
  ]);
}
