import { readText } from '../io/text.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library, Wrapper } from '../model/library.js';
import { withCommas } from '../model/phrases.js';
import { requireArch, selectSlices } from './architectures.js';
import { readArchive } from './archive/read.js';
import { identify, identifyText, isFramework, type TextFormat } from './identify.js';
import { MAX_WRAPPER_DEPTH, MAX_WRAPPER_FILES } from './limits.js';
import { lookalikeOf } from './lookalikes.js';
import { readSlices } from './macho/universal.js';
import { libraryOf, STRIPPED } from './object-file.js';
import type { ReadOptions } from './options.js';
import { READERS } from './readers.js';
import { type Region, withRegion } from './region.js';
import { binaryOfFramework } from './wrappers/framework.js';
import { filesOfLibtoolArchive } from './wrappers/libtool.js';
import { filesOfLinkerScript } from './wrappers/linker-script.js';
import { readStub } from './tbd/read.js';

export type { ReadOptions };

interface Loading {
  files: FileSystem;
  options: ReadOptions;
  /** The real paths of the wrappers that are being followed, outermost first. */
  wrappers: string[];
  namedCount: number;
  /** Scripts name a library twice to get round the order of a link. */
  binaries: Map<string, Library[]>;
}

/** Reads a binary of any format: one Library for each slice, and for each file that a wrapper names. */
export function loadBinary(files: FileSystem, path: string, options: ReadOptions = {}): Library[] {
  const file = isFramework(path) && files.kindOf(path) === 'folder' ? binaryOfFramework(files, path) : path;
  return load({ files, options, wrappers: [], namedCount: 0, binaries: new Map() }, file);
}

function load(loading: Loading, path: string): Library[] {
  const { files, options, binaries } = loading;
  const content = binaries.get(path) ?? withRegion(files, path, (region) => readFile(files, path, region, options));
  if (typeof content !== 'string') {
    binaries.set(path, content);
    return content;
  }
  const text = readText(files, path);
  return content === 'tbd' ? readStub(text, path, options) : followWrapper(loading, path, content, text);
}

function readFile(files: FileSystem, path: string, region: Region, options: ReadOptions): Library[] | TextFormat {
  const format = identify(region);
  if (format === 'universal') {
    const slices = selectSlices(readSlices(region), path, options);
    return slices.map(({ name, content }) => ({ ...readLibrary(files, path, content, options), slice: name }));
  }
  return (!format && identifyText(region)) || [requireArch(readLibrary(files, path, region, options), options)];
}

function readLibrary(files: FileSystem, path: string, region: Region, options: ReadOptions): Library {
  const format = identify(region);
  if (!format) throw region.refusal(`not a library or an object file: it ${lookalikeOf(region)}`);
  if (format === 'archive') return readArchive(files, path, region, options);
  const file = READERS[format](region, options);
  if ('unreadable' in file) throw region.refusal(file.unreadable);
  if (file.isStripped && !options.nmTable) throw region.refusal(STRIPPED);
  if (file.kind === 'shared' || file.kind === 'executable') file.member.debugExtent = region.extent;
  return libraryOf(file, path);
}

function followWrapper(loading: Loading, path: string, kind: Wrapper['kind'], text: string): Library[] {
  const { files, options, wrappers } = loading;
  const realPath = files.realPath(path);
  if (wrappers.includes(realPath)) throw new InputError(`${path}: leads back to itself, in a cycle of wrappers`);
  if (wrappers.push(realPath) > MAX_WRAPPER_DEPTH) {
    throw new InputError(`${path}: wrappers name each other deeper than the limit of ${MAX_WRAPPER_DEPTH}`);
  }
  const named =
    kind === 'libtool'
      ? filesOfLibtoolArchive(files, path, text)
      : filesOfLinkerScript(files, path, text, options.searchDirs ?? []);
  loading.namedCount += named.length;
  if (loading.namedCount > MAX_WRAPPER_FILES) {
    throw new InputError(`${wrappers[0]}: leads to more files than the limit of ${withCommas(MAX_WRAPPER_FILES)}`);
  }
  const libraries = named.flatMap(({ path: file, wrapper }) =>
    load(loading, file).map((library) => ({ ...library, wrapper: nest(wrapper, library.wrapper) })),
  );
  wrappers.pop();
  return libraries;
}

function nest(outer: Wrapper, inner: Wrapper | undefined): Wrapper {
  if (!inner) return outer;
  return {
    ...outer,
    isGrouped: outer.isGrouped || inner.isGrouped,
    isAsNeeded: outer.isAsNeeded || inner.isAsNeeded,
    dependencyFlags: [...outer.dependencyFlags, ...inner.dependencyFlags],
  };
}
