/** The shared libraries that those on the line load in turn. GNU ld reads them to check what those leave undefined. */
import { readText } from '../../io/text.js';
import { unlessRefused } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { isDynamic, type Library } from '../../model/library.js';
import type { Linked, Resolution } from '../../model/link.js';
import { libraryLabel } from '../../model/phrases.js';
import { locateNeeded } from '../library-search.js';
import { offersOf } from '../resolve/offers.js';
import type { LinkContext } from './context.js';

export class LoadedLibraries {
  /** Those that are not part of the link, each with the input that leads to it. */
  readonly indirect: Linked[] = [];
  /** For each library, the first of its needs that was not found. */
  readonly lost = new Map<Library, string>();
  private readonly linkedNames: Set<string>;

  constructor(
    private readonly context: LinkContext,
    { linked }: Pick<Resolution, 'linked'>,
  ) {
    const queue = linked.filter(({ library }) => isDynamic(library) && library.target.format === 'elf');
    this.linkedNames = new Set(queue.map(({ library }) => sonameOf(library)));
    const found = new Map<string, boolean>([...this.linkedNames].map((name) => [name, true]));
    const folders = loaderFolders(context);
    for (const { input, library: user } of queue) {
      for (const name of user.needed) {
        if (!found.has(name)) {
          const library = this.find(name, user, folders);
          found.set(name, library !== undefined);
          for (const member of library?.members ?? []) {
            queue.push({ input, library: library!, member });
            this.indirect.push(queue.at(-1)!);
          }
        }
        if (!found.get(name) && !this.lost.has(user)) this.lost.set(user, name);
      }
    }
  }

  definerOf(name: string): Linked | undefined {
    return this.indirect.find(({ library }) => offersOf(library).byName.has(name));
  }

  /** lld and gold judge a shared library's references only if everything that it loads is on the line. */
  needsOnlyLinked(library: Library): boolean {
    return library.needed.every((name) => this.linkedNames.has(name));
  }

  private find(name: string, user: Library, folders: string[]): Library | undefined {
    const { inputs, cache } = this.context;
    const dropped = inputs.find(({ library }) => library.kind === 'shared' && sonameOf(library) === name);
    if (dropped) return dropped.library;
    const path = locateNeeded(cache.files, user, name, folders);
    if (path === undefined) return undefined;
    // ld passes over a dependency that it cannot use.
    return unlessRefused(() => cache.load(path))?.find((library) => cache.suits(library));
  }
}

export function sonameOf(library: Library): string {
  return library.soname ?? libraryLabel(library);
}

/** Where the libraries that others load are looked for. The folders of `-L` are not among them. */
export function loaderFolders({ line, environment, cache }: LinkContext): string[] {
  const lists = [...line.dependencyDirs, environment.LD_RUN_PATH, environment.LD_LIBRARY_PATH];
  const given = lists.flatMap((list) => list?.split(':') ?? []).filter(Boolean);
  return [...given, ...cache.platform.systemDirs, ...configuredFolders(cache.files)];
}

function configuredFolders(files: FileSystem): string[] {
  const folder = '/etc/ld.so.conf.d';
  const included = files.kindOf(folder) === 'folder' ? files.list(folder).map((name) => `${folder}/${name}`) : [];
  const configs = ['/etc/ld.so.conf', ...included].filter((path) => files.kindOf(path) === 'file');
  return configs.flatMap((path) => readText(files, path).match(/^\/\S+/gm) ?? []);
}
