/** The version scripts of GNU ld and lld: `K_2 { global: k_*; extern "C++" { k::*; }; local: *; } K_1;` */
import type { ListEntry } from '../../model/export-list.js';
import { Tokens } from './tokens.js';

const MAX_EXTERN_DEPTH = 16;

/** Two colons are part of a name, and one ends a label. */
const TOKEN = /(\s+|#.*|\/\*[^]*?\*\/)|"[^"\n]*"|[{};]|(?!\/\*)(?:[^\s{};:"#/]+|::|\/(?!\*)){1,1000}|:/y;

type Context = Pick<ListEntry, 'isLocal' | 'isDemangled'> & { depth: number };

export function parseVersionScript(path: string, text: string): { entries: ListEntry[]; versions: string[] } {
  const tokens = new Tokens(path, text, TOKEN);
  const entries: ListEntry[] = [];
  // In a linker script the nodes are inside VERSION { }.
  const isWrapped = /^\s*VERSION\s*\{\s*(?:[\w.]+\s*)?\{/m.test(text.slice(0, 1 << 12)) && tokens.accept('VERSION');
  if (isWrapped) tokens.expect('{');
  const versions: string[] = [];
  do {
    if (!tokens.sees('{')) versions.push(tokens.name().text);
    parseNode(tokens, entries);
  } while (isWrapped ? !tokens.accept('}') : !tokens.isAtEnd);
  return { entries, versions };
}

function parseNode(tokens: Tokens, entries: ListEntry[]): void {
  parseBlock(tokens, entries, { isLocal: false, isDemangled: false, depth: 0 });
  // The nodes that it follows.
  while (!tokens.isAtEnd && !tokens.sees(/^[{};]$/)) tokens.name();
  tokens.expect(';');
}

function parseBlock(tokens: Tokens, entries: ListEntry[], { isLocal, isDemangled, depth }: Context): void {
  if (depth > MAX_EXTERN_DEPTH) tokens.refuse(`extern blocks are nested deeper than the limit of ${MAX_EXTERN_DEPTH}`);
  tokens.expect('{');
  while (!tokens.accept('}')) {
    const { text, isQuoted, location } = tokens.name();
    if (!isQuoted && (text === 'global' || text === 'local') && tokens.accept(':')) {
      isLocal = text === 'local';
      continue;
    }
    if (!isQuoted && text === 'extern' && !tokens.sees(';')) {
      parseBlock(tokens, entries, { isLocal, isDemangled: tokens.name().text.toUpperCase() !== 'C', depth: depth + 1 });
    } else entries.push({ pattern: text, isGlob: !isQuoted && /[*?[]/.test(text), isLocal, isDemangled, location });
    if (!tokens.sees('}')) tokens.expect(';');
  }
}
