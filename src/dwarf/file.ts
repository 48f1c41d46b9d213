/** The units of one file of DWARF, and the ways from it to other files. */
import type { Bytes } from '../binaries/bytes.js';
import type { DebugSections } from '../binaries/debug/sections.js';
import { firstIndexWhere, lazy, memoize } from '../model/collections.js';
import { Attribute } from './codes.js';
import type { Entry } from './entry.js';
import { packagedUnits } from './package.js';
import { readUnitHeaders, type UnitHeader } from './unit-header.js';
import { FileUnit, type UnitFile } from './unit.js';

/** Is told of each file that the DWARF names, and that is not there or is from another build. */
export type OnAbsent = (name: string) => void;

export class DwarfFile implements UnitFile {
  skeleton: FileUnit | undefined;
  /** For a part of a .dwp, whose type units are in other parts. */
  private outerTypeWith: ((signature: string) => Entry | undefined) | undefined;
  private readonly headers = lazy(() => readUnitHeaders(this.load('debug_info'), false));
  private readonly unitOf = memoize((header: UnitHeader) => new FileUnit(this, header));
  private readonly typeHeaders = lazy(() => {
    const all = [...this.headers(), ...readUnitHeaders(this.load('debug_types'), true)];
    return new Map(all.flatMap((header) => (header.type ? [[header.type.signature, header]] : [])));
  });
  private readonly packaged = lazy(() => {
    const sections = this.sections.splitPackage?.();
    return sections && packagedUnits(sections, (part) => this.openPart(part));
  });

  readonly supplement = lazy((): UnitFile | undefined => {
    const { name, sections } = this.sections.supplement?.() ?? {};
    if (name !== undefined && !sections) this.onAbsent(name);
    return sections && new DwarfFile(sections, this.onAbsent);
  });

  constructor(
    private readonly sections: DebugSections,
    private readonly onAbsent: OnAbsent,
  ) {}

  load(section: string): Bytes {
    return this.sections.load(section);
  }

  /** The units that may hold definitions. A skeleton is replaced by its split unit. */
  *codeUnits(): Generator<FileUnit> {
    for (const unit of this.ownCodeUnits()) {
      const name = unit.root.string(Attribute.DwoName) ?? unit.root.string(Attribute.GnuDwoName);
      const whole = name === undefined ? unit : this.splitUnitOf(unit, name);
      if (whole) yield whole;
    }
  }

  entryAt(offset: number): Entry {
    const headers = this.headers();
    const index = firstIndexWhere(headers.length, (at) => headers[at]!.end > offset);
    if (index === headers.length)
      throw this.load('debug_info').damaged(offset, 'a reference leads outside the section');
    return this.unitOf(headers[index]!).entryAt(offset);
  }

  typeWith(signature: string): Entry | undefined {
    return this.ownTypeWith(signature) ?? this.outerTypeWith?.(signature);
  }

  private ownTypeWith(signature: string): Entry | undefined {
    const header = this.typeHeaders().get(signature);
    return header && this.unitOf(header).entryAt(header.type!.entry);
  }

  private ownCodeUnits(): FileUnit[] {
    return this.headers().flatMap((header) => (header.type ? [] : this.unitOf(header)));
  }

  private splitUnitOf(skeleton: FileUnit, name: string): FileUnit | undefined {
    const id = splitIdOf(skeleton);
    // Clang's modules leave skeletons too, which stand for no code.
    if (id === undefined || name.endsWith('.pcm')) return undefined;
    for (const file of this.splitFiles(id, name, skeleton.root.string(Attribute.CompDir) ?? '')) {
      const unit = file.ownCodeUnits().find((each) => splitIdOf(each) === id);
      if (!unit) continue;
      file.skeleton = skeleton;
      return unit;
    }
    this.onAbsent(name);
    return undefined;
  }

  private *splitFiles(id: string, name: string, folder: string): Generator<DwarfFile> {
    const part = this.packaged()?.compilation(id);
    if (part) yield part;
    for (const sections of this.sections.splitFiles?.(name, folder) ?? []) yield new DwarfFile(sections, this.onAbsent);
  }

  private openPart(sections: DebugSections): DwarfFile {
    const part = new DwarfFile(sections, this.onAbsent);
    part.outerTypeWith = (signature) => this.packaged()?.type(signature)?.ownTypeWith(signature);
    return part;
  }
}

function splitIdOf({ header, root }: FileUnit): string | undefined {
  return header.splitId ?? root.signature(Attribute.GnuDwoId);
}
