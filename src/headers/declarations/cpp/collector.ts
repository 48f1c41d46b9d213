/** Gathers what one translation unit declares, merging each redeclaration into the first. */
import { addTo } from '../../../model/collections.js';
import { isFullyKnown } from '../../../types/parts.js';
import type { CppClass, CppDetails, Declaration, HeaderProblem, TemplateInstance } from '../../../model/declaration.js';
import { typesInPath } from '../../../types/parts.js';
import { spellPath, spellSignature, spellType } from '../../../types/spell.js';
import { fileNameOf } from '../../../model/phrases.js';
import type { Target } from '../../../model/target.js';
import type { FunctionSignature, Type } from '../../../model/type.js';
import { applyAttributes, type Attribute } from '../attributes.js';
import { notUnderstood } from '../tokens.js';
import type { Token, TranslationUnit } from '../../unit.js';
import { argumentBytesOf } from '../calling-convention.js';
import { PrivateClasses } from './private-classes.js';
import type { Scope } from './scope.js';
import type { Source, Span } from '../source.js';
import { doubtAbout } from './unknown-macros.js';

export interface ClassRecord extends CppClass {
  /** Those of its attributes that pass to its members. */
  attributes: Attribute[];
}

export interface Entry extends Pick<Declaration, 'kind' | 'linkage' | 'form'> {
  /** Equal for two declarations of one function or variable. */
  key: string;
  home: Scope;
  cpp: CppDetails;
  /** Of its name. */
  index: number;
  isInternal: boolean;
  /** Its name is qualified, so it can only repeat an earlier declaration. */
  isRedeclaration: boolean;
  attributes: Attribute[];
  owner?: ClassRecord;
}

export class Collector {
  readonly declarations: Declaration[] = [];
  readonly problems: HeaderProblem[] = [];
  readonly classes: CppClass[] = [];
  readonly instances: TemplateInstance[] = [];
  readonly privateClasses = new PrivateClasses();
  /** By the token index of each declarator's name, which is the same in both readings of a unit. */
  readonly byIndex = new Map<number, Declaration>();
  /** The runs of declarations whose types were not read: from the index of each run to the one past it. */
  readonly passedOver = new Map<number, number>();

  private readonly byKey = new Map<string, Declaration>();
  /** The name of each first declaration, and of each thing with internal linkage by its key. */
  private readonly nameTokens = new Map<Declaration | string, Token>();
  private readonly byLastName = new Map<string, Declaration[]>();
  /** By qualified name. `null` stands for a name that is overloaded. */
  private readonly soleMembers = new Map<string, Declaration | null>();
  private runStart = 0;
  private namedCount = 0;
  private namespaceMacro?: string;

  constructor(
    private readonly unit: TranslationUnit,
    private readonly source: Source,
  ) {}

  add(entry: Entry): void {
    const { key } = entry;
    const token = this.source.tokens[entry.index]!;
    const earlier = this.byKey.get(key);
    if (entry.isInternal && !(earlier && this.comesWith(earlier, token))) return void this.nameTokens.set(key, token);
    const internal = this.nameTokens.get(key);
    if (internal && !earlier && (entry.form !== 'declared' || this.unit.bringsAlong(token, internal))) return;
    if (earlier) this.redeclare(earlier, entry);
    else if (entry.isRedeclaration) for (const each of this.possibleOriginals(entry)) this.redeclare(each, entry);
    else {
      const declaration = this.declare(entry);
      this.byKey.set(key, declaration);
      this.byIndex.set(entry.index, declaration);
    }
  }

  private declare({
    home,
    cpp,
    index,
    kind,
    linkage,
    form,
    attributes,
    owner,
  }: Omit<Entry, 'key' | 'isInternal' | 'isRedeclaration'>): Declaration {
    const token = this.source.tokens[index]!;
    const { name } = cpp.path.at(-1)!;
    const isPlain = linkage === 'c' || (name === 'main' && cpp.path.length === 1);
    if (this.namespaceMacro) cpp.doubt = doubtAbout(this.namespaceMacro);
    const declaration: Declaration = {
      name: isPlain ? name : name === 'operator' ? nameOfConversion(cpp) : home.prefix + spellPath(cpp.path.slice(-1)),
      kind,
      linkage: isPlain ? 'c' : 'c++',
      form,
      place: this.unit.placeOf(token),
      conditions: this.unit.conditionsOf(token),
    };
    if (isPlain && cpp.isInline) declaration.form = 'self-contained';
    if (!isPlain) declaration.cpp = cpp;
    else if (!cpp.doubt) declaration.type = cpp.type ?? { kind: 'function', signature: cpp.signature! };
    if (token.text === '~' && !this.unit.macroOf(token))
      declaration.place = { ...declaration.place, length: name.length };
    applyAttributes(declaration, owner ? [...owner.attributes, ...attributes] : attributes, this.unit);
    if (declaration.callingConvention) settleConvention(declaration, cpp.signature, this.unit.target);
    owner?.members.push(declaration);
    if (owner) this.noteMember(declaration);
    this.declarations.push(declaration);
    this.nameTokens.set(declaration, token);
    return declaration;
  }

  /** Without a key, which would take its types. */
  addInlineMember(
    cpp: CppDetails,
    index: number,
    hasBody: boolean,
    { scope, owner }: { scope: Scope; owner?: ClassRecord },
  ): void {
    const form = hasBody ? 'self-contained' : 'declared';
    this.declare({ home: scope, cpp, index, kind: 'function', linkage: 'c++', form, attributes: [], owner });
  }

  passOver(start: number, next: number): void {
    if (this.passedOver.get(this.runStart) !== start) this.runStart = start;
    this.passedOver.set(this.runStart, next);
  }

  hasMember(name: string): boolean {
    return this.soleMembers.has(name);
  }

  /** Once a name is overloaded, its first member needs a key too. */
  private noteMember(member: Declaration): void {
    const { name } = member;
    const first = this.soleMembers.get(name);
    const signature = first?.form === 'declared' && first.cpp!.signature;
    if (signature) this.byKey.set(name + spellSignature(signature), first);
    this.soleMembers.set(name, first === undefined ? member : null);
  }

  private redeclare(declaration: Declaration, { form, attributes, index, cpp }: Entry): void {
    const earlier = declaration.cpp;
    const token = this.source.tokens[index]!;
    const needsBody = declaration.form === 'declared' && earlier && !earlier.isInline;
    if (needsBody && form !== 'declared' && !this.comesWith(declaration, token)) {
      const header = fileNameOf(this.unit.placeOf(token).file);
      earlier.doubt ??= `${header} has its body, but only users who include that header themselves get it.`;
      return;
    }
    if (earlier?.friendOf) earlier.friendOf = cpp.friendOf && earlier.friendOf.concat(cpp.friendOf);
    if (earlier && cpp.isInline) earlier.isInline = true;
    if (declaration.form === 'declared' && form !== 'declared') {
      declaration.form = earlier?.isInline ? 'self-contained' : form;
      if (declaration.form === 'defined') declaration.place = this.unit.placeOf(token);
    }
    applyAttributes(declaration, attributes, this.unit);
    this.byIndex.set(index, declaration);
  }

  /** A body or a `static` serves only those users who get it with the declaration. */
  private comesWith(declaration: Declaration, token: Token): boolean {
    return this.unit.bringsAlong(this.nameTokens.get(declaration)!, token);
  }

  /** A definition may leave out an inline namespace, and spell a type that is not known in another way. */
  private possibleOriginals({ cpp, home }: Entry): Declaration[] {
    const homes = home.reachable().filter((each) => each === home || home.inlines(each));
    const scopes = new Set(homes.map(({ path }) => spellPath(path)));
    return this.named(cpp.path.at(-1)!.name).filter(
      ({ cpp: other }) => other && mayBeSameOverload(other, cpp) && scopes.has(spellPath(other.path.slice(0, -1))),
    );
  }

  /** The declarations with C++ linkage whose own name is this. The index is built on demand, as few libraries need it. */
  private named(name: string): readonly Declaration[] {
    for (const declaration of this.declarations.slice(this.namedCount)) {
      if (declaration.cpp) addTo(this.byLastName, declaration.cpp.path.at(-1)!.name, declaration);
    }
    this.namedCount = this.declarations.length;
    return this.byLastName.get(name) ?? [];
  }

  /** Takes an inline definition for that of the only member of this name. False if it is not as simple as that. */
  defineSoleMember(name: string, index: number): boolean {
    const member = this.soleMembers.get(name);
    if (!member || !this.comesWith(member, this.source.tokens[index]!)) return false;
    member.form = 'self-contained';
    return true;
  }

  /** The definition of a member of a specialization, whose template is in a header that was not read. */
  addDefinitionByName(owner: string, name: string): void {
    for (const declaration of this.named(name)) {
      if (declaration.cpp!.isSpecialization && declaration.cpp!.path.at(-2)?.name === owner)
        declaration.form = 'self-contained';
    }
  }

  /** A definition that was not understood may be that of any member of its name. */
  addUnreadDefinition(name: string): void {
    for (const { cpp, form } of this.named(name)) {
      if (cpp && form === 'declared')
        cpp.doubt ??= 'A definition in the headers that was not understood may be this one.';
    }
  }

  /** Keeps a type if it is an instance of a class template. `span` is where the headers name it. */
  addInstance(type: Type, { start }: Span, scope: Scope, isExtern = false): void {
    if (type.kind !== 'named' || !type.path.at(-1)!.templateArguments) return;
    const place = this.unit.placeOf(this.source.tokens[start]!);
    // An explicit instantiation names a template of its own namespace, if it names none.
    const path = type.isUnresolved && isExtern && type.path.length === 1 ? [...scope.path, ...type.path] : type.path;
    this.instances.push({ path, scope: scope.path, place, isExtern });
  }

  macroAt(index: number): string | undefined {
    return this.unit.macroOf(this.source.tokens[index]!);
  }

  openClass(scope: Scope, name: Span, isFinal: boolean, attributes: Attribute[]): ClassRecord | undefined {
    if (scope.isInternal) return undefined;
    const { path } = scope;
    const last = this.source.slice(name).findLast(({ text }) => text === path.at(-1)!.name);
    return {
      name: spellPath(path),
      path,
      place: this.unit.placeOf(last ?? this.source.tokens[name.start]!),
      isPrivate: false,
      isFinal,
      members: [],
      attributes: attributes.filter((attribute) => /^(visibility|dllimport|dllexport)$/.test(attribute.name)),
    };
  }

  /** The key function is the first virtual one that is neither pure nor inline when its class is complete. */
  closeClass(record: ClassRecord): void {
    record.keyFunction = record.members.find(
      ({ form, cpp }) => form === 'declared' && cpp?.memberKind === 'virtual' && !cpp.isPure && !cpp.isInline,
    );
    this.classes.push(record);
  }

  /** An unknown macro that may open a namespace puts all the following names in doubt, until one closes it. */
  doubtNamespace(index: number): void {
    const macro = this.source.text(index);
    this.namespaceMacro = /END|CLOSE/.test(macro) ? undefined : macro;
  }

  /** `excess` is the limit that it is beyond, if that is the reason. */
  notUnderstood(span: Span, excess?: string): void {
    const tokens = this.source.slice({ start: span.start, end: Math.min(span.end, span.start + 20) });
    const fault = excess ? `has ${excess}` : 'was not understood';
    this.problems.push(...notUnderstood(tokens, this.unit, (excerpt) => `the declaration "${excerpt}" ${fault}`));
  }
}

/** Keeps a calling convention only where compilers heed it. */
function settleConvention(declaration: Declaration, signature: FunctionSignature | undefined, target: Target): void {
  const { callingConvention } = declaration;
  const isHeeded = target.arch === 'i386' || (target.arch === 'x86_64' && callingConvention === 'vectorcall');
  if (isHeeded && signature && !signature.isVariadic) declaration.argumentBytes = argumentBytesOf(signature, target);
  else delete declaration.callingConvention;
}

/** As it is written: `operator std::string`, and not the class behind that. */
function nameOfConversion({ text }: CppDetails): string {
  return text.slice(0, text.lastIndexOf('('));
}

function mayBeSameOverload(a: CppDetails, b: CppDetails): boolean {
  const [left, right] = [a, b].map(({ path, signature }) => [
    ...typesInPath(path.slice(-1)),
    ...(signature?.parameters ?? []),
  ]) as [Type[], Type[]];
  const mayBeSame = (type: Type, other: Type): boolean =>
    !isFullyKnown(type) || !isFullyKnown(other) || spellType(type) === spellType(other);
  return (
    a.signature?.isConst === b.signature?.isConst &&
    left.length === right.length &&
    left.every((type, index) => mayBeSame(type, right[index]!))
  );
}
