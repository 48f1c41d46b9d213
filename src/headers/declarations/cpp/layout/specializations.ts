/** Which partial specialization of a class template applies to some arguments (C++17 17.5.5). */
import type { Type } from '../../../../model/type.js';
import { compareTypes, type Likeness } from '../../../../types/compare.js';
import { isFullyKnown, qualify, typesInPath } from '../../../../types/parts.js';
import { spellPath } from '../../../../types/spell.js';

export interface Pattern {
  parameterCount: number;
  /** The template's arguments as the specialization writes them, with these for its own parameters. */
  argumentsWith(values: Type[]): Type[] | undefined;
  /** It also has a condition that is not evaluated here: a constraint, or a member type that has to exist. */
  isConditional: boolean;
}

export type Choice<Kind> = { pattern: Kind; values: Type[] } | 'primary' | 'unknown';

export function chooseSpecialization<Kind extends Pattern>(patterns: readonly Kind[], given: Type[]): Choice<Kind> {
  const matches = patterns.map((pattern) => ({ pattern, ...match(pattern, given) }));
  const possible = matches.filter(({ likeness }) => likeness !== 'different');
  if (possible.length === 0) return 'primary';
  if (possible.some(({ likeness, pattern }) => likeness !== 'same' || pattern.isConditional)) return 'unknown';
  const isMostSpecial = ({ pattern }: { pattern: Kind }): boolean => {
    const own = pattern.argumentsWith(placeholders(pattern, (name) => ({ kind: 'builtin', name })));
    return possible.every(
      (other) => other.pattern === pattern || (own && match(other.pattern, own).likeness === 'same'),
    );
  };
  return possible.find(isMostSpecial) ?? 'unknown';
}

function placeholders({ parameterCount }: Pattern, make: (name: string) => Type): Type[] {
  return Array.from({ length: parameterCount }, (_, index) => make(`$${index}`));
}

/** Deduces the parameters, and then checks that they give the same arguments back. */
function match(pattern: Pattern, given: Type[]): { likeness: Likeness; values: Type[] } {
  const values = placeholders(pattern, (text) => ({ kind: 'unknown', text }));
  const written = pattern.argumentsWith(values);
  if (written?.length !== given.length) return { likeness: 'unknown', values };
  if (!written.every((type, index) => deduce(type, given[index]!, values))) return { likeness: 'different', values };
  const likenesses = pattern.argumentsWith(values)?.map((type, index) => compareTypes(type, given[index]!)) ?? [
    'unknown',
  ];
  const isSame = likenesses.every((each) => each === 'same');
  return { likeness: isSame ? 'same' : likenesses.includes('different') ? 'different' : 'unknown', values };
}

/** False if the type cannot have the pattern's form. */
function deduce(pattern: Type, type: Type, values: Type[]): boolean {
  if (pattern.kind === 'unknown' && /^\$\d+$/.test(pattern.text)) values[Number(pattern.text.slice(1))] = type;
  if (pattern.kind === 'qualified') {
    if (type.kind !== 'qualified') return type.kind === 'array' || !isFullyKnown(type);
    const rest = qualify(type.type, type.isConst && !pattern.isConst, type.isVolatile && !pattern.isVolatile);
    return deduce(pattern.type, rest, values);
  }
  if (pattern.kind === 'member-pointer' && type.kind === pattern.kind) deduce(pattern.owner, type.owner, values);
  if ('to' in pattern && type.kind === pattern.kind) return deduce(pattern.to, type.to, values);
  if (pattern.kind === 'array' && type.kind === 'array') return deduce(pattern.element, type.element, values);
  if (pattern.kind !== 'named' || type.kind !== 'named') return true;
  const [template, other] = [pattern, type].map(({ path }) => spellPath(path.map(({ name }) => ({ name }))));
  const inner = typesInPath(type.path);
  return (
    template !== other || typesInPath(pattern.path).every((each, at) => !inner[at] || deduce(each, inner[at], values))
  );
}
