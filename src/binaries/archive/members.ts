import { dirname, isAbsolute, join } from 'node:path';
import type { FileSystem } from '../../model/file-system.js';
import { type MemberFault } from '../../model/library.js';
import { identify } from '../identify.js';
import { MAX_THIN_REPEATS } from '../limits.js';
import { lookalikeOf } from '../lookalikes.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import { READERS } from '../readers.js';
import { type Region, withRegion } from '../region.js';
import { type Entry, readEntries } from './entries.js';

export type Fault = Omit<MemberFault, 'member'>;
export type MemberContent = ObjectFile | Fault;

export function isFault(content: MemberContent): content is Fault {
  return 'cause' in content;
}

export function definedNames({ member }: ObjectFile): string[] {
  return member.symbols
    .filter(({ state, binding, isBookkeeping }) => state !== 'undefined' && binding !== 'local' && !isBookkeeping)
    .map(({ name }) => name);
}

/** A nested archive is opened only to learn what is lost with it, and no deeper. */
export function readMember(region: Region, options: ReadOptions, isNested = false): MemberContent {
  const format = identify(region);
  if (!format) return { cause: 'not-an-object', detail: `is no object file: it ${lookalikeOf(region)}`, names: [] };
  if (format === 'archive') {
    const names = isNested ? [] : namesInArchive(region, options);
    return { cause: 'nested-archive', detail: 'is itself an archive, which linkers do not open', names };
  }
  const file = READERS[format](region, options);
  return 'unreadable' in file ? { cause: 'unreadable', detail: file.unreadable, names: [] } : file;
}

function namesInArchive(archive: Region, options: ReadOptions): string[] {
  return [...readEntries(archive)].flatMap(({ content, isSpecial }) => {
    const member = content && !isSpecial ? readMember(content, options, true) : undefined;
    return member && !isFault(member) ? definedNames(member) : [];
  });
}

/** Reads the files that a thin archive names. None is followed further, so there can be no cycle. */
export class ThinMembers {
  private readonly timesNamed = new Map<string, number>();
  private readonly nestedArchives = new Map<string, Map<number, NamedContent>>();

  constructor(
    private readonly files: FileSystem,
    private readonly archive: Region,
    private readonly archivePath: string,
    private readonly options: ReadOptions,
  ) {}

  read({ name, nestedOffset }: Entry): NamedContent {
    const path = this.pathOf(name);
    const kind = this.files.kindOf(path);
    if (kind === 'absent') return { name, content: missing(`is gone: this thin archive expects it at ${path}`) };
    if (kind !== 'file') {
      throw this.archive.refusal(
        `its member ${path} is ${kind === 'folder' ? 'a folder' : 'a device or a FIFO'}, not a regular file`,
      );
    }
    const realPath = this.files.realPath(path);
    this.countUse(`${realPath}:${nestedOffset}`, name);
    if (nestedOffset === undefined)
      return { name, content: this.open(path, name, (region) => readMember(region, this.options)) };

    const members = this.nestedArchives.get(realPath) ?? this.open(path, name, (region) => this.readNested(region));
    this.nestedArchives.set(realPath, members);
    return members.get(nestedOffset) ?? { name, content: missing('has changed since this thin archive was made') };
  }

  /** Not `join`, which would cancel ".." against a folder that is a symlink. */
  private pathOf(name: string): string {
    if (isAbsolute(name)) return name;
    const folder = dirname(this.archivePath);
    return join(name.startsWith('..') ? this.files.realPath(folder) : folder, name);
  }

  private open<Result>(path: string, name: string, read: (region: Region) => Result): Result {
    return withRegion(this.files, path, read, { label: `${this.archive.label}(${name})` });
  }

  private readNested(archive: Region): Map<number, NamedContent> {
    const members = new Map<number, NamedContent>();
    if (identify(archive) !== 'archive') return members;
    for (const { name, offset, content, isSpecial } of readEntries(archive)) {
      if (content && !isSpecial) members.set(offset, { name, content: readMember(content, this.options) });
    }
    return members;
  }

  private countUse(key: string, name: string): void {
    const times = (this.timesNamed.get(key) ?? 0) + 1;
    if (times > MAX_THIN_REPEATS)
      throw this.archive.refusal(`names ${name} more often than the limit of ${MAX_THIN_REPEATS} times`);
    this.timesNamed.set(key, times);
  }
}

export interface NamedContent {
  name: string;
  content: MemberContent;
}

function missing(detail: string): Fault {
  return { cause: 'missing-file', detail, names: [] };
}
