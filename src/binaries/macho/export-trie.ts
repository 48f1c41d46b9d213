import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import { Cursor } from '../cursor.js';
import { newSymbol } from '../symbol.js';
import type { Commands } from './commands.js';
import { makeWeak, markBookkeeping } from './symbols.js';

const KIND_MASK = 0x3;
const KIND_THREAD_LOCAL = 0x1;
const KIND_ABSOLUTE = 0x2;
const WEAK_DEFINITION = 0x4;
const REEXPORT = 0x8;

/** Each node is the size of its export, the export if any, and its edges: more of the name, and a child's offset. */
export function readExportTrie(trie: Bytes, commands: Commands): LinkSymbol[] {
  const symbols: LinkSymbol[] = [];
  const seen = new Set([0]);
  const pending = trie.length > 0 ? [{ name: '', offset: 0 }] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const cursor = new Cursor(trie, node.offset);
    const terminal = cursor.sized();
    if (terminal.length > 0) {
      // Edges can part in the middle of a UTF-8 sequence, so only whole names are decoded.
      trie.countName(node.name.length);
      symbols.push(readExport(Buffer.from(node.name, 'latin1').toString(), new Cursor(terminal), commands));
    }
    for (let edges = cursor.u8(); edges > 0; edges--) {
      const length = trie.endOfString(cursor.at) - cursor.at;
      trie.countName(length);
      const name = node.name + trie.latin1(cursor.at, length);
      cursor.at += length + 1;
      const offset = cursor.uleb();
      if (seen.has(offset)) throw trie.damaged(cursor.at, 'the export trie has a cycle');
      trie.checkSymbolCount(seen.add(offset).size / 2);
      pending.push({ name, offset });
    }
  }
  return symbols.reverse();
}

function readExport(name: string, terminal: Cursor, { sections, baseAddress, dylibs }: Commands): LinkSymbol {
  const flags = terminal.uleb();
  const symbol = newSymbol(name, 'defined', 'S');
  if (flags & REEXPORT) {
    symbol.letter = 'I';
    symbol.provider = dylibs[terminal.uleb() - 1];
    symbol.aliasOf = terminal.cString() || name;
  } else if ((flags & KIND_MASK) === KIND_ABSOLUTE) {
    symbol.letter = 'A';
    symbol.value = terminal.uleb();
  } else {
    const address = baseAddress + terminal.uleb();
    const section = sections.find((each) => address >= each.address && address < each.address + each.size);
    symbol.value = address;
    symbol.letter = section?.letter ?? 'S';
    symbol.kind = (flags & KIND_MASK) === KIND_THREAD_LOCAL ? 'tls' : (section?.kind ?? 'unknown');
  }
  if (flags & WEAK_DEFINITION) makeWeak(symbol);
  markBookkeeping(symbol);
  return symbol;
}
