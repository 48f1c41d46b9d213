/** HTML and XML in which every interpolated string is escaped, so that no call site can forget to. */
import { printable } from '../model/phrases.js';

export class Markup {
  constructor(readonly source: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** XML has no way to write these, not even as references. */
const NON_CHARACTERS = /[\ufffe\uffff\p{Surrogate}]/gu;

export function markup(template: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(template.map((literal, index) => literal + sourceOf(parts[index])).join(''));
}

function sourceOf(part: Part): string {
  if (part === undefined || part === false) return '';
  if (part instanceof Markup) return part.source;
  if (typeof part === 'object') return part.map(sourceOf).join('');
  return printable(String(part))
    .replace(NON_CHARACTERS, '\ufffd')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]!);
}
