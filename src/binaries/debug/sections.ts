/** The sections of one file of DWARF, and of the files that it names. */
import { basename, dirname, join } from 'node:path';
import { pathFrom } from '../../io/paths.js';
import { lazy, unique } from '../../model/collections.js';
import { Cursor } from '../cursor.js';
import { type Container, hexOf } from './container.js';
import { type SectionLoader, sectionLoader } from './load-section.js';
import { openFile } from './open.js';
import { firstFitting, pathsById, type Search, SYSTEM_DEBUG_DIR } from './search.js';

/** All that the reader of DWARF takes. */
export interface DebugSections {
  load: SectionLoader;
  /** The file that holds what dwz found in several binaries. */
  supplement?(): Supplement | undefined;
  /** Each file that may be the .dwo of this name, which was written from that folder. */
  splitFiles?(name: string, folder: string): Iterable<DebugSections>;
  /** The .dwp that all the binary's .dwo files were packed into. */
  splitPackage?(): SplitPackage | undefined;
}

export interface SplitPackage extends DebugSections {
  /** Its indexes are named without the `.dwo` that its other sections end in. */
  index: SectionLoader;
}

export interface Supplement {
  name: string;
  /** Absent if no file fits. */
  sections?: DebugSections;
}

/** `binary` is the path of the audited file, which `container` is or belongs to. */
export function debugSectionsOf(search: Search, container: Container, binary: string): DebugSections {
  const { files, roots } = search;
  const folders = lazy(() => unique([dirname(binary), dirname(files.realPath(binary)), ...roots]));
  return {
    ...plainSections(container),
    supplement: () => findSupplement(search, container),
    *splitFiles(name, folder) {
      const moved = folders().flatMap((each) => [join(each, name), join(each, basename(name))]);
      for (const path of unique([pathFrom(folder, name), ...moved]))
        yield* openFile(files, path).map((file) => plainSections(file, '.dwo'));
    },
    splitPackage: lazy(() => {
      const names = unique([binary, files.realPath(binary)].map((path) => `${basename(path)}.dwp`));
      const paths = folders().flatMap((folder) => names.map((name) => join(folder, name)));
      const file = firstFitting(search, paths, () => true).container;
      return file && { ...plainSections(file, '.dwo'), index: sectionLoader(file) };
    }),
  };
}

function plainSections(container: Container, suffix?: string): DebugSections {
  return { load: sectionLoader(container, suffix) };
}

function findSupplement(search: Search, container: Container): Supplement | undefined {
  const link = supplementLinkOf(container);
  if (!link) return undefined;
  const { name, id } = link;
  const folder = dirname(search.files.realPath(container.region.extent.path));
  // The path holds where the files are installed, and they may have been unpacked or copied elsewhere.
  const installed = /(?:^|\/)(\.dwz\/.*)/.exec(name)?.[1] ?? name.replace(SYSTEM_DEBUG_DIR, '');
  const paths = [
    pathFrom(folder, name),
    ...search.roots.map((root) => join(root, installed)),
    ...pathsById(search, id),
    ...[folder, ...search.roots].map((each) => join(each, basename(name))),
  ];
  const found = firstFitting(search, unique(paths), (file) => (supplementLinkOf(file)?.id ?? file.id()) === id);
  return { name, sections: found.container && plainSections(found.container) };
}

/** GNU's link is a name and a build ID. DWARF 5's has a version and a flag first, and the supplement repeats its ID. */
function supplementLinkOf(container: Container): { name: string; id: string } | undefined {
  const load = sectionLoader(container);
  const standard = new Cursor(load('debug_sup'), 3);
  if (!standard.isAtEnd) return { name: standard.cString(), id: hexOf(standard.sized()) };
  const gnu = new Cursor(load('gnu_debugaltlink'));
  return gnu.isAtEnd
    ? undefined
    : { name: gnu.cString(), id: hexOf(gnu.bytes.slice(gnu.at, gnu.bytes.length - gnu.at)) };
}
