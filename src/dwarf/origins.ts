/** One function or variable may be described by several entries, each of which has only some of its attributes. */
import { Attribute, Tag } from './codes.js';
import type { Entry } from './entry.js';
import { MAX_REFERENCE_DEPTH } from './limits.js';

/** The entry; the abstract one, if it is a copy of that; and the declaration that this completes. */
export function originsOf(entry: Entry): Entry[] {
  const origins: Entry[] = [];
  for (let each: Entry | undefined = entry; each;) {
    if (origins.push(each) > MAX_REFERENCE_DEPTH) throw entry.damaged('an entry is its own origin');
    each = each.reference(Attribute.AbstractOrigin) ?? each.reference(Attribute.Specification);
  }
  return origins;
}

export function firstWith(origins: readonly Entry[], attribute: Attribute): Entry | undefined {
  return origins.find((entry) => entry.has(attribute));
}

/** The mangled name or asm label, or else the plain name. */
export function linkageNameOf(origins: readonly Entry[]): string | undefined {
  for (const attribute of [Attribute.LinkageName, Attribute.MipsLinkageName, Attribute.Name]) {
    const name = firstWith(origins, attribute)?.string(attribute);
    if (name !== undefined) return name;
  }
  return undefined;
}

export function placeOf(origins: readonly Entry[]): { file: string; line: number } | undefined {
  const line = firstWith(origins, Attribute.DeclLine)?.number(Attribute.DeclLine);
  const entry = firstWith(origins, Attribute.DeclFile);
  const file = entry?.unit.fileName(entry.number(Attribute.DeclFile) ?? -1);
  return file && line ? { file, line } : undefined;
}

const WRAPPERS = [Tag.Typedef, Tag.ConstType, Tag.VolatileType, Tag.ArrayType];

/** The entry of what the owner's type is made of, behind typedefs, qualifiers and arrays. */
export function bareTypeOf(owner: Entry): Entry | undefined {
  let type = owner.reference(Attribute.Type);
  for (let depth = 0; type && WRAPPERS.includes(type.tag); depth++)
    type = depth < MAX_REFERENCE_DEPTH ? type.reference(Attribute.Type) : undefined;
  return type?.reference(Attribute.Signature) ?? type;
}
