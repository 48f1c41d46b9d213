import { join } from 'node:path';
import { isHeaderPath } from '../../headers/discover/header-paths.js';
import { decodeText, peek } from '../../io/text.js';
import { unlessRefused } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import type { ExportWords } from '../../symbols/export-words.js';

const MOST_HEADERS_AT_ONCE = 6000;
const MOST_BYTES_OF_A_HEADER = 1 << 22;

/** Looks through headers for a library's exports, and remembers which it has found. */
export class ExportSearch {
  /** The headers looked at that have any prototype. */
  readonly withPrototypes: string[] = [];
  private readonly declared = new Set<string>();
  private readonly listed = new Set<string>();

  constructor(
    private readonly files: FileSystem,
    private readonly words: ExportWords,
  ) {}

  /** How much of the exports the headers found so far declare. */
  share(): number {
    return this.declared.size / Math.max(1, this.words.size);
  }

  /** What a folder holds. It is empty the second time, by whatever path. */
  list(folder: string): { headers: string[]; folders: string[] } {
    const { files, listed } = this;
    const isNew = listed.size < listed.add(files.realPath(folder)).size;
    const paths = ((isNew && unlessRefused(() => files.list(folder))) || []).map((name) => join(folder, name));
    const isFolder = (path: string): boolean => unlessRefused(() => files.kindOf(path)) === 'folder';
    return {
      headers: paths.filter(isHeaderPath),
      folders: paths.filter((path) => !isHeaderPath(path) && isFolder(path)),
    };
  }

  headersUnder(folder: string): string[] {
    const { headers, folders } = this.list(folder);
    return headers.concat(folders.flatMap((each) => this.headersUnder(each)));
  }

  /** Those whose exports no better header declares. Other packages may repeat a prototype, or ship a copy. */
  among(paths: readonly string[]): string[] {
    return paths
      .slice(0, MOST_HEADERS_AT_ONCE)
      .map((path) => ({ path, names: this.exportsIn(path) }))
      .sort((a, b) => b.names.size - a.names.size)
      .filter(({ names }) => this.addIfMostlyNew(names))
      .map(({ path }) => path);
  }

  private exportsIn(path: string): Set<string> {
    // Another package's file that cannot be read is no fault of this one.
    const text = unlessRefused(() => decodeText(peek(this.files, path, MOST_BYTES_OF_A_HEADER))) ?? '';
    if (text.includes(');')) this.withPrototypes.push(path);
    return this.words.declaredIn(text);
  }

  private addIfMostlyNew(names: ReadonlySet<string>): boolean {
    const fresh = [...names].filter((name) => !this.declared.has(name));
    if (fresh.length <= names.size / 2) return false;
    for (const name of fresh) this.declared.add(name);
    return true;
  }
}
