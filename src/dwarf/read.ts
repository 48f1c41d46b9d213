/** Debug sections to the definitions of symbols. */
import type { DebugSections } from '../binaries/debug/sections.js';
import { lazy, memoize } from '../model/collections.js';
import type { DebugDefinition } from '../model/debug-info.js';
import type { Language } from '../model/declaration.js';
import type { FunctionSignature, Type } from '../model/type.js';
import { unqualified } from '../types/parts.js';
import { Attribute, Tag } from './codes.js';
import { Definitions, type WantedSymbol } from './definitions.js';
import type { Entry, Unit } from './entry.js';
import { DwarfFile, type OnAbsent } from './file.js';
import { firstWith, originsOf, placeOf } from './origins.js';
import { type Guard, TypeReader } from './types.js';

/** By DW_LANG, with Objective-C. What other languages call a parameter says too little of how it is passed. */
const LANGUAGES: Record<Language, number[]> = {
  c: [0x01, 0x02, 0x0c, 0x10, 0x1d, 0x2c, 0x3e],
  'c++': [0x04, 0x11, 0x19, 0x1a, 0x21, 0x2a, 0x2b, 0x3a],
};

/** `guard` is around all that reads the sections, here and when a type's `definition` is called. */
export function readDwarf(
  sections: DebugSections,
  guard: Guard,
  onAbsent: OnAbsent,
): (symbol: WantedSymbol) => DebugDefinition | undefined {
  const definitions = lazy(() => new Definitions(new DwarfFile(sections, onAbsent).codeUnits()));
  const readers = { c: new TypeReader('c', guard), 'c++': new TypeReader('c++', guard) };
  return (symbol) =>
    guard(() => {
      const found = definitions().find(symbol);
      if (!found) return undefined;
      const origins = originsOf(found.entry);
      // After LTO the code is in a unit that the link made up, and its origin is in that of the source file.
      const source = origins.findLast((entry) => entry.unit.root.has(Attribute.Language))?.unit.root;
      const code = source?.number(Attribute.Language) ?? 0;
      const language = (['c', 'c++'] as const).find((each) => LANGUAGES[each].includes(code));
      const types = language && typesOf(origins, readers[language]);
      if (!types) return undefined;
      const name = firstWith(origins, Attribute.Name)?.name ?? '';
      const producer = source?.string(Attribute.Producer);
      const isAlias = found.isAlias && !symbol.names.includes(name);
      return { name, isAlias, ...types, place: placeOf(origins), language, producer };
    });
}

function typesOf(origins: Entry[], reader: TypeReader): Pick<DebugDefinition, 'type' | 'owner'> | undefined {
  const typed = firstWith(origins, Attribute.Type);
  if (origins[0]!.tag === Tag.Variable) return typed && { type: reader.typeOf(typed) };
  const root = origins.at(-1)!;
  // The way to the rest leads into a file that is absent.
  if (root.has(Attribute.AbstractOrigin) || root.has(Attribute.Specification)) return undefined;
  // An optimized copy may have dropped or reordered its parameters. Beside a type unit, GCC's declarations have none.
  const list = origins.findLast((entry) => entry.children().some(({ tag }) => tag === Tag.FormalParameter)) ?? root;
  const signature = reader.signatureOf(list, origins);
  const saysNothing = !typed && signature.parameters.length === 0 && !firstWith(origins, Attribute.Prototyped);
  if (saysNothing && !hasTypes(root.unit)) return undefined;
  const type: Type = { kind: 'function', signature: signature.isUnprototyped ? asCalled(signature) : signature };
  return { type, owner: ownerOf(list, reader) };
}

/** With -g1 or -gline-tables-only, every function looks like `void f()`. */
const hasTypes = memoize((unit: Unit): boolean => {
  let found = false;
  unit.root.walk(
    () => !found,
    (entry) => !(found = entry.has(Attribute.Type)),
  );
  return found;
});

/** A definition in the old style takes what a call without a prototype passes (C17 6.5.2.2). */
function asCalled(signature: FunctionSignature): FunctionSignature {
  const parameters = signature.parameters.map((type): Type => {
    const bare = unqualified(type);
    if (bare.kind !== 'builtin') return type;
    if (bare.name === 'float') return { kind: 'builtin', name: 'double' };
    return /(char|short|_Bool)$/.test(bare.name) ? { kind: 'builtin', name: 'int' } : type;
  });
  return { ...signature, parameters, isUnprototyped: undefined };
}

function ownerOf(method: Entry, reader: TypeReader): Type | undefined {
  const self = method.children().find(({ tag }) => tag === Tag.FormalParameter);
  const pointer = self?.flag(Attribute.Artificial) ? unqualified(reader.typeOf(self)) : undefined;
  return pointer?.kind === 'pointer' ? unqualified(pointer.to) : undefined;
}
