/** Entries to Types. The body of a struct or enum is read only if its `definition` is called. */
import { lazy, memoize } from '../model/collections.js';
import type { Language } from '../model/declaration.js';
import type { FunctionSignature, NamePart, Type } from '../model/type.js';
import { decay, qualify, someType, VOID, withoutTypedefs } from '../types/parts.js';
import { spellPath } from '../types/spell.js';
import type { Abbreviation } from './abbreviations.js';
import { readArray } from './arrays.js';
import { baseTypeOf, UNKNOWN } from './base-types.js';
import { Attribute, isRecordTag, Tag } from './codes.js';
import type { Entry, Unit } from './entry.js';
import { readLayout, type TypeSource } from './layouts.js';
import { MAX_REFERENCE_DEPTH, MAX_TYPE_PARTS } from './limits.js';
import { firstWith, originsOf } from './origins.js';
import { scopesOf, typedefNameOf } from './scopes.js';
import { namePartOf } from './type-names.js';

/** Runs a read that is not inside another, and gives nothing if the DWARF proves damaged. */
export type Guard = <Result>(read: () => Result) => Result | undefined;

const TAGS = { [Tag.StructureType]: 'struct', [Tag.UnionType]: 'union', [Tag.EnumerationType]: 'enum' } as const;

/** Units that several share do not say which language they are in, so there is a reader for each. */
export class TypeReader implements TypeSource {
  private readonly typesIn = memoize<Unit, Map<number, Type>>(() => new Map());

  constructor(
    readonly language: Language,
    private readonly guard: Guard,
  ) {}

  /** The type that an entry has. Having none means `void`. */
  typeOf(owner: Entry, depth = 0, attribute = Attribute.Type, typedefName?: string): Type {
    if (!owner.has(attribute)) return VOID;
    const named = owner.reference(attribute);
    const entry = named?.has(Attribute.Signature) ? (named.reference(Attribute.Signature) ?? named) : named;
    if (!entry) return UNKNOWN;
    const types = this.typesIn(entry.unit);
    if (!types.has(entry.offset)) {
      if (depth > MAX_REFERENCE_DEPTH)
        throw entry.damaged(`a type is nested deeper than the limit of ${MAX_REFERENCE_DEPTH}`);
      types.set(entry.offset, this.read(entry, depth + 1, typedefName));
    }
    return types.get(entry.offset)!;
  }

  /** `list` has the parameters, and the first of `origins` that has a type has the result. */
  signatureOf(list: Entry, origins: readonly Entry[] = [list], depth = 0): FunctionSignature {
    const children = list
      .children()
      .flatMap((child) => (child.tag === Tag.GnuFormalParameterPack ? child.children() : child));
    const all = children.filter(({ tag }) => tag === Tag.FormalParameter).map(originsOf);
    const typeOf = (each: readonly Entry[]): Type => this.typeOf(firstWith(each, Attribute.Type) ?? each[0]!, depth);
    const isArtificial = (each: Entry[]): boolean => each.some((entry) => entry.flag(Attribute.Artificial));
    const self = all[0] && isArtificial(all[0]) ? decay(typeOf(all[0])) : undefined;
    const object = self?.kind === 'pointer' ? withoutTypedefs(self.to) : undefined;
    const isUnprototyped = this.language === 'c' && !origins.some((entry) => entry.flag(Attribute.Prototyped));
    const has = (attribute: Attribute): boolean => origins.some((entry) => entry.flag(attribute));
    return {
      parameters: all.filter((each) => !isArtificial(each)).map((each) => decay(typeOf(each))),
      isVariadic: !isUnprototyped && children.some(({ tag }) => tag === Tag.UnspecifiedParameters),
      ...(isUnprototyped && { isUnprototyped }),
      isConst: object?.kind === 'qualified' && object.isConst,
      isVolatile: object?.kind === 'qualified' && object.isVolatile,
      refQualifier: has(Attribute.Reference) ? '&' : has(Attribute.RvalueReference) ? '&&' : '',
      returns: decay(typeOf(origins)),
    };
  }

  private read(entry: Entry, depth: number, typedefName: string | undefined): Type {
    const inner = (): Type => this.typeOf(entry, depth);
    const { tag } = entry;
    if (isRecordTag(tag) || tag === Tag.EnumerationType) return this.readNamed(entry, depth, typedefName);
    switch (tag) {
      case Tag.BaseType:
        return baseTypeOf(entry, this.language);
      case Tag.Typedef:
      case Tag.TemplateAlias:
        return this.readTypedef(entry, depth);
      case Tag.PointerType:
        return { kind: 'pointer', to: inner() };
      case Tag.ReferenceType:
        return { kind: 'reference', to: inner() };
      case Tag.RvalueReferenceType:
        return { kind: 'rvalue-reference', to: inner() };
      case Tag.PtrToMemberType:
        return limited({
          kind: 'member-pointer',
          owner: this.typeOf(entry, depth, Attribute.ContainingType),
          to: inner(),
        });
      case Tag.ConstType:
      case Tag.VolatileType:
      case Tag.AtomicType:
        return qualify(inner(), tag === Tag.ConstType, tag === Tag.VolatileType, tag === Tag.AtomicType);
      case Tag.RestrictType:
        return inner();
      case Tag.ArrayType:
        return readArray(entry, inner());
      case Tag.SubroutineType:
        return limited({ kind: 'function', signature: this.signatureOf(entry, [entry], depth) });
      default: {
        const { name } = entry;
        if (tag === Tag.UnspecifiedType && name === 'decltype(nullptr)')
          return { kind: 'builtin', name: 'std::nullptr_t' };
        return name === undefined ? UNKNOWN : { kind: 'unknown', text: name };
      }
    }
  }

  private readTypedef(entry: Entry, depth: number): Type {
    const { name } = entry;
    const type = this.typeOf(entry, depth, Attribute.Type, name);
    return name === undefined ? type : limited({ kind: 'typedef', name, type });
  }

  /** An instance may also list its arguments as entries, which lead to their definitions as its name does not. */
  private ownPartOf(entry: Entry, name: string, depth: number): NamePart {
    const part = namePartOf(name);
    if (!part.templateArguments) return part;
    const listed: Entry[] = [];
    const isArgument = ({ tag }: Abbreviation): boolean =>
      tag === Tag.TemplateTypeParameter || tag === Tag.TemplateValueParameter;
    entry.walk(isArgument, (argument) => void listed.push(argument));
    // GCC leaves out those that have no name, and packs are listed apart.
    if (listed.length !== part.templateArguments.length) return part;
    const templateArguments = part.templateArguments.map((written, index) =>
      listed[index]!.tag === Tag.TemplateTypeParameter ? limited(this.typeOf(listed[index]!, depth)) : written,
    );
    return { ...part, templateArguments };
  }

  private readNamed(entry: Entry, depth: number, typedefName: string | undefined): Type {
    const own = entry.name ?? originsOf(entry).at(-1)!.name ?? typedefNameOf(entry) ?? typedefName;
    const isC = this.language === 'c';
    const path =
      own === undefined ? [] : isC ? [{ name: own }] : [...scopesOf(entry), this.ownPartOf(entry, own, depth)];
    const tag = isC ? TAGS[entry.tag as keyof typeof TAGS] : undefined;
    // GCC gives a transparent union a size and no members.
    const isHollow = entry.tag === Tag.UnionType && entry.children().length === 0;
    if (isHollow || entry.flag(Attribute.Declaration)) return { kind: 'named', path, tag };
    const read = (): ReturnType<typeof readLayout> => readLayout(entry, spellPath(path), this);
    return { kind: 'named', path, tag, definition: lazy(() => this.guard(read)) };
  }
}

/** Parts that are shared can make a type far larger than its entries, and long chains far deeper than one read goes. */
function limited(type: Type): Type {
  let parts = 0;
  return someType(type, () => ++parts > MAX_TYPE_PARTS) ? UNKNOWN : type;
}
