/** An include that is not found leaves its macros unexpanded. Their spelling and position distinguish them from names. */
import type { Scope } from './scope.js';
import type { Word } from '../words.js';

const MACRO_LIKE = /^(_*[A-Z][A-Z\d_]+|__\w+|_[A-Z]\w*_|\w+_?(API|EXPORT|Export|export|DLL|DECL|Decl))$/;
const MAY_CHANGE_MEANING = /INLINE|CONST|DELETE|DEFAULT|PURE|ABSTRACT|STATIC/i;

export function isUnknownMacro(name: string, scope: Scope): boolean {
  return MACRO_LIKE.test(name) && !scope.knows(name);
}

export function doubtAbout(macro: string): string {
  return `${macro} seems to be a macro whose definition was not found, and may change what is declared.`;
}

/** For a declaration that does not parse as it stands. `doubtful` is a macro that seems to be more than decoration. */
export function dropUnknownMacros(words: readonly Word[], scope: Scope): { words: Word[]; doubtful?: string } {
  const kept: Word[] = [];
  let doubtful: string | undefined;
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const isSuspect = word.shape === 'x' && (MACRO_LIKE.test(word.text) || index === 0) && !scope.knows(word.text);
    const before = shapesWithoutQualifiers(kept.slice(-4));
    const previous = before.at(-1) ?? ',';
    const followsType = /^(x|int|[>*&]|&&)$/.test(previous);
    const isTrailing = /^[)\]]$/.test(previous) || (/^&&?$/.test(previous) && before.at(-2) === ')');
    if (!isSuspect || previous === '::') {
      kept.push(word);
      continue;
    }

    const hasArguments = words[index + 1]?.shape === '(' && words[index + 2]?.shape !== '*';
    if (hasArguments && (isTrailing || !followsType)) index = closingOf(words, index + 1);
    const rest = words.slice(index + 1, index + 6);
    const after = shapesWithoutQualifiers(rest).join(' ');
    const standsBeforeName = followsType && after.startsWith('x');
    const standsAfterName = previous === 'x' && /^(x|int|[>*&])$/.test(before.at(-2) ?? '');
    const standsBeforeType =
      !followsType && (/^(int|x (x|int|[*&<]|::))/.test(after) || startsFunctionPointer(words, index + 1));
    const isConvention = previous === '(' && after.startsWith('* ') && /^\* (x )?\) \(/.test(after);
    if (isTrailing || standsBeforeName || standsAfterName || standsBeforeType || isConvention) {
      if (MAY_CHANGE_MEANING.test(word.text)) doubtful = word.text;
    } else kept.push(word);
  }
  return { words: kept, doubtful };
}

/** `status (*hook)(int)`, with or without a calling convention before the `*`. */
function startsFunctionPointer(words: readonly Word[], start: number): boolean {
  return /^x \( (x )?\* x \) \(/.test(shapesWithoutQualifiers(words.slice(start, start + 8)).join(' '));
}

function shapesWithoutQualifiers(words: readonly Word[]): string[] {
  return words.map(({ shape }) => shape).filter((shape) => shape !== 'const' && shape !== 'volatile');
}

/** The index of the `)` for the `(` at `open`, or of the last word if there is none. */
export function closingOf(words: readonly Word[], open: number): number {
  let depth = 0;
  for (let index = open; index < words.length; index++) {
    const { shape } = words[index]!;
    if (shape === '(') depth++;
    else if (shape === ')' && --depth === 0) return index;
  }
  return words.length - 1;
}
