// The file systems of Windows and macOS ignore letter case, so a library's includes may differ from its files' names.
import { join } from 'node:path';
import { unlessRefused } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';

export class LetterCase {
  private readonly namesByFolder = new Map<string, Map<string, string>>();

  constructor(private readonly files: FileSystem) {}

  /** An include's name as the first of the folders that has such a file spells it. Windows takes `\` for `/`. */
  respell(name: string, folders: readonly string[]): string | undefined {
    const parts = name.split(/[\\/]+/);
    for (const folder of folders) {
      const spelled: string[] = [];
      for (const part of parts) {
        const actual = /^\.\.?$/.test(part) ? part : this.namesIn(join(folder, ...spelled)).get(part.toLowerCase());
        if (actual === undefined) break;
        spelled.push(actual);
      }
      if (spelled.length === parts.length && this.files.kindOf(join(folder, ...spelled)) === 'file')
        return spelled.join('/');
    }
    return undefined;
  }

  private namesIn(folder: string): Map<string, string> {
    let names = this.namesByFolder.get(folder);
    if (!names) {
      const listed = this.files.kindOf(folder) === 'folder' ? (unlessRefused(() => this.files.list(folder)) ?? []) : [];
      this.namesByFolder.set(folder, (names = new Map(listed.map((each) => [each.toLowerCase(), each]))));
    }
    return names;
  }
}
