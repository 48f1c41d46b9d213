/**
 * A probe is a function that exists so that `sizeof` or `decltype` can ask which overload a call would choose. Probes are
 * sought in the text, since they stand in macros and in other libraries' headers too.
 */
export const PROBING_KEYWORDS = ['sizeof', 'decltype', 'typeof', '__typeof', '__typeof__'];

const OPERAND_START = new RegExp(`\\b(?:${PROBING_KEYWORDS.join('|')}) ?\\(`, 'g');
const LONGEST_OPERAND = 500;

/** The names that such an operand calls, or passes to a call. `decltype(&f)` and `decltype(x.f())` probe nothing. */
export function probesIn(text: string): Set<string> {
  const names = new Set<string>();
  for (const { index, 0: start } of text.matchAll(OPERAND_START)) {
    if (isInComment(text.slice(Math.max(0, index - LONGEST_OPERAND), index))) continue;
    const words = text.slice(index + start.length, index + LONGEST_OPERAND).match(/\w+|->|\S/g) ?? [];
    for (let at = 0, depth = 0; at < words.length && depth >= 0; at++) {
      const word = words[at]!;
      depth += Number(word === '(') - Number(word === ')');
      const isMember = words[at - 1] === '.' || words[at - 1] === '->';
      if (/^\w/.test(word) && !isMember && (depth > 0 || words[at + 1] === '(')) names.add(word);
    }
  }
  return names;
}

function isInComment(before: string): boolean {
  return before.lastIndexOf('//') > before.lastIndexOf('\n') || before.lastIndexOf('/*') > before.lastIndexOf('*/');
}

/** The text without the operands of `sizeof` and the like. */
export function withoutProbes(text: string): string {
  let kept = '';
  let position = 0;
  for (const { index, 0: start } of text.matchAll(OPERAND_START)) {
    if (index < position) continue;
    kept += text.slice(position, index);
    position = index + start.length;
    for (let depth = 1; depth > 0 && position < text.length; position++)
      depth += Number(text[position] === '(') - Number(text[position] === ')');
  }
  return kept + text.slice(position);
}
