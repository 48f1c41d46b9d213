import { groupBy } from '../../../model/collections.js';
import type { CppDetails, Declaration } from '../../../model/declaration.js';
import { spellPath, spellSignature } from '../../../types/spell.js';
import type { Collector } from './collector.js';

type Gathered = Pick<Collector, 'declarations' | 'classes' | 'problems'>;

/** A header may be part of several units, and its declarations and classes count once. */
export function mergeUnits(units: readonly Gathered[]): Gathered {
  const originals = mergeDeclarations(units.flatMap(({ declarations }) => declarations));
  const originalOf = (member: Declaration): Declaration => originals.get(member)!;
  const classes = groupBy(
    units.flatMap((unit) => unit.classes),
    ({ name }) => name,
  );
  return {
    declarations: [...new Set(originals.values())],
    classes: [...classes.values()].map(([first]) => ({
      ...first!,
      members: first!.members.map(originalOf),
      keyFunction: first!.keyFunction && originalOf(first!.keyFunction),
    })),
    problems: units.flatMap((unit) => unit.problems),
  };
}

/** Maps each declaration to the first of the same thing, which may have been spelled with fewer types known. */
function mergeDeclarations(declarations: readonly Declaration[]): Map<Declaration, Declaration> {
  const byKey = new Map<string, Declaration>();
  const originals = new Map<Declaration, Declaration>();
  for (const declaration of declarations) {
    const { cpp, name, place, form } = declaration;
    const keys = cpp ? [`c++ ${keyOf(cpp)}`, `${place.file}:${place.line}:${place.column} ${cpp.text}`] : [`c ${name}`];
    const original = byKey.get(keys[0]!) ?? byKey.get(keys.at(-1)!) ?? declaration;
    if (original.form === 'declared')
      original.form = original.cpp?.isInline && form === 'defined' ? 'self-contained' : form;
    if (original.cpp && !cpp?.friendOf) original.cpp.friendOf = undefined;
    for (const key of keys) byKey.set(key, original);
    originals.set(declaration, original);
  }
  return originals;
}

function keyOf({ path, signature }: CppDetails): string {
  return spellPath(path) + (signature ? spellSignature(signature) : '');
}
