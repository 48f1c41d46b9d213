const COMMENT = /\/\*[^]*?(?:\*\/|$)|\/\/.*/g;
const COMMENT_OR_DIRECTIVE = new RegExp(`${COMMENT.source}|#(?:.*\\\\\\n)*.*`, 'g');

/** C or C++ text with a space for each comment. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT, ' ');
}

/** Without comments and directives. */
export function codeOf(text: string): string {
  return text.replace(COMMENT_OR_DIRECTIVE, '');
}
