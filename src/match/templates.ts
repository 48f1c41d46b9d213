/** Templates are not among the declarations, so their instantiations are recognised by the headers' words. */
import type { CppInterface, HeaderFile, HeaderSet } from '../model/declaration.js';
import { withoutComments, wordsIn } from '../model/source-text.js';
import { spellPath } from '../types/spell.js';
import type { NamePart } from '../model/type.js';
import type { DecodedName } from '../model/decoded-name.js';
import { activeTextOf } from './header-text.js';

/** For the headers' templates, of which the library may hold the only copy. In doubt it says yes, since hiding such a copy breaks links. */
export function ownTemplateTest({ files, declarations }: HeaderSet, cpp: CppInterface): (path: NamePart[]) => boolean {
  const text = activeCode(files);
  const words = new Set(wordsIn(text));
  const scopes = new Set([
    ...[...declarations, ...cpp.classes].map(({ name }) => name.split('::')[0]),
    ...Array.from(text.matchAll(/(?<!using )\bnamespace\s+(\w+)/g), ([, name]) => name),
  ]);
  scopes.delete('std');
  return (path) => {
    const index = path.findIndex((part) => part.templateArguments);
    const [word = ''] = path[index]!.name.match(/\w+/) ?? [];
    return words.has(word) && (index === 0 || scopes.has(path[0]!.name));
  };
}

/** For what an `extern template` declaration names, with the arguments that the symbol has. Absent if there is none. */
export function externTemplateTest({ files }: HeaderSet): ((decoded: DecodedName | undefined) => boolean) | undefined {
  const declarations = activeCode(files).match(/\bextern\s+template\b[^;{}]{1,2000};/g) ?? [];
  // The class is the last thing in its declaration, and a function comes before its parameters.
  const named = new Set(declarations.flatMap((text) => lastTemplateIn(plain(text).replace(/>\(.*/, '>')) ?? []));
  if (named.size === 0) return undefined;
  return (decoded) => {
    if (!decoded || decoded.isLocal || (decoded.role !== 'function' && decoded.role !== 'variable')) return false;
    // A member template is still instantiated by whoever uses it.
    const [template, inner] = decoded.path.filter((part) => part.templateArguments);
    if (!template || inner) return false;
    // The declaration may leave out the last arguments, which then have their defaults.
    const { name, templateArguments: all = [] } = template;
    return all.some((_, last) => named.has(plain(spellPath([{ name, templateArguments: all.slice(0, last + 1) }]))));
  };
}

/** Without namespaces, and with spaces only between words. */
function plain(text: string): string {
  return text
    .replace(/\b\w+::/g, '')
    .replace(/\s+/g, ' ')
    .replace(/ ?([^\w ]) ?/g, '$1');
}

function lastTemplateIn(text: string): string | undefined {
  const end = text.lastIndexOf('>');
  for (let at = end, depth = 0; at >= 0; at--) {
    depth += text[at] === '>' ? 1 : text[at] === '<' ? -1 : 0;
    if (depth === 0) return text.slice(0, at).split(/\W/).at(-1)! + text.slice(at, end + 1);
  }
  return undefined;
}

function activeCode(files: HeaderFile[]): string {
  return files.flatMap(activeTextOf).map(withoutComments).join('\n');
}
