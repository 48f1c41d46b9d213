/** `[[gnu::abi_tag("v2")]]` puts its strings into the symbol of a function, and of all that names or returns a class. */
import type { Attribute } from '../attributes.js';
import type { Source } from '../source.js';

export function abiTagsIn(attributes: readonly Attribute[]): string[] {
  return attributes
    .filter(({ name }) => name === 'abi_tag')
    .flatMap((attribute) =>
      attribute.arguments.flatMap(({ kind, text }) => (kind === 'string' ? text.slice(1, -1) : [])),
    );
}

/** Those of templates and namespaces too. With no string, an inline namespace is tagged with its own name. */
export function allAbiTagsOf(source: Source): string[] {
  return [...source.lifted.attributes].flatMap(([index, attributes]) => {
    if (!attributes.some(({ name }) => name === 'abi_tag')) return [];
    const tags = abiTagsIn(attributes);
    return tags.length > 0 ? tags : [source.text(index - 1), source.text(index)];
  });
}
