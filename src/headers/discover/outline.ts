// A rough list of what tokens declare, by punctuation alone. It serves to choose which headers to read, and in
// which language, before any grammar is loaded. No finding rests on it.
import { skipBrackets } from '../declarations/tokens.js';
import type { PpToken } from '../preprocess/token.js';

export interface OutlineItem {
  /** A `prototype` may also be an `extern` variable. A `type-name` is a typedef or a forward declaration. */
  kind: 'prototype' | 'body' | 'type' | 'type-name';
  name: PpToken;
  /** The namespaces and classes around it, as `k::File::`. */
  scope: string;
}

const TAG_WORDS = new Set(['struct', 'class', 'union', 'enum']);
const DECLARES_NO_SYMBOL = new Set(['template', 'using', 'static_assert', '_Static_assert']);
const ATTRIBUTE = /^(__attribute__|__declspec|alignas|_Alignas|decltype|__asm__|noexcept|throw)$/;

export function* outlineOf(tokens: readonly PpToken[], start = 0, end = tokens.length): Generator<OutlineItem> {
  const scopes = [''];
  for (let index = start; index < end; index++) {
    const { words, call, stop } = statementAt(tokens, index, end);
    const scope = scopes.at(-1)!;
    const has = (word: string): boolean => words.some(({ text }) => text === word);
    const opensBraces = tokens[stop]?.text === '{';
    const tag = words.findIndex(({ text }) => TAG_WORDS.has(text));
    index = stop;

    if (tokens[stop]?.text === '}') {
      if (scopes.length > 1) scopes.pop();
    } else if (opensBraces && (has('namespace') || words.at(-1)?.kind === 'string')) {
      scopes.push(has('namespace') ? `${scope}${words.at(-1)!.text}::` : scope);
    } else if (opensBraces && !call && tag >= 0 && !has('template') && !has('=')) {
      const name = nameOfType(words.slice(tag + 1));
      if (name) yield { kind: 'type', name, scope };
      const after = skipBrackets(tokens, stop);
      const alias = has('typedef') ? statementAt(tokens, after, end).words.at(-1) : undefined;
      if (alias) yield { kind: 'type-name', name: alias, scope };
      scopes.push(`${scope}${name?.text}::`);
    } else if (opensBraces) {
      if (call) yield { kind: 'body', name: call, scope };
      index = skipBrackets(tokens, stop) - 1;
    } else if (has('typedef') || (tag === 0 && words.length === 2)) {
      if (!call) yield { kind: 'type-name', name: words.at(-1)!, scope };
    } else if (!words.some(({ text }) => DECLARES_NO_SYMBOL.has(text) || text === '=')) {
      // A call with no type before it is a macro's, unless it is a constructor.
      const isPrototype = call && (call !== words[0] || scope.endsWith(`${call.text}::`));
      if (isPrototype || (!call && has('extern'))) yield { kind: 'prototype', name: call ?? words.at(-1)!, scope };
    }
  }
}

/** The tokens up to a `;` or a brace that are outside brackets, and the one before the first parameter list. */
function statementAt(
  tokens: readonly PpToken[],
  start: number,
  end: number,
): { words: PpToken[]; call: PpToken | undefined; stop: number } {
  const words: PpToken[] = [];
  let call: PpToken | undefined;
  let index = start;
  while (index < end) {
    const token = tokens[index]!;
    const { text } = token;
    if (text === ';' || text === '{' || text === '}') break;
    if (text === '(' || text === '[') {
      if (text === '(' && ATTRIBUTE.test(words.at(-1)?.text ?? '')) words.pop();
      else if (text === '(' && tokens[index + 1]?.text !== '*') call ??= words.at(-1);
      index = skipBrackets(tokens, index);
      continue;
    }
    if (token.kind !== 'pragma') words.push(token);
    index++;
  }
  return { words, call, stop: index };
}

/** The last word before any base classes. */
function nameOfType(head: readonly PpToken[]): PpToken | undefined {
  const colon = head.findIndex(({ text }) => text === ':');
  return head
    .slice(0, colon < 0 ? undefined : colon)
    .findLast(({ kind, text }) => kind === 'identifier' && text !== 'final');
}
