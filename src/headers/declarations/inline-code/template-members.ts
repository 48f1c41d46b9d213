import { groupBy } from '../../../model/collections.js';
import type { TemplateMember } from '../../../model/inline-code.js';
import type { Outline, OutlineItem } from './outline.js';

/**
 * The members of one class template that each of its instances has a symbol for. `items` are all those in a scope of its
 * name. Overloads are not told apart, so a body outside the class counts for every one. Nor are specializations, so none of their
 * members is said to lack a body.
 */
export function membersAmong(
  items: readonly OutlineItem[],
  { source, specialized }: Outline,
): (Omit<TemplateMember, 'place'> & { item: OutlineItem })[] {
  const definedOutside = groupBy(
    items.filter(({ access }) => !access),
    ({ name }) => name,
  );
  return items.flatMap((item) => {
    const { statement, access, name, isFunction, isTemplate, isInClassTemplate } = item;
    if (!access || !isInClassTemplate || isTemplate || !isFunction) return [];
    // A function that is pure, defaulted or deleted ends with `=` and one word.
    if (/^(typedef|using|static_assert)$/.test(source.text(statement.start)) || source.text(statement.end - 2) === '=')
      return [];
    const body = statement.hasBody
      ? 'in-class'
      : definedOutside.has(name) || specialized.has(item.scope.at(-1))
        ? 'outside'
        : 'none';
    return { name, isPublic: access === 'public', body, item };
  });
}
