/** Finds the library that has a name which the line lacks. */
import { dirname, join } from 'node:path';
import { findLibrary } from '../../binaries/find-library.js';
import { EXPORTS_ONLY } from '../../binaries/options.js';
import { unique } from '../../model/collections.js';
import type { LaterCopy } from '../../model/dependencies.js';
import { unlessRefused } from '../../model/errors.js';
import { libraryNameOf } from '../../model/library-name.js';
import type { Library } from '../../model/library.js';
import type { Gap, Remedy } from '../../model/link.js';
import { fileNameOf } from '../../model/phrases.js';
import { undecorate } from '../../names/decoration.js';
import { sourceNameOf } from '../../names/source-name.js';
import { instrumentationFlagOf } from '../../symbols/causes/origin.js';
import { namesDefinedBy } from '../../symbols/collisions/rivals.js';
import { locate } from '../inputs/locate.js';
import { laterCopyFinder } from '../later-copies.js';
import { likelyLibrariesOf } from '../likely-libraries.js';
import { systemLibraryOf } from '../system-symbols.js';
import type { LinkContext } from '../diagnose/context.js';

/** The search only improves the advice, so it stops after about a second's reading. */
const MOST_SYMBOLS_SEARCHED = 300_000;

/** These define many of other libraries' names in order to intercept them. */
const INTERCEPTORS = /^(?:[almt]san|hwasan|ubsan|c_malloc_debug|mcheck|fakeroot.*)$/;

/** Looks for each name once, however many versions of the line are tried. */
export class RemedyFinder {
  private readonly byName = new Map<string, Remedy | undefined>();

  /** Adding such a file is no remedy: it has to replace the one that is found. */
  readonly laterCopyWith: (symbol: string) => LaterCopy | undefined;

  constructor(private readonly context: LinkContext) {
    const { cache, line } = context;
    const searches = line.inputs.flatMap((input) => {
      const found = input.kind === 'library' ? locate(cache, input) : undefined;
      return found === undefined ? [] : { flag: `-l${input.name}`, found, isStatic: input.isStatic };
    });
    const { searchDirs: folders, target } = cache.platform;
    this.laterCopyWith = laterCopyFinder(
      { files: cache.files, folders, target, read: (path) => readExports(context, path) },
      searches,
    );
  }

  /** The gaps that a remedy can be found for. */
  find(gaps: readonly Gap[]): Map<Gap, Remedy> {
    const fresh = gaps.filter(({ name }) => !this.byName.has(name) && !this.laterCopyWith(name));
    for (const gap of fresh) this.byName.set(gap.name, knownRemedy(this.context, gap));
    this.search(fresh);
    return new Map(
      gaps.flatMap((gap) => {
        const remedy = this.byName.get(gap.name);
        return remedy ? [[gap, remedy] as const] : [];
      }),
    );
  }

  private search(gaps: readonly Gap[]): void {
    const { inputs, line, cache } = this.context;
    const { searchDirs, systemDirs, target } = cache.platform;
    const inputDirs = inputs.filter(({ isImplicit }) => !isImplicit).map(({ library }) => dirname(library.path));
    const ownDirs = unique([...searchDirs, ...inputDirs]).filter((folder) => !systemDirs.includes(folder));
    const search = new LibrarySearch(this.context, this.byName);
    search.run(ownDirs, gaps);

    const known = gaps.flatMap(({ name }) => this.byName.get(name)?.flag.slice('-l'.length) ?? []);
    const guessed = gaps.flatMap(({ name }) => likelyLibrariesOf(sourceNameOf(name, target).name));
    const likely = new Set([...known, ...guessed]);
    search.run(systemDirs, gaps, (name) => likely.has(name));
    // Last, everything installed: only shared libraries, whose exports are quick to read.
    const fatal = gaps.filter(({ effect }) => effect === 'fails' && line.driver);
    search.run(systemDirs, fatal, (name, file) => file.endsWith('.so') && !INTERCEPTORS.test(name));
  }
}

function knownRemedy(context: LinkContext, { name, loadedDefiner }: Gap): Remedy | undefined {
  const { cache } = context;
  const plainName = undecorate(name, cache.platform.target).name;
  const flag = instrumentationFlagOf(plainName) ?? (/^(?:GOMP|omp|__kmpc)_/.test(plainName) ? '-fopenmp' : undefined);
  if (flag) return { flag, label: `the runtime of ${flag}` };

  const system = systemLibraryOf(plainName, cache.platform.target);
  const isOnLine = (library: string): boolean => context.inputs.some(({ spelling }) => spelling === `-l${library}`);
  // Apple's and MinGW's C libraries go by other names, and may lack what the tables have from another C library.
  if (system && !isOnLine(system.name) && !(system.isImplicit && ['System', 'msvcrt'].some(isOnLine))) {
    const isCxx = system.name.endsWith('c++');
    const flag = flagFor(
      context,
      system.name === 'c' && cache.platform.target.format === 'mach-o' ? 'System' : system.name,
    );
    return { flag, label: isCxx ? 'the C++ runtime' : system.name === 'c' ? 'the C library' : `lib${system.name}` };
  }
  return loadedDefiner && remedyOf(context, loadedDefiner.library.path);
}

function flagFor({ cache }: LinkContext, name: string): string {
  return cache.platform.target.abi === 'msvc' ? `${name === 'c' ? 'libcmt' : name}.lib` : `-l${name}`;
}

/** As `-lname` if the line's search would find that file, and otherwise by its path. */
function remedyOf(context: LinkContext, path: string): Remedy {
  const name = libraryNameOf(path);
  const { files, platform } = context.cache;
  const staticOnly = context.line.inputs.at(-1)?.isStatic;
  const found = name && findLibrary(files, name, platform.searchDirs, platform.target, { staticOnly });
  return {
    flag: found && files.realPath(found) === files.realPath(path) ? flagFor(context, name) : path,
    label: fileNameOf(path),
  };
}

type Filter = (name: string, file: string) => boolean;

class LibrarySearch {
  private symbolsRead = 0;

  constructor(
    private readonly context: LinkContext,
    private readonly remedies: Map<string, Remedy | undefined>,
  ) {}

  /** Each name goes to the library that has most of the missing ones. */
  run(folders: readonly string[], gaps: readonly Gap[], isWorthReading: Filter = () => true): void {
    const open = new Set(gaps.map(({ name }) => name).filter((name) => !this.remedies.get(name)));
    if (open.size === 0) return;
    const finds: { remedy: Remedy; names: string[] }[] = [];
    for (const path of this.candidates(folders, isWorthReading)) {
      if (this.symbolsRead > MOST_SYMBOLS_SEARCHED) break;
      const names = this.read(path).flatMap((library) => [...namesDefinedBy(library)].filter((name) => open.has(name)));
      if (names.length > 0) finds.push({ remedy: { ...remedyOf(this.context, path), isGuess: true }, names });
    }
    for (const { remedy, names } of finds.sort((a, b) => b.names.length - a.names.length)) {
      for (const name of names) if (!this.remedies.get(name)) this.remedies.set(name, remedy);
    }
  }

  /** The file that `-lname` would give in each folder. */
  private candidates(folders: readonly string[], isWorthReading: Filter): string[] {
    const { inputs, line, cache } = this.context;
    const { files, platform } = cache;
    const staticOnly = line.inputs.at(-1)?.isStatic;
    const seen = new Set(
      inputs
        .flatMap(({ library }) => [library.path, library.wrapper?.path ?? []].flat())
        .map((path) => files.realPath(path)),
    );
    const candidates: string[] = [];
    for (const folder of folders.filter((each) => files.kindOf(each) === 'folder')) {
      for (const file of files.list(folder)) {
        const name = libraryNameOf(file);
        if (name === undefined || !isWorthReading(name, file)) continue;
        const path = unlessRefused(() => findLibrary(files, name, [folder], platform.target, { staticOnly }));
        if (path !== join(folder, file) || seen.has(files.realPath(path))) continue;
        seen.add(files.realPath(path));
        candidates.push(path);
      }
    }
    return candidates;
  }

  private read(path: string): Library[] {
    const libraries = readExports(this.context, path);
    for (const { members } of libraries) for (const { symbols } of members) this.symbolsRead += symbols.length;
    return libraries;
  }
}

function readExports({ cache }: LinkContext, path: string): Library[] {
  const libraries = unlessRefused(() => cache.read(path, EXPORTS_ONLY));
  return libraries?.filter((library) => cache.suits(library)) ?? [];
}
