/** What `--pkg` audits: a package's own libraries and headers, against the flags that its .pc file gives. */
import { dirname, join } from 'node:path';
import { isBinary } from '../binaries/identify.js';
import { hostTarget, parseTriple } from '../headers/targets/triple.js';
import { defaultLibraryDirs, findLibrary } from '../linker/library-search.js';
import { unique } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Finding } from '../model/finding.js';
import { listOf } from '../model/phrases.js';
import type { Target } from '../model/target.js';
import { readCompilerFlags } from '../project/compiler-flags.js';
import type { Settings } from '../project/config.js';
import { ownHeadersOf, ownLibrariesOf } from '../project/package-contents.js';
import { type Package, queryPackage } from '../project/pkg-config.js';
import type { CheckOptions } from './options.js';

export interface PackageInputs {
  settings: Settings;
  linking: Pick<CheckOptions, 'staticDependencies' | 'dependencyOrigin' | 'allowNoHeaders'>;
  notes: Finding[];
}

export function readPackages(files: FileSystem, given: Settings): PackageInputs {
  const target = given.target === undefined ? hostTarget() : parseTriple(given.target);
  const named = unique(given.pkg ?? []).map(queryPackage);
  const owners = named.flatMap((pkg) => ownersIn(pkg));
  const binaries = new Map(owners.map((pkg) => [pkg, binariesOf(files, pkg, target)]));
  const everyBinary = unique([...binaries.values()].flat());

  const hasHeaders = given.inputs?.some((path) => !isBinary(files, path));
  const headers = hasHeaders
    ? []
    : unique([...named, ...owners].flatMap((pkg) => ownHeadersOf(files, pkg, everyBinary)));
  const pcFiles = listOf(unique(owners.map(({ name }) => `${name.replace(/\.pc$/, '')}.pc`)), 4, 'or');
  const cflags = named.flatMap((pkg) => pkg.cflags);
  return {
    settings: {
      ...readCompilerFlags(files, cflags, 'gnu', '.'),
      inputs: [...headers, ...everyBinary],
      dependencies: named.flatMap((pkg) => linkInputs(pkg.libs)),
      noUndefined: true,
    },
    linking: {
      staticDependencies: named.flatMap((pkg) => linkInputs(pkg.staticLibs)),
      dependencyOrigin: { shared: `Libs in ${pcFiles}`, static: `Libs.private in ${pcFiles}` },
      allowNoHeaders: true,
    },
    notes: hasHeaders || headers.length > 0 ? [] : [headersNotFound(named, everyBinary[0]!)],
  };
}

/** A package such as openssl has no library, and stands for those that it requires. */
function ownersIn(pkg: Package, seen = new Set<string>()): Package[] {
  if (ownLibrariesOf(pkg).length > 0) return [pkg];
  seen.add(pkg.name);
  const owners = pkg.requires.filter((name) => !seen.has(name)).flatMap((name) => ownersIn(queryPackage(name), seen));
  if (owners.length === 0 && seen.size === 1)
    throw new InputError(`${pkg.name}: the package names no library to audit`);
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
  return words.flatMap((word, index) => {
    if (word === '-pthread') return '-lpthread';
    if (word === '-fopenmp') return '-lgomp';
    return /^-[lL]./.test(word) || (!word.startsWith('-') && words[index - 1] !== '-framework' && /[./\\]/.test(word))
      ? word
      : [];
  });
}

function headersNotFound(packages: readonly Package[], binary: string): Finding {
  const { name, includeDir = 'include' } = packages[0]!;
  return {
    rule: 'unread-input',
    severity: 'note',
    name,
    message: `${listOf(packages.map((pkg) => pkg.name))} has no header folder of its own, so no header was checked`,
    help: `Name its headers too, as in: symaudit --pkg ${name} ${join(includeDir, 'NAME.h')}`,
    locations: [{ file: binary }],
  };
}
