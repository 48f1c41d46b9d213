/** What `--pkg` audits: a package's own libraries and headers, against the flags that its .pc file gives. */
import { dirname, join } from 'node:path';
import { findLibrary } from '../../binaries/find-library.js';
import { isBinary } from '../../binaries/identify.js';
import { EXPORTS_ONLY } from '../../binaries/options.js';
import { isHeaderFile } from '../../headers/discover/header-paths.js';
import { hostTarget, parseTriple } from '../../headers/targets/triple.js';
import { filesUnder } from '../../io/walk.js';
import { defaultLibraryDirs } from '../../linker/library-search.js';
import { unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Finding } from '../../model/finding.js';
import { libraryNameOf } from '../../model/library-name.js';
import { listOf } from '../../model/phrases.js';
import { type Report, withFindings } from '../../model/report.js';
import type { Target } from '../../model/target.js';
import { type CompilerFlags, readCompilerFlags } from '../../project/compiler-flags.js';
import type { Settings } from '../../project/config.js';
import { packagePlacesOf, ownLibrariesOf } from '../../project/package-contents.js';
import { type Package, queryPackage } from '../../project/pkg-config.js';
import type { CheckOptions } from '../options.js';
import { findHeaders } from '../scope/find-headers.js';
import { loadBinaries } from './paths.js';

export interface PackageInputs {
  settings: Settings;
  linking: Pick<
    CheckOptions,
    'staticDependencies' | 'staticDefines' | 'dependencyOrigin' | 'allowNoHeaders' | 'headersFound'
  >;
  /** Has the report say so if no header was found. */
  amend(report: Report): Report;
}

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
  const { headers = [], headersFound } = isGuessing ? headersOf(files, unique([...named, ...owners]), binaries) : {};
  const pcFiles = listOf(unique(owners.map(({ name }) => `${name.replace(/\.pc$/, '')}.pc`)), 4, 'or');
  const flagsOf = (field: 'cflags' | 'staticCflags'): CompilerFlags =>
    readCompilerFlags(
      files,
      named.flatMap((pkg) => pkg[field]),
      'gnu',
      '.',
    );
  const [flags, staticFlags] = [flagsOf('cflags'), flagsOf('staticCflags')];
  return {
    settings: {
      ...flags,
      includeDirs: unique([...flags.includeDirs, ...staticFlags.includeDirs]),
      inputs: [...headers, ...binaries],
      dependencies: named.flatMap((pkg) => linkInputs(pkg.libs)),
      // Apple's frameworks are not looked for, and may define anything.
      noUndefined: !named.some(({ staticLibs }) => staticLibs.some((word) => word.includes('-framework'))),
    },
    linking: {
      staticDependencies: named.flatMap((pkg) => linkInputs(pkg.staticLibs)),
      staticDefines: staticFlags.defines.filter((macro) => !flags.defines.includes(macro)),
      dependencyOrigin: { shared: `Libs in ${pcFiles}`, static: `Libs.private in ${pcFiles}` },
      allowNoHeaders: true,
      headersFound,
    },
    amend(report) {
      if (!isGuessing || report.summary.declarations > 0) return report;
      return withFindings(report, [headersNotFound(named[0]!, binaries[0]!), ...report.findings]);
    },
  };
}

function headersOf(
  files: FileSystem,
  packages: Package[],
  binaries: string[],
): { headers?: string[] } & Pick<CheckOptions, 'headersFound'> {
  const places = packagePlacesOf(files, packages, binaries);
  const { listed, company } = places;
  const holdsHeaders = (path: string): boolean =>
    files.kindOf(path) === 'file' || [...filesUnder(files, path)].some((each) => isHeaderFile(files, each));
  if (company !== 'among-other-packages' && listed.some(holdsHeaders))
    return { headers: listed.filter(holdsHeaders), headersFound: company };
  const libraries = loadBinaries(files, binaries, EXPORTS_ONLY);
  return { headers: findHeaders(files, libraries, places).filter(holdsHeaders), headersFound: 'among-other-packages' };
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
    .filter((word) =>
      word.startsWith('-')
        ? /^-(?:[lL].|fsanitize=|-coverage$|fprofile)/.test(word)
        : libraryNameOf(word) !== undefined,
    );
}

function headersNotFound({ name, includeDir = 'include' }: Package, binary: string): Finding {
  return {
    rule: 'unread-input',
    severity: 'warning',
    name,
    message: `no header was found that declares what ${name} exports, so none was checked`,
    help: `Name its headers too, as in: symaudit --pkg ${name} ${join(includeDir, 'NAME.h')}`,
    locations: [{ file: binary }],
  };
}
