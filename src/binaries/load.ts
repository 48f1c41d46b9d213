import { readText } from '../io/text.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import type { Library, StandIn } from '../model/library.js';
import { withCommas } from '../model/phrases.js';
import { requireArch, selectSlices } from './architectures.js';
import { readArchive } from './archive/read.js';
import { identify, identifyText, isFramework, type TextFormat } from './identify.js';
import { MAX_STAND_IN_DEPTH, MAX_STAND_IN_FILES } from './limits.js';
import { lookalikeOf } from './lookalikes.js';
import { readSlices } from './macho/universal.js';
import { libraryOf, STRIPPED } from './object-file.js';
import type { ReadOptions } from './options.js';
import { READERS } from './readers.js';
import { type Region, withRegion } from './region.js';
import { binaryOfFramework } from './stand-ins/framework.js';
import { filesOfLibtoolArchive } from './stand-ins/libtool.js';
import { filesOfLinkerScript } from './stand-ins/linker-script.js';
import { readStub } from './tbd/read.js';

export type { ReadOptions };

interface Loading {
  files: FileSystem;
  options: ReadOptions;
  /** The real paths of the stand-ins that are being followed, outermost first. */
  standIns: string[];
  namedCount: number;
  /** Scripts name a library twice to get round the order of a link. */
  binaries: Map<string, Library[]>;
}

/** Reads a binary of any format: one Library for each slice, and for each file that a stand-in names. */
export function loadBinary(files: FileSystem, path: string, options: ReadOptions = {}): Library[] {
  const file = isFramework(path) && files.kindOf(path) === 'folder' ? binaryOfFramework(files, path) : path;
  return load({ files, options, standIns: [], namedCount: 0, binaries: new Map() }, file);
}

function load(loading: Loading, path: string): Library[] {
  const { files, options, binaries } = loading;
  const content = binaries.get(path) ?? withRegion(files, path, (region) => readFile(files, path, region, options));
  if (typeof content !== 'string') {
    binaries.set(path, content);
    return content;
  }
  const text = readText(files, path);
  return content === 'tbd' ? readStub(text, path, options) : followStandIn(loading, path, content, text);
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
  return libraryOf(file, path);
}

function followStandIn(loading: Loading, path: string, kind: StandIn['kind'], text: string): Library[] {
  const { files, options, standIns } = loading;
  const realPath = files.realPath(path);
  if (standIns.includes(realPath)) throw new InputError(`${path}: leads back to itself, in a cycle of stand-ins`);
  if (standIns.push(realPath) > MAX_STAND_IN_DEPTH) {
    throw new InputError(`${path}: stand-ins name each other deeper than the limit of ${MAX_STAND_IN_DEPTH}`);
  }
  const named =
    kind === 'libtool'
      ? filesOfLibtoolArchive(files, path, text)
      : filesOfLinkerScript(files, path, text, options.searchDirs ?? []);
  loading.namedCount += named.length;
  if (loading.namedCount > MAX_STAND_IN_FILES) {
    throw new InputError(`${standIns[0]}: leads to more files than the limit of ${withCommas(MAX_STAND_IN_FILES)}`);
  }
  const libraries = named.flatMap(({ path: file, standIn }) =>
    load(loading, file).map((library) => ({ ...library, standIn: nest(standIn, library.standIn) })),
  );
  standIns.pop();
  return libraries;
}

function nest(outer: StandIn, inner: StandIn | undefined): StandIn {
  if (!inner) return outer;
  return {
    ...outer,
    isGrouped: outer.isGrouped || inner.isGrouped,
    isAsNeeded: outer.isAsNeeded || inner.isAsNeeded,
    dependencyFlags: [...outer.dependencyFlags, ...inner.dependencyFlags],
  };
}
