import { unique } from './collections.js';
import type { Library, PlacedSymbol } from './library.js';

/** "1 member", "1,204 members". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

/** Intl takes longer to start than a small audit takes to run. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "a", "a and b", "a, b, c and 9 more". */
export function listOf(items: readonly string[], most = 4, conjunction = 'and'): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${withCommas(items.length - most + 1)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export function fileNameOf(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** `open` of `k::File::open`. */
export function lastPartOf(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}

/** `k.h:12`, without the folder. */
export function lineLabel({ file, line }: { file: string; line: number }): string {
  return `${fileNameOf(file)}:${line}`;
}

export function libraryLabel(library: Pick<Library, 'path'>): string {
  return fileNameOf(library.path);
}

/** As linkers write it: "libk.a(open.o)". */
export function memberLabel({ library, member }: Pick<PlacedSymbol, 'library' | 'member'>): string {
  return member.name === undefined ? libraryLabel(library) : `${libraryLabel(library)}(${member.name})`;
}

/** Control characters and direction overrides as escapes, so that text from a file cannot drive a terminal. */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (character) => {
    const code = character.charCodeAt(0).toString(16);
    return code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, '0')}`;
  });
}

export function membersOf(symbols: readonly PlacedSymbol[]): string {
  return listOf(unique(symbols.map(memberLabel)));
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Those of the candidates that apply. */
export function sentences(...candidates: (string | false | undefined)[]): string[] {
  return candidates.filter((each) => typeof each === 'string');
}
