/** Finds and reads the libraries that a build names or loads, and those that they load in turn. */
import { dirname } from 'node:path';
import { findLibrary } from '../binaries/find-library.js';
import { loadBinary } from '../binaries/load.js';
import { EXPORTS_ONLY } from '../binaries/options.js';
import { lazy } from '../model/collections.js';
import type { Dependencies, LaterCopy } from '../model/dependencies.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library } from '../model/library.js';
import { fileNameOf, libraryLabel } from '../model/phrases.js';
import { hasSameArchAndFormat, type Target } from '../model/target.js';
import { laterCopyFinder } from './later-copies.js';
import { defaultLibraryDirs, locateNeeded } from './library-search.js';
import { systemLibraryNamed } from './system-symbols.js';

export interface NamedDependencies {
  /** `-l` and `-L` flags and paths; other link flags are passed over. */
  flags: readonly string[];
  /** An archive may use the internal names of another, which its shared variant hides. */
  prefersStatic: boolean;
}

export interface LoadedDependencies {
  libraries: Library[];
  /** The system libraries that are linked, as after `-l`. Their symbols come from the built-in tables. */
  systemNames: Set<string>;
  /** The file names of those that are there only because another library needs them. */
  indirect: Set<string>;
  unread: ReturnType<Dependencies['unread']>;
}

export class DependencyLoader {
  private readonly target: Target;
  private readonly flags: string[];
  private readonly prefersStatic: boolean;
  private readonly result: LoadedDependencies = {
    libraries: [],
    systemNames: new Set(),
    indirect: new Set(),
    unread: [],
  };
  private readonly seen = new Set<string>();
  private readonly system = new Map<string, Library | undefined>();
  private readonly folders = lazy(() => [
    ...this.flags.flatMap((flag) => (flag.startsWith('-L') ? flag.slice(2) : [])),
    ...this.build.map(({ path }) => dirname(path)),
    ...defaultLibraryDirs(this.files, this.target),
  ]);

  constructor(
    private readonly files: FileSystem,
    private readonly build: readonly Library[],
    { flags, prefersStatic }: NamedDependencies,
  ) {
    this.prefersStatic = prefersStatic;
    this.target = build[0]!.target;
    this.flags = [...flags, ...new Set(build.flatMap(({ wrapper }) => wrapper?.dependencyFlags ?? []))];
    build.forEach((library) => this.markLoaded(library));
  }

  loadAll(): LoadedDependencies {
    const wantedBy = this.build[0]!.path;
    for (const flag of this.flags) this.addFlag(flag, wantedBy);
    for (const { members } of this.build) {
      for (const name of members.flatMap((member) => member.defaultLibraries ?? [])) this.isSystem(name);
    }
    for (const library of this.build) this.addNeeded(library);
    // The list grows while it is walked, and `seen` ends any cycle.
    for (const library of this.result.libraries) this.addNeeded(library);
    return this.result;
  }

  /** The library that `-lname` would find, if there is one and it can be read. */
  tryNamed(name: string): Library[] {
    return this.tryPath(findLibrary(this.files, name, this.folders(), this.target));
  }

  /** The file that the loader would take for a soname. A system library is read only now. */
  loadedAs(soname: string, loaded: readonly Library[]): Library | undefined {
    const known = [...this.build, ...loaded].find(
      (library) => library.kind === 'shared' && (library.soname ?? fileNameOf(library.path)) === soname,
    );
    if (known || systemLibraryNamed(soname) === undefined) return known;
    if (!this.system.has(soname)) {
      const user = this.build.find(({ needed }) => needed.includes(soname)) ?? this.build[0]!;
      this.system.set(soname, this.tryPath(locateNeeded(this.files, user, soname, this.folders()))[0]);
    }
    return this.system.get(soname);
  }

  laterCopyFinder(): (symbol: string) => LaterCopy | undefined {
    const searches = this.flags.flatMap((flag) => {
      const name = flag.slice('-l'.length);
      const found = flag.startsWith('-l') && !systemLibraryNamed(name) ? this.findNamed(name) : undefined;
      return found === undefined ? [] : { flag, found, isStatic: this.prefersStatic && found.endsWith('.a') };
    });
    const { files, target } = this;
    return laterCopyFinder({ files, target, folders: this.folders(), read: (path) => this.tryPath(path) }, searches);
  }

  private tryPath(path: string | undefined): Library[] {
    const read = path === undefined ? [] : this.read(path);
    return typeof read === 'string' ? [] : read;
  }

  private addFlag(flag: string, wantedBy: string): void {
    if (flag.startsWith('-l')) {
      if (!this.isSystem(flag.slice(2))) this.add(flag, wantedBy, () => this.findNamed(flag.slice(2)));
    } else if (!flag.startsWith('-') && !this.isSystem(flag, this.files.kindOf(flag) === 'absent')) {
      this.add(flag, wantedBy, () => (this.files.kindOf(flag) === 'absent' ? undefined : flag));
    }
  }

  private findNamed(name: string): string | undefined {
    const find = (staticOnly: boolean): string | undefined =>
      findLibrary(this.files, name, this.folders(), this.target, { staticOnly });
    return find(this.prefersStatic) ?? find(false);
  }

  private addNeeded(library: Library): void {
    // Each reference of a DLL or a two-level dylib already names its library, so only re-exports matter.
    const isBound = library.target.format === 'coff' || library.hasTwoLevelNamespace;
    for (const name of [...library.reexported, ...(isBound ? [] : library.needed)]) {
      if (this.isSystem(name) || this.seen.has(fileNameOf(name))) continue;
      this.seen.add(fileNameOf(name));
      const { libraries, indirect } = this.result;
      const { length } = libraries;
      // A bundled library finds those beside it through the run path of whatever loads it.
      const folders = (): string[] => [...this.folders(), dirname(library.path)];
      this.add(name, library.path, () => locateNeeded(this.files, library, name, folders()));
      if (!library.reexported.includes(name) || indirect.has(libraryLabel(library)))
        for (const added of libraries.slice(length)) indirect.add(libraryLabel(added));
    }
  }

  private isSystem(name: string, mayBe = true): boolean {
    const system = mayBe ? systemLibraryNamed(name) : undefined;
    if (system === undefined) return false;
    this.result.systemNames.add(system);
    // The shared C++ runtimes load libm.
    if (system.endsWith('c++')) this.result.systemNames.add('m');
    return true;
  }

  private add(name: string, wantedBy: string, find: () => string | undefined): void {
    const path = find();
    const key = path === undefined ? name : this.files.realPath(path);
    if (path !== undefined && this.seen.has(`file ${key}`)) return;
    this.seen.add(`file ${key}`);
    const read = path === undefined ? 'was not found' : this.read(path);
    if (typeof read === 'string') this.result.unread.push({ name, wantedBy, reason: read });
    else {
      this.result.libraries.push(...read);
      read.forEach((library) => this.markLoaded(library));
    }
  }

  /** As for the loader, a library that is loaded satisfies every later need for its name, wherever it was found. */
  private markLoaded({ path, soname }: Library): void {
    this.seen.add(fileNameOf(path)).add(fileNameOf(soname ?? path));
  }

  /** The libraries in the file, or the reason why it is of no use. */
  private read(path: string): Library[] | string {
    try {
      const options = { ...EXPORTS_ONLY, searchDirs: this.folders() };
      const { arch } = this.target;
      const outlines = loadBinary(this.files, path, options);
      // What a program defines and does not export is among its local symbols.
      const isProgram = outlines[0]?.kind === 'executable';
      const libraries = isProgram ? loadBinary(this.files, path, { ...options, skipLocals: false }) : outlines;
      const fitting = libraries.filter(
        ({ target, members }) => members.length === 0 || hasSameArchAndFormat(target, this.target),
      );
      return fitting.length > 0 || libraries.length === 0 ? fitting : `is not for ${arch}`;
    } catch (error) {
      if (error instanceof InputError) return `could not be read: ${error.message}`;
      throw error;
    }
  }
}
