import { basename, dirname, join, sep } from 'node:path';
import { pathMatcher } from '../../io/globs.js';
import { readText } from '../../io/text.js';
import { filesUnder } from '../../io/walk.js';
import { addTo, unique } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { HeaderOrigin } from '../../model/header-scope.js';
import { listOf } from '../../model/phrases.js';
import { Source } from '../preprocess/source.js';
import { isHeaderFile } from './header-paths.js';

/** Knows which files are the library's own, and reads each file once, by whatever path it is reached. */
export class OwnHeaders {
  /** The headers to audit: those named, and those under a named folder. */
  readonly roots: Source[];
  /** Those of them that were named one by one. */
  readonly named = new Set<Source>();
  /** The named folders, and those of the named files. */
  readonly folders: string[];
  readonly isExcluded: (path: string) => boolean;
  private readonly trees: { path: string; realPrefix: string }[] = [];
  private readonly pathsByName = new Map<string, string[]>();
  private readonly byPath = new Map<string, Source>();
  private readonly byRealPath = new Map<string, Source>();

  constructor(
    private readonly files: FileSystem,
    paths: readonly string[],
    exclude: readonly string[] | undefined,
  ) {
    if (paths.length === 0) throw new InputError('no headers were given');
    this.isExcluded = pathMatcher('.', exclude);
    const groups = paths.map((path) =>
      files.kindOf(path) === 'folder' ? this.enterFolder(path) : this.enterFile(path),
    );
    this.folders = unique(groups.map(({ folder }) => folder));
    this.roots = unique(groups.flatMap(({ roots }) => roots));
    if (this.roots.length === 0) throw new InputError(`${listOf(paths)}: every header is excluded`);
  }

  /** The paths of the named files and of all files under the named folders that have this file name. */
  pathsNamed(name: string): readonly string[] {
    return this.pathsByName.get(name) ?? [];
  }

  sourceAt(path: string): Source {
    let source = this.byPath.get(path);
    if (source) return source;
    const realPath = this.files.realPath(path);
    source = this.byRealPath.get(realPath);
    if (!source) {
      const tree = this.trees.find(({ realPrefix }) => realPath.startsWith(realPrefix));
      source = this.load(tree ? join(tree.path, realPath.slice(tree.realPrefix.length)) : path, realPath);
      if (tree) this.adopt(source);
    }
    this.byPath.set(path, source);
    return source;
  }

  /** Makes a file one of the library's own, unless it is excluded. */
  adopt(source: Source): void {
    source.isOwn ||= !this.isExcluded(source.path);
  }

  originOf(source: Source): HeaderOrigin {
    if (this.named.has(source)) return 'named';
    return this.pathsNamed(basename(source.path)).includes(source.path) ? 'folder' : 'included';
  }

  private enterFile(path: string): { folder: string; roots: Source[] } {
    addTo(this.pathsByName, basename(path), path);
    const roots = this.rootsAmong([path]);
    for (const root of roots) this.named.add(root);
    return { folder: dirname(path), roots };
  }

  private enterFolder(given: string): { folder: string; roots: Source[] } {
    const isFramework = /\.framework[\\/]*$/.test(given) && this.files.kindOf(join(given, 'Headers')) === 'folder';
    const folder = isFramework ? join(given, 'Headers') : given;
    const paths = [...filesUnder(this.files, folder)];
    const headers = paths.filter((path) => isHeaderFile(this.files, path));
    if (headers.length === 0) throw new InputError(`${given}: holds no headers (.h, .hh, .hpp, .hxx)`);
    for (const path of paths) addTo(this.pathsByName, basename(path), path);
    this.trees.push({ path: folder, realPrefix: join(this.files.realPath(folder), sep) });
    return { folder, roots: this.rootsAmong(headers) };
  }

  private rootsAmong(paths: string[]): Source[] {
    return paths
      .filter((path) => !this.isExcluded(path))
      .map((path) => {
        const realPath = this.files.realPath(path);
        const source = this.byRealPath.get(realPath) ?? this.load(path, realPath);
        source.isOwn = true;
        this.byPath.set(path, source);
        return source;
      });
  }

  private load(path: string, realPath: string): Source {
    const source = new Source(path, readText(this.files, path));
    this.byRealPath.set(realPath, source);
    return source;
  }
}
