/** Turns the inputs that a line names, and those that its driver adds, into the binaries that the linker would open. */
import { dirname } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { Library } from '../../model/library.js';
import type { LinkInput } from '../../model/link.js';
import { fileNameOf } from '../../model/phrases.js';
import { locateNeeded } from '../library-search.js';
import type { LineInput, LinkLine } from '../line/link-line.js';
import { exportRootsOf } from './export-roots.js';
import { isOnlyForOtherTarget, locate, locateInSdk, whyNotFound } from './locate.js';
import { Requests } from './requests.js';
import { runtimeOf } from './runtime.js';
import type { LibraryCache } from './library-cache.js';

export interface Gathered {
  inputs: LinkInput[];
  /** Libraries that this host lacks for the target: `c`, `m`, `CoreFoundation`, `ws2_32`. */
  absent: Set<string>;
}

/** The C runtimes of Windows and Apple, under the names that objects and lines give them. */
const C_RUNTIME = /^(?:System|(?:lib)?(?:cmt|cpmt|ucrt|vcruntime)d?|msvcp?rtd?|oldnames|uuid)$/i;

export function gatherInputs(cache: LibraryCache, line: LinkLine): Gathered {
  const gatherer = new Gatherer(cache, line);
  const { before, after } = runtimeOf(line, cache.platform);
  for (const input of before) gatherer.addImplicit(input);
  for (const input of line.inputs) gatherer.add(input);
  for (const name of line.unreadLibraries) gatherer.absent.add(name);
  line.roots = line.roots.concat(exportRootsOf(cache.files, line, gatherer.inputs, cache.platform.target));
  gatherer.addRequestedByObjects();
  for (const input of after) gatherer.addImplicit(input);
  return { inputs: gatherer.inputs, absent: gatherer.absent };
}

class Gatherer implements Gathered {
  readonly inputs: LinkInput[] = [];
  readonly absent = new Set<string>();
  private readonly opened = new Set<string>();
  private scriptGroups = 0;

  constructor(
    private readonly cache: LibraryCache,
    private readonly line: LinkLine,
  ) {}

  add(input: LineInput): void {
    const { files, platform } = this.cache;
    if (/\.xcframework[\\/]*$/.test(input.name))
      throw new InputError(
        `${input.name}: a linker takes no XCFramework; name the library in its folder for this platform`,
      );
    const path = locate(this.cache, input);
    if (path !== undefined) return this.open(path, input, false);
    const mayBeSystemLibrary =
      input.kind === 'searched-file'
        ? input.name === fileNameOf(input.name) && /\.lib$/i.test(input.name)
        : input.kind !== 'file';
    if (mayBeSystemLibrary && !platform.hasRuntime && !isOnlyForOtherTarget(this.cache, input))
      this.markAbsent(input.name);
    else if (!input.mayBeValue || /\.\w+$/.test(input.name) || files.kindOf(input.name) !== 'absent') {
      throw new InputError(whyNotFound(this.cache, input));
    }
  }

  /** Without `isSearched`, the library is taken to be absent, and the built-in tables are used for it. */
  addImplicit(input: LineInput, isSearched = this.cache.platform.hasRuntime): void {
    const path = isSearched ? locate(this.cache, input) : undefined;
    if (path === undefined) this.markAbsent(input.name);
    else this.open(path, input, true);
  }

  addRequestedByObjects(): void {
    const { target, hasRuntime } = this.cache.platform;
    const requests = new Requests(this.line, target);
    for (let next = requests.next(this.inputs); next.length > 0; next = requests.next(this.inputs)) {
      for (const input of next) {
        // Apple's linker goes on without a library that is asked for and is not in the SDK.
        if (hasRuntime && locate(this.cache, input) === undefined) continue;
        this.addImplicit(input, hasRuntime || !C_RUNTIME.test(stemOf(input.name)));
      }
    }
  }

  private markAbsent(name: string): void {
    // A missing start file is not listed: the C library is then missing too.
    if (!name.endsWith('.o')) this.absent.add(C_RUNTIME.test(stemOf(name)) ? 'c' : stemOf(name));
  }

  private open(path: string, input: LineInput, isImplicit: boolean): void {
    const { cache, line } = this;
    // Windows linkers read a file once, however often it is named.
    const isRepeat = this.opened.has(path);
    if (isRepeat && cache.platform.target.abi === 'msvc') return;
    this.opened.add(path);

    const libraries = this.buildsFor(path, input);
    // Apple's linker reads a library once too, unless -force_load then asks for all of it.
    if (isRepeat && !input.isWhole && libraries[0]?.kind !== 'object' && cache.platform.target.abi === 'apple') return;
    const scriptGroup = -2 - this.scriptGroups++;
    for (const library of libraries) {
      const isWhole =
        input.isWhole ||
        (!isImplicit && line.loadsAllMembers) ||
        line.wholeArchives.some((name) => fileNameOf(name) === fileNameOf(path));
      const isSearched = library.kind === 'archive' || library.kind === 'import-library';
      this.inputs.push({
        library,
        spelling: input.kind === 'library' ? `-l${input.name}` : input.name,
        isImplicit,
        isLazy: isSearched ? !isWhole : library.kind === 'object' && input.isLazy === true,
        isAsNeeded:
          library.target.format === 'elf' &&
          (library.wrapper?.isAsNeeded || (input.isAsNeeded ?? cache.platform.defaultsToAsNeeded)),
        group: input.group ?? (library.wrapper?.isGrouped ? scriptGroup : undefined),
        words: input.words,
      });
    }
    if (isRepeat) return;
    this.addDependencyFlags(libraries[0]?.wrapper?.dependencyFlags ?? [], input, isImplicit);
    for (const library of libraries) if (library.target.format === 'mach-o') this.addReexports(library, input);
  }

  /** What a dylib re-exports counts as its own. */
  private addReexports(library: Library, parent: LineInput): void {
    const { files, platform } = this.cache;
    for (const name of library.reexported) {
      if (this.inputs.some((input) => input.library.soname === name)) continue;
      const path =
        locateInSdk(files, this.line, name) ??
        locateNeeded(files, library, name, [dirname(library.path), ...platform.searchDirs]);
      if (path === undefined) this.markAbsent(fileNameOf(name));
      else this.open(path, parent, true);
    }
  }

  /** A libtool file stands for a shared and a static build, of which a link takes one. */
  private buildsFor(path: string, { isStatic }: LineInput): Library[] {
    const libraries = this.cache.load(path);
    const foreign = libraries.find((library) => !this.cache.suits(library));
    if (foreign) throw new InputError(`${foreign.path}: ${this.cache.whyUnsuitable(foreign)}`);
    if (libraries[0]?.wrapper?.kind === 'libtool') {
      return [libraries.find(({ kind }) => (kind === 'archive') === isStatic) ?? libraries[0]];
    }
    const shared = isStatic && libraries.find(({ kind, target }) => kind === 'shared' && target.format === 'elf');
    if (shared)
      throw new InputError(`${shared.path}: is a shared library, which a linker refuses after -static or -Bstatic`);
    return libraries;
  }

  private addDependencyFlags(flags: readonly string[], parent: LineInput, isImplicit: boolean): void {
    for (const flag of flags) {
      if (flag.startsWith('-L')) this.cache.platform.searchDirs.push(flag.slice(2));
      else if (flag.startsWith('-l') || !flag.startsWith('-')) {
        const input: LineInput = flag.startsWith('-l')
          ? { ...parent, kind: 'library', name: flag.slice(2) }
          : { ...parent, kind: 'file', name: flag };
        if (isImplicit) this.addImplicit(input);
        else this.add(input);
      }
    }
  }
}

function stemOf(name: string): string {
  return name.replace(/\.lib$/i, '');
}
