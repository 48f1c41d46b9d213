import { dirname, join } from 'node:path';
import { appleArchOf, selectSlices } from '../../binaries/architectures.js';
import { loadBinary, type ReadOptions } from '../../binaries/load.js';
import { readText } from '../../io/text.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library, Member } from '../../model/library.js';
import { hasSameArchAndFormat } from '../../model/target.js';
import type { Platform } from './platform.js';

/** The parts of an object that are kept or dropped as a whole. */
export type Grain = 'sections' | 'functions';

/** Reads each binary of a link once, however often the line names it or is replayed. */
export class LibraryCache {
  private readonly byPath = new Map<string, Library[]>();
  private readonly detailed = {
    sections: new Map<Member, Member | undefined>(),
    functions: new Map<Member, Member | undefined>(),
  };

  constructor(
    readonly files: FileSystem,
    readonly platform: Platform,
    private readonly onProgress?: (step: string) => void,
  ) {}

  load(path: string): Library[] {
    let libraries = this.byPath.get(path);
    if (!libraries) {
      const isSystem = this.isInSystemFolder(path);
      libraries = this.read(this.objectBehind(path), { skipLocals: isSystem, skipIndex: isSystem });
      this.byPath.set(path, libraries);
    }
    return libraries;
  }

  /** The same member with its sections and relocations, which cost too much to read for every link. */
  withRelocations(library: Library, member: Member, grain: Grain = 'sections'): Member | undefined {
    const detailed = this.detailed[grain];
    if (!detailed.has(member)) {
      const splitFunctions = grain === 'functions';
      const [again] = this.read(library.path, { relocations: true, splitFunctions, skipLocals: true, skipIndex: true });
      // Only the relocations are new, so the second copy of the symbols is let go.
      library.members.forEach((each, at) => {
        const twin = again?.members[at];
        detailed.set(each, twin && { ...twin, symbols: each.symbols });
      });
    }
    return detailed.get(member);
  }

  read(path: string, options: ReadOptions): Library[] {
    this.onProgress?.(`reading ${path}`);
    const { slice, searchDirs, target } = this.platform;
    const libraries = loadBinary(this.files, path, { ...options, arch: slice, searchDirs });
    if (slice !== undefined || libraries[0]?.slice === undefined) return libraries;
    // Without -arch, the first input's processor picks the slice of a universal file.
    const slices = libraries.map((library) => ({ name: library.slice ?? '', library }));
    return selectSlices(slices, path, { arch: appleArchOf(target) }).map(({ library }) => library);
  }

  /** An archive with no members has no target, and suits any link. */
  suits({ target, members }: Library): boolean {
    const linked = this.platform.target;
    return members.length === 0 || (hasSameArchAndFormat(target, linked) && target.endian === linked.endian);
  }

  whyUnsuitable({ target }: Library): string {
    const { arch, os } = this.platform.target;
    return `is for ${target.arch} ${target.os}, but this link is for ${arch} ${os}`;
  }

  isInSystemFolder(path: string): boolean {
    return this.platform.systemDirs.includes(dirname(path).replaceAll('\\', '/'));
  }

  /** libtool's `.lo` file is text that names the real object. */
  private objectBehind(path: string): string {
    const named =
      path.endsWith('.lo') && /^(?:non_)?pic_object='?(?!none\b)([^'\n]+)/m.exec(readText(this.files, path));
    return named ? join(dirname(path), named[1] ?? '') : path;
  }
}
