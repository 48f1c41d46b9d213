/** Macros in the short form of `-D`, separated by white space: `A B=2`. */
export function defineAll(list: string): string[] {
  return list.split(/\s+/).filter(Boolean).map(defineLine);
}

/** The directive for `-D NAME`, `-D NAME=VALUE` or `-D NAME(a)=VALUE`. */
export function defineLine(definition: string): string {
  return `#define ${definition.includes('=') ? definition.replace('=', ' ') : `${definition} 1`}`;
}

/** Names separated by spaces, and what follows each of them in a #define. */
export type Words = [names: string, definition: string][];

export function byName(words: Words): Map<string, string> {
  return new Map(words.flatMap(([names, definition]) => names.split(' ').map((name) => [name, definition])));
}

export function defineWords(words: Iterable<[name: string, definition: string]>): string[] {
  return Array.from(words, ([name, definition]) => `#define ${name}${definition}`);
}

/** `includeAll('stddef sys/types')`. */
export function includeAll(names: string): string[] {
  return names.split(' ').map((name) => `#include <${name}.h>`);
}
