/** Module-definition files, as link.exe, lld and MinGW read them. */
import type { ListEntry } from '../../model/export-list.js';
import { Tokens } from './tokens.js';

const TOKEN = /(\s+|;.*)|"[^"\n]*"|==?|,|[^\s=,;"]+/y;
const STATEMENT = /^(?:EXPORTS|LIBRARY|NAME|DESCRIPTION|VERSION|HEAPSIZE|STACKSIZE|SECTIONS|STUB|IMPORTS)$/;

export function parseDef(path: string, text: string): ListEntry[] {
  const tokens = new Tokens(path, text, TOKEN);
  const entries: ListEntry[] = [];
  let isInExports = false;
  while (!tokens.isAtEnd) {
    if (tokens.sees(STATEMENT)) isInExports = tokens.next().text === 'EXPORTS';
    else if (isInExports) entries.push(parseExport(tokens));
    else tokens.next();
  }
  return entries;
}

/** `name[=internal] [@ordinal [NONAME]] [PRIVATE] [DATA] [==name in the DLL]` */
function parseExport(tokens: Tokens): ListEntry {
  const name = tokens.name();
  if (name.text.startsWith('#')) tokens.refuse('a comment in a .def file starts with a semicolon', name.location);
  const entry: ListEntry = { pattern: name.text, isGlob: false, location: name.location };
  if (tokens.accept('=')) entry.internalName = tokens.name().text;
  for (;;) {
    // GNU's tools take these in lower case too, but on a line of its own such a word is a name.
    if (tokens.isOnLineOf(name) && tokens.accept(/^(?:DATA|CONSTANT)$/i)) entry.isData = true;
    else if (tokens.isOnLineOf(name) && tokens.accept(/^NONAME$/i)) entry.isNameless = true;
    else if (tokens.isOnLineOf(name) && tokens.accept(/^PRIVATE$/i)) entry.isPrivate = true;
    else if (tokens.accept(/^(?:@|==|EXPORTAS)$/)) tokens.name();
    else if (!tokens.accept(/^(?:@(?:\d+|0x[\da-f]+)|,)$/i)) return entry;
  }
}
