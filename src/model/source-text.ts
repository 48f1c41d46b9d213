/** Quick looks at C and C++ text that has not been preprocessed. */

const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const COMMENT_OR_DIRECTIVE = new RegExp(`${COMMENT.source}|#(?:.*\\\\\\n)*.*`, 'g');
const DEFINE = /^[ \t]*#[ \t]*define[ \t]+(\w+)((?:.*\\\n)*.*)/gm;

/** C or C++ text with a space for each comment. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT, ' ');
}

/** Without comments and directives. */
export function codeOf(text: string): string {
  return text.replace(COMMENT_OR_DIRECTIVE, '');
}

/** Identifiers, keywords and numbers. */
export function wordsIn(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}

/** The macros that a condition tests: `A` and `B` in `#if defined(A) && B > 1`. */
export function macrosIn({ text }: { text: string }): string[] {
  return text.replace(/#\s*\w+|\bof\b|\bdefined\b/g, ' ').match(/\b[A-Za-z_]\w*/g) ?? [];
}

/** Each `#define` in any branch, with what follows the macro's name. */
export function* definesIn(text: string): Iterable<{ name: string; rest: string }> {
  for (const [, name, rest] of text.matchAll(DEFINE)) yield { name: name!, rest: rest! };
}

/** Matches a `#define` of any of these macros. */
export function definePattern(names: readonly string[]): RegExp {
  return new RegExp(`#\\s*define\\s+(?:${names.join('|').replaceAll('$', '\\$')})\\b`);
}
