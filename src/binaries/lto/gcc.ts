import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import { newSymbol } from '../symbol.js';

export const GCC_LTO_PREFIX = '.gnu.lto_';
const SYMTAB = `${GCC_LTO_PREFIX}.symtab`;
const EXTENSION = `${GCC_LTO_PREFIX}.ext_symtab`;

/** The values of the linker plugin interface. */
const STATES = ['defined', 'defined', 'undefined', 'undefined', 'common'] as const;
const WEAK_STATES = [1, 3];
const VISIBILITIES = ['default', 'protected', 'hidden', 'hidden'] as const;
const KINDS = ['unknown', 'function', 'data'] as const;

export interface NamedSection {
  name: string;
  content(): Bytes;
}

/** GCC puts this symbol in an object that holds only IR. */
export function isSlimMarker({ name }: LinkSymbol): boolean {
  return name === '__gnu_lto_slim' || name === '___gnu_lto_slim';
}

/** After `ld -r` there are several tables, each with a suffix of its own. */
export function readGccSymbols(sections: NamedSection[]): LinkSymbol[] {
  const byName = new Map(sections.map((section) => [section.name, section]));
  return [...byName.values()]
    .filter(({ name }) => name.startsWith(SYMTAB))
    .flatMap(({ name, content }) => readTable(content(), byName.get(name.replace(SYMTAB, EXTENSION))?.content()));
}

/** Each entry is a name, a COMDAT name, a state, a visibility, a size and a slot. GCC 10 added the extension. */
function readTable(table: Bytes, extension: Bytes | undefined): LinkSymbol[] {
  const symbols: LinkSymbol[] = [];
  for (let at = 0; at < table.length;) {
    const comdat = table.endOfString(at) + 1;
    const fields = table.endOfString(comdat) + 1;
    const state = STATES[table.u8(fields)];
    if (!state) throw table.damaged(fields, 'an LTO symbol is of an unknown kind');
    const isWeak = WEAK_STATES.includes(table.u8(fields));
    // The extension is a version byte, and then a type and a section kind for each symbol.
    const kind = (extension?.length && KINDS[extension.u8(1 + symbols.length * 2)]) || 'unknown';

    const symbol = newSymbol(table.cString(at), state, letterOf(state, isWeak, kind));
    if (isWeak) symbol.binding = 'weak';
    // A variable may be thread-local; the table does not say.
    if (state !== 'undefined' && kind === 'function') symbol.kind = kind;
    symbol.visibility = VISIBILITIES[table.u8(fields + 1) & 3]!;
    symbol.isMergeable = state === 'defined' && fields > comdat + 1;
    symbol.size = table.u64(fields + 2);
    symbols.push(symbol);
    at = fields + 14;
  }
  return symbols;
}

function letterOf(state: LinkSymbol['state'], isWeak: boolean, kind: LinkSymbol['kind']): string {
  if (state === 'undefined') return isWeak ? 'w' : 'U';
  return state === 'common' ? 'C' : isWeak ? 'W' : kind === 'data' ? 'D' : 'T';
}
