import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import { pathBelow } from '../../io/paths.js';
import type { HeaderOptions } from '../../model/declaration.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderName } from '../preprocess/header-name.js';
import type { IncludeSearch, Inclusion } from '../preprocess/open-file.js';
import { Source } from '../preprocess/source.js';
import {
  isAlwaysInstalled,
  isCompilerHeader,
  isCppStandardHeader,
  isPlatformHeader,
  isStandardHeader,
} from '../targets/header-names.js';
import { standInText } from '../targets/stand-ins.js';
import type { SystemFolder } from '../targets/system-folders.js';
import type { Toolchain } from '../targets/toolchain.js';
import { LetterCase } from './letter-case.js';
import type { OwnHeaders } from './own-headers.js';
import { OwnSearch } from './own-search.js';

/** Finds includes as a compiler would that had been given the right -I flags. docs/headers.md has the order. */
export class HeaderSearch implements IncludeSearch {
  /** -I, then -isystem, then the toolchain's. */
  private readonly folders: SystemFolder[];
  private readonly firstSystemFolder: number;
  private readonly systemPaths: Set<string>;
  private readonly ownSearch: OwnSearch;
  /** Absent where the target's files are told apart by letter case. */
  private readonly letterCase: LetterCase | undefined;
  private readonly answers = new Map<string, Inclusion | undefined>();
  private readonly standIns = new Map<string, Inclusion>();
  private readonly presence = new Map<string, boolean>();
  private readonly subfolders = new Map<string, boolean[]>();

  constructor(
    private readonly files: FileSystem,
    private readonly headers: OwnHeaders,
    private readonly toolchain: Toolchain,
    { includeDirs = [], systemIncludeDirs = [] }: HeaderOptions,
  ) {
    this.systemPaths = new Set(toolchain.folders.map(({ path }) => resolve(path)));
    // Compilers keep a system folder in its place even if a flag names it, or #include_next would break.
    const given = [...includeDirs, ...systemIncludeDirs].filter((path) => !this.systemPaths.has(resolve(path)));
    this.folders = [...given.map((path): SystemFolder => ({ path, holds: 'headers' })), ...toolchain.folders];
    this.firstSystemFolder = given.length;
    this.ownSearch = new OwnSearch(headers);
    const { os, abi } = toolchain.target;
    this.letterCase = os === 'windows' || abi === 'apple' ? new LetterCase(files) : undefined;
  }

  find(header: HeaderName, from: Inclusion, isNext: boolean): Inclusion | undefined {
    const { name, isQuoted } = header;
    if (from.source.isBuiltIn) return this.standIn(name);
    const isInSystem = !from.source.isOwn && from.nextFolder > this.firstSystemFolder;
    if (isNext) return this.inFolders(name, from.nextFolder, this.folders.length, from.source) ?? this.standIn(name);

    const folder = dirname(from.source.path);
    const key = isInSystem && !isQuoted ? name : `${Number(isQuoted)}${Number(from.source.isOwn)}${folder}\0${name}`;
    let found = this.answers.get(key);
    // A header that includes its own name means another file, so that result is not cached for others.
    if (found?.source === from.source || from.source.path.endsWith(name)) return this.search(header, from, isInSystem);
    if (!this.answers.has(key)) this.answers.set(key, (found = this.search(header, from, isInSystem)));
    return found;
  }

  exists(header: HeaderName, from: Inclusion, isNext: boolean): boolean {
    const found = this.find(header, from, isNext);
    if (!found?.source.isBuiltIn) return found !== undefined;
    // Where the C library is installed, what it lacks is really absent. A compiler's own header has no next one.
    const isInSystem = from.nextFolder > this.firstSystemFolder;
    const isAssumed = (isCompilerHeader(header.name) && !(isNext && isInSystem)) || !this.searchAsCompiler('stdio.h');
    return isAssumed && isAlwaysInstalled(header.name, this.toolchain.target);
  }

  /** The library's own header that an include names, if it is found without the system's folders. */
  findOwn(header: HeaderName, from: Source): Source | undefined {
    const inclusion = { source: from, nextFolder: 0 };
    const mayBeOwn = header.isQuoted || this.headers.pathsNamed(basename(header.name)).length > 0;
    const source = mayBeOwn ? this.find(header, inclusion, false)?.source : undefined;
    return source?.isOwn ? source : undefined;
  }

  private search(header: HeaderName, from: Inclusion, isInSystem: boolean): Inclusion | undefined {
    const found = this.searchExactly(header, from, isInSystem);
    if (!this.letterCase || (found && !found.source.isBuiltIn)) return found;
    // A library's String.h must not take the place of the <string.h> that has a stand-in.
    const own = [dirname(from.source.path), ...this.headers.folders.flatMap((path) => [path, join(path, '..')])];
    const folders = this.folders.slice(found ? this.firstSystemFolder : 0).map(({ path }) => path);
    const name = this.letterCase.respell(header.name, found ? folders : [...own, ...folders]);
    return (name !== undefined && this.searchExactly({ ...header, name }, from, isInSystem)) || found;
  }

  private searchExactly({ name, isQuoted }: HeaderName, from: Inclusion, isInSystem: boolean): Inclusion | undefined {
    if (isAbsolute(name)) return this.firstOf([name]);
    const isStandard = isStandardHeader(name, this.toolchain.target);
    const sibling = join(dirname(from.source.path), name);
    const beside = isQuoted && !this.isOfCLibrary(sibling, name) ? this.firstOf([sibling]) : undefined;
    if (beside) return { source: this.adopted(beside.source, from.source, name), nextFolder: from.nextFolder };

    const found = isStandard || isInSystem ? this.searchAsCompiler(name) : this.searchLibraryFirst(name, from.source);
    if (found && isQuoted) this.adopted(found.source, from.source, name);
    if (found || isStandard) return found ?? this.standIn(name);
    return this.standIn(name) ?? this.firstOf(this.ownSearch.lastResortPaths(name, from.source.path), from.source);
  }

  private searchAsCompiler(name: string): Inclusion | undefined {
    return this.inFolders(name, 0, this.folders.length);
  }

  private searchLibraryFirst(name: string, from: Source): Inclusion | undefined {
    const flagged = this.inFolders(name, 0, this.firstSystemFolder);
    if (flagged?.source.isOwn) return flagged;
    const own = this.firstOf(this.ownSearch.likelyPaths(name, from.path), from);
    if (own ?? flagged) return own ?? flagged;
    const neighbours = isPlatformHeader(name, this.toolchain.target) ? [] : this.ownSearch.neighbourPaths(name);
    return (
      this.firstOf(
        neighbours.filter((path) => !this.systemPaths.has(folderOf(path, name))),
        from,
      ) ?? this.inFolders(name, this.firstSystemFolder, this.folders.length)
    );
  }

  /** A library installed in /usr/include has stdio.h beside it, perhaps that of another system than the target. */
  private isOfCLibrary(path: string, name: string): boolean {
    if (!isPlatformHeader(name, this.toolchain.target)) return false;
    const folder = folderOf(path, name);
    const isSystems =
      this.systemPaths.has(folder) ||
      ['stdio.h', 'assert.h', 'locale.h'].every((it) => this.isPresent(join(folder, it)));
    return isSystems && !this.headers.pathsNamed(basename(name)).includes(path);
  }

  /** What an own header includes by quotes, from beside or below itself, is the library's own too. */
  private adopted(source: Source, from: Source, name: string): Source {
    const isBelow = !source.isOwn && from.isOwn && pathBelow(dirname(from.path), source.path) !== undefined;
    if (isBelow && !this.isOfCLibrary(source.path, name)) this.headers.adopt(source);
    return source;
  }

  private inFolders(name: string, start: number, end: number, except?: Source): Inclusion | undefined {
    for (let index = start; index < end; index++) {
      const { path, holds } = this.folders[index]!;
      if (holds === 'packages' && isPlatformHeader(name, this.toolchain.target)) continue;
      const relative = holds === 'frameworks' ? name.replace('/', '.framework/Headers/') : name;
      if (!this.hasFolderOf(index, relative)) continue;
      const candidate = join(path, relative);
      const source = this.isPresent(candidate) ? this.headers.sourceAt(candidate) : undefined;
      if (source && source !== except) return { source, nextFolder: index + 1 };
    }
    return undefined;
  }

  /** Most of the search path has no `bits` or `sys`, and need not be asked for each file in them. */
  private hasFolderOf(index: number, name: string): boolean {
    const slash = name.lastIndexOf('/');
    if (slash < 0) return true;
    const subfolder = name.slice(0, slash);
    let byIndex = this.subfolders.get(subfolder);
    if (!byIndex) this.subfolders.set(subfolder, (byIndex = []));
    return (byIndex[index] ??= this.files.kindOf(join(this.folders[index]!.path, subfolder)) === 'folder');
  }

  private firstOf(paths: string[], except?: Source): Inclusion | undefined {
    const path = paths.find((candidate) => this.isPresent(candidate) && this.headers.sourceAt(candidate) !== except);
    return path === undefined ? undefined : { source: this.headers.sourceAt(path), nextFolder: 0 };
  }

  /** A device or FIFO counts as present, so that reading refuses it. */
  private isPresent(path: string): boolean {
    let isPresent = this.presence.get(path);
    if (isPresent === undefined) {
      const kind = this.files.kindOf(path);
      this.presence.set(path, (isPresent = kind === 'file' || kind === 'special'));
    }
    return isPresent;
  }

  private standIn(written: string): Inclusion | undefined {
    const { target, dialect } = this.toolchain;
    const name = target.os === 'windows' ? written.toLowerCase() : written;
    let inclusion = this.standIns.get(name);
    if (inclusion) return inclusion;

    if (!isPlatformHeader(name, target) || (isCppStandardHeader(name) && !dialect.isCpp)) return undefined;
    inclusion = { source: new Source(`<${name}>`, standInText(name, target, dialect.isCpp), true), nextFolder: 0 };
    this.standIns.set(name, inclusion);
    return inclusion;
  }
}

/** The folder in which `name` leads to `path`. */
function folderOf(path: string, name: string): string {
  return resolve(path.slice(0, -name.length));
}
