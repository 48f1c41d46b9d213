/** Types and functions as people write them: `std::string`, and not the template behind it with all its defaults. */
import { spellPath, spellSignature, spellType } from './spell.js';
import type { DecodedName } from '../model/decoded-name.js';
import type { Type } from '../model/type.js';

const VERSIONING = /\bstd::((?:\w+::)?)(?:(?:__(?:\d+|ndk\d+|cxx11|fs)|_V\d+)::)+/g;
const DEFAULT_ARGUMENT = /, std::(?:allocator|char_traits|less|hash|equal_to|default_delete)</g;
const TEXT_TYPE = /\bstd::basic_(\w+)<(char|wchar_t)>/g;

export function familiarType(type: Type, declarator = ''): string {
  return abridge(spellType(type, declarator));
}

export function familiarName({ path, signature }: Pick<DecodedName, 'path' | 'signature'>): string {
  return abridge(spellPath(path) + (signature ? spellSignature(signature) : ''));
}

/** Equal for a declaration and its symbol, if all of its types are known. */
export function overloadKey({ path, signature }: Pick<DecodedName, 'path' | 'signature'>): string {
  return (spellPath(path) + (signature ? spellSignature(signature) : '')).replace(VERSIONING, 'std::$1');
}

function abridge(text: string): string {
  return withoutDefaults(text.replace(VERSIONING, 'std::$1')).replace(
    TEXT_TYPE,
    (_, name: string, character: string) => `std::${character === 'char' ? '' : 'w'}${name}`,
  );
}

function withoutDefaults(text: string): string {
  let kept = '';
  let position = 0;
  for (const { index, 0: start } of text.matchAll(DEFAULT_ARGUMENT)) {
    if (index < position) continue;
    const end = afterArguments(text, index + start.length);
    // In a list of parameters it is no template argument.
    if (openBracketAt(text, index) !== '<') continue;
    kept += text.slice(position, index);
    position = end;
  }
  return kept + text.slice(position);
}

function afterArguments(text: string, start: number): number {
  let index = start;
  for (let depth = 1; depth > 0 && index < text.length; index++) {
    depth += Number(text[index] === '<') - Number(text[index] === '>');
  }
  return index;
}

function openBracketAt(text: string, position: number): string | undefined {
  for (let index = position, depth = 0; index >= 0; index--) {
    if ('>)'.includes(text[index]!)) depth++;
    else if ('<('.includes(text[index]!) && depth-- === 0) return text[index];
  }
  return undefined;
}
