import { groupBy, lazy, unique } from '../../model/collections.js';
import type { FileSystem } from '../../model/file-system.js';
import type { Library, MemberFault } from '../../model/library.js';
import type { Target } from '../../model/target.js';
import { assumedTarget } from '../architectures.js';
import { formatName, type ObjectFile, STRIPPED, toolchainName } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { compareIndex } from './compare-index.js';
import { type Entry, isThin, readEntries } from './entries.js';
import { definedNames, type Fault, isFault, type NamedContent, readMember, ThinMembers } from './members.js';
import { readSymbolIndex, type SymbolIndex } from './symbol-index.js';

type Slot = NamedContent & { offset: number };

export function readArchive(files: FileSystem, path: string, archive: Region, options: ReadOptions): Library {
  const { slots, specials } = readSlots(files, path, archive, options);
  const index = lazy(() => readIndexOf(archive, specials));
  const objects = slots.map(({ content }) => content).filter((content): content is ObjectFile => !isFault(content));
  if (!options.nmTable) refuseIfStripped(archive, objects);
  const { target, isPlatformAssumed } = mostTelling(objects) ?? {
    target: assumedTarget(path),
    isPlatformAssumed: true,
  };

  const usable: ObjectFile[] = [];
  const faults: MemberFault[] = [];
  const byOffset = new Map<number, ObjectFile | undefined>();
  for (const { name, offset, content } of slots) {
    const fault = isFault(content) ? content : options.nmTable ? undefined : faultOf(content, target);
    if (fault) {
      faults.push({
        ...fault,
        member: name,
        names: fault.names.length > 0 ? fault.names : (index()?.get(offset) ?? []),
      });
    } else if (!isFault(content)) {
      content.member.name = name;
      usable.push(content);
    }
    byOffset.set(offset, fault ? undefined : usable.at(-1));
  }

  const comparesIndex = !options.skipIndex && !options.skipMergeable && !options.nmTable;
  return {
    path,
    ...classify(usable, target, isThin(archive)),
    target,
    isPlatformAssumed,
    members: usable.map(({ member }) => member),
    faults,
    isThin: isThin(archive),
    index: comparesIndex ? compareIndex(index(), byOffset) : undefined,
    needed: [],
    reexported: [],
    runPaths: [],
  };
}

function readSlots(
  files: FileSystem,
  path: string,
  archive: Region,
  options: ReadOptions,
): { slots: Slot[]; specials: Entry[] } {
  const thinMembers = new ThinMembers(files, archive, path, options);
  const slots: Slot[] = [];
  const specials: Entry[] = [];
  for (const entry of readEntries(archive)) {
    archive.recycle();
    const { name, offset, content } = entry;
    if (entry.isSpecial) specials.push(entry);
    else
      slots.push(
        content ? { name, content: readMember(content, options), offset } : { ...thinMembers.read(entry), offset },
      );
  }
  return { slots, specials };
}

function readIndexOf(archive: Region, specials: Entry[]): SymbolIndex | undefined {
  const index = readSymbolIndex(specials);
  for (const offset of index?.keys() ?? []) {
    if (offset >= archive.size)
      throw archive.damaged(archive.size, 'the file is cut off: its index lists more members');
  }
  return index;
}

function refuseIfStripped(archive: Region, objects: ObjectFile[]): void {
  const isStripped =
    objects.some((file) => file.isStripped) && objects.every(({ member }) => member.symbols.length === 0);
  if (isStripped) throw archive.refusal(STRIPPED);
}

function machineOf({ format, arch, bits, endian }: Target): string {
  return `${format} ${arch} ${bits} ${endian}`;
}

/** Of the members for the commonest machine, the first that names its platform. */
function mostTelling(objects: ObjectFile[]): ObjectFile | undefined {
  const machines = groupBy(
    objects.filter(({ suitsAnyMachine }) => !suitsAnyMachine),
    ({ target }) => machineOf(target),
  );
  const [most = objects] = [...machines.values()].sort((a, b) => b.length - a.length);
  return most.find(({ isPlatformAssumed }) => !isPlatformAssumed) ?? most[0];
}

function faultOf(file: ObjectFile, target: Target): Fault | undefined {
  const own = file.target;
  const isSameMachine = own.arch === target.arch && own.bits === target.bits && own.endian === target.endian;
  if (own.format !== target.format || !(isSameMachine || file.suitsAnyMachine)) {
    const detail = `is for ${tellApart(own, target)}, but the archive is for ${tellApart(target, own)}`;
    return { cause: 'foreign-architecture', detail, names: definedNames(file) };
  }
  return file.isStripped ? { cause: 'not-an-object', detail: 'is stripped of its symbols', names: [] } : undefined;
}

function tellApart(target: Target, other: Target): string {
  if (target.format !== other.format) return `${target.arch} ${formatName(target)}`;
  if (target.arch !== other.arch) return target.arch;
  return `${target.bits === other.bits ? `${target.endian}-endian` : `${target.bits}-bit`} ${target.arch}`;
}

function classify(
  objects: ObjectFile[],
  target: Target,
  isThinArchive: boolean,
): Pick<Library, 'kind' | 'description' | 'soname'> {
  if (objects.length === 0) return { kind: 'archive', description: 'archive' };
  const noun = isThinArchive ? 'thin archive' : 'static library';
  if (target.format !== 'coff') return { kind: 'archive', description: `${formatName(target)} ${noun}` };

  // An import library may carry a little code, and a static library a few imports.
  const imports = objects.filter(({ kind }) => kind === 'import-library');
  if (imports.length * 2 <= objects.length) return { kind: 'archive', description: `${toolchainName(target)} ${noun}` };
  const dlls = unique(imports.flatMap(({ dynamic }) => dynamic?.soname ?? []));
  const soname = dlls.length === 1 ? dlls[0] : undefined;
  for (const { member } of imports)
    for (const symbol of member.symbols) if (symbol.state === 'defined') symbol.provider ??= soname;
  return { kind: 'import-library', description: `${toolchainName(target)} import library`, soname };
}
