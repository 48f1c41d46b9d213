/** Findings about a class's vtable and typeinfo. */
import type { Matching } from '../../match/matching.js';
import { classLostWith } from '../../match/vtables.js';
import type { Declaration } from '../../model/declaration.js';
import type { ClassTable, MissingTables } from '../../model/match.js';
import type { Draft } from '../rule.js';

const CONSEQUENCES: Record<ClassTable, string> = {
  vtable: 'Without the vtable, an inline or implicit constructor or destructor does not link.',
  typeinfo: 'Without the typeinfo, a derived class, dynamic_cast, typeid or catch does not link.',
};

export function consequencesOf({ tables }: MissingTables): string[] {
  return tables.map((table) => CONSEQUENCES[table]);
}

export function keyFunctionNote(declaration: Declaration, matching: Matching): string | undefined {
  const name = classLostWith(declaration, matching)?.name;
  return (
    name &&
    `It is the key function of ${name}, so the vtable goes with it: users see "undefined reference to vtable for ${name}".`
  );
}

export function withKeyFunctionNote(draft: Draft, declaration: Declaration, matching: Matching): Draft {
  const note = keyFunctionNote(declaration, matching);
  return note ? { ...draft, details: [...(draft.details ?? []), note] } : draft;
}
