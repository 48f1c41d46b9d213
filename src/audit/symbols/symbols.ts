import { isFramework } from '../../binaries/identify.js';
import { loadFolder, loadingOnce } from '../../binaries/load-once.js';
import { loadBinary, type ReadOptions } from '../../binaries/load.js';
import { disk } from '../../io/disk.js';
import { compareText } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import { type Library, type LinkSymbol, versionedName } from '../../model/library.js';
import type { ListedFile, ListedSymbol, SymbolListing } from '../../model/symbol-listing.js';
import { demangle } from '../../names/decode.js';
import { IMPORT_PREFIX } from '../../names/decoration.js';
import type { JobOptions } from '../options.js';
import { NameSearch } from './search.js';

export interface SymbolsOptions extends JobOptions {
  /** Binaries, and folders of them. */
  paths: string[];
  /** Only definitions of this name, as the source or the linker spells it; with `undefinedOnly`, its uses. */
  find?: string;
  externalOnly?: boolean;
  undefinedOnly?: boolean;
  definedOnly?: boolean;
  /** Only the dynamic symbols: what a shared library exports and imports. */
  dynamic?: boolean;
  demangle?: boolean;
  /** The file's own table with all its bookkeeping, as nm lists it, in place of what a linker sees. */
  asNm?: boolean;
  /** With `asNm`: order symbols of one name by size first, as nm does when it shows sizes. */
  withSizes?: boolean;
}

/** Lists the symbols of binaries. */
export async function symbols(options: SymbolsOptions): Promise<SymbolListing> {
  const search = options.find === undefined ? undefined : new NameSearch(options.find);
  const listing: SymbolListing = { schemaVersion: 1, files: [], fileCount: 0, unread: [] };
  const paths = new Set<string>();
  for (const library of loadAll(options, listing.unread)) {
    paths.add(library.path);
    for (const { member, detail } of library.faults) listing.unread.push(`${library.path}(${member}): ${detail}`);
    const file = listFile(library, options, search);
    if (!search || file.members.length > 0) listing.files.push(file);
  }
  if (paths.size === 0) throw new InputError(listing.unread[0] ?? `${options.paths.join(', ')}: holds no binaries`);
  return {
    ...listing,
    fileCount: paths.size,
    nearestName: listing.files.length === 0 ? search?.nearestName : undefined,
  };
}

/** One library at a time, so that a search of a large folder keeps only what it finds. */
function* loadAll(options: SymbolsOptions, unread: string[]): Generator<Library> {
  const { files = disk, arch, externalOnly, dynamic, asNm, onProgress } = options;
  const nmTable = dynamic ? 'dynamic' : asNm ? 'static' : undefined;
  const readOptions: ReadOptions = { arch, nmTable, skipLocals: externalOnly, skipIndex: true };
  const load = (path: string): Library[] => {
    onProgress?.(`Reading ${path}`);
    return loadBinary(files, path, readOptions);
  };
  for (const path of options.paths) {
    if (files.kindOf(path) !== 'folder' || isFramework(path)) yield* load(path);
    else yield* loadFolder(files, path, loadingOnce(files, load), (_, reason) => unread.push(reason));
  }
}

function listFile(library: Library, options: SymbolsOptions, search: NameSearch | undefined): ListedFile {
  const { path, kind, description, target, slice, soname, needed } = library;
  const members = library.members.map(({ name, ltoOnly, symbols: all }) => {
    const shown = options.asNm ? all : withoutGlue(all);
    const wanted = shown.filter((symbol) => isWanted(symbol, options) && (!search || search.matches(symbol, target)));
    return { name, ltoOnly, symbols: sortAsNm(wanted, options).map((symbol) => listSymbol(symbol, options)) };
  });
  const listed = search ? members.filter((member) => member.symbols.length > 0) : members;
  return { path, kind, description, target, slice, soname, needed, members: listed };
}

/** An export without a name is still an export, and the pointer to an imported function is not a second one. */
function withoutGlue(all: LinkSymbol[]): LinkSymbol[] {
  const isPointer = ({ name, state }: LinkSymbol): boolean => state === 'defined' && name.startsWith(IMPORT_PREFIX);
  const names = new Set(all.some(isPointer) ? all.map(({ name }) => IMPORT_PREFIX + name) : []);
  return all.filter(
    (symbol) =>
      (!symbol.isBookkeeping || symbol.ordinal !== undefined) && !(isPointer(symbol) && names.has(symbol.name)),
  );
}

function isWanted({ state }: LinkSymbol, { undefinedOnly, definedOnly, find }: SymbolsOptions): boolean {
  return state === 'undefined' ? !definedOnly && (find === undefined || !!undefinedOnly) : !undefinedOnly;
}

function sortAsNm(unsorted: LinkSymbol[], { withSizes }: SymbolsOptions): LinkSymbol[] {
  return unsorted
    .map((symbol) => ({ symbol, name: versionedName(symbol) }))
    .sort(
      (a, b) =>
        compareText(a.name, b.name) ||
        (withSizes ? a.symbol.size - b.symbol.size : 0) ||
        Number(BigInt(a.symbol.value) - BigInt(b.symbol.value)),
    )
    .map(({ symbol }) => symbol);
}

function listSymbol(symbol: LinkSymbol, options: SymbolsOptions): ListedSymbol {
  const listed: ListedSymbol = { ...symbol, value: `0x${symbol.value.toString(16)}` };
  const demangled = options.demangle ? demangle(symbol.name) : symbol.name;
  if (demangled !== symbol.name) listed.demangled = demangled;
  return listed;
}
