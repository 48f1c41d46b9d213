import { groupBy } from '../../model/collections.js';
import type { LinkSymbol } from '../../model/library.js';
import type { Cursor } from '../cursor.js';
import { newSymbol } from '../symbol.js';
import {
  EXTERNAL_FUNCTION,
  EXTERNAL_GLOBAL,
  EXTERNAL_TABLE,
  EXTERNAL_TAG,
  type Import,
  readFunctionOffsets,
  readSegmentAddresses,
} from './module.js';
import type { Sections } from './sections.js';

const SEGMENT_INFO = 5;
const COMDAT_INFO = 7;
const SYMBOL_TABLE = 8;

const SYMTAB_FUNCTION = 0;
const SYMTAB_DATA = 1;
const SYMTAB_SECTION = 3;
/** For the kinds of symbol that are an index into imports and definitions. */
const EXTERNAL_KINDS: Record<number, number> = {
  0: EXTERNAL_FUNCTION,
  2: EXTERNAL_GLOBAL,
  4: EXTERNAL_TAG,
  5: EXTERNAL_TABLE,
};

const BINDING_WEAK = 0x1;
const BINDING_LOCAL = 0x2;
const VISIBILITY_HIDDEN = 0x4;
const UNDEFINED = 0x10;
const EXPLICIT_NAME = 0x40;

const COMDAT_DATA = 0;
const COMDAT_FUNCTION = 1;
const SEGMENT_IS_TLS = 0x2;

/** The symbol table in an object's "linking" section. */
export class SymbolTable {
  private readonly importsByKind: Map<number, Import[]>;
  private readonly functionOffsets: number[];
  private readonly segmentAddresses: number[];
  private readonly isThreadLocalSegment: boolean[];
  /** Kind and index of what is in a COMDAT. */
  private readonly mergeable: Set<string>;

  constructor(
    private readonly linking: Map<number, Cursor>,
    private readonly sections: Sections,
    imports: Import[],
  ) {
    this.importsByKind = groupBy(imports, ({ kind }) => kind);
    this.functionOffsets = readFunctionOffsets(sections);
    this.segmentAddresses = readSegmentAddresses(sections);
    this.isThreadLocalSegment = this.vectorOf(SEGMENT_INFO, (cursor) => {
      const [name, , flags] = [cursor.sizedName(), cursor.uleb(), cursor.uleb()];
      return (flags & SEGMENT_IS_TLS) !== 0 || /^\.t(data|bss)/.test(name);
    });
    const comdats = this.vectorOf(COMDAT_INFO, (cursor) => {
      cursor.sized();
      cursor.uleb();
      return cursor.vector(() => `${cursor.u8()} ${cursor.uleb()}`);
    });
    this.mergeable = new Set(comdats.flat());
  }

  list(): LinkSymbol[] {
    return this.vectorOf(SYMBOL_TABLE, (cursor) => this.readSymbol(cursor));
  }

  private vectorOf<Item>(subsection: number, readItem: (cursor: Cursor) => Item): Item[] {
    const cursor = this.linking.get(subsection);
    return cursor?.vector(() => readItem(cursor)) ?? [];
  }

  private readSymbol(cursor: Cursor): LinkSymbol {
    const kind = cursor.u8();
    const flags = cursor.uleb();
    const symbol = newSymbol('', flags & UNDEFINED ? 'undefined' : 'defined', kind === SYMTAB_FUNCTION ? 'T' : 'D');
    if (kind === SYMTAB_DATA) this.readData(cursor, symbol);
    else if (kind === SYMTAB_SECTION) symbol.name = this.sections.names[cursor.uleb()]?.slice(1) ?? '';
    else this.readIndexed(cursor, symbol, kind, flags);

    if (flags & VISIBILITY_HIDDEN) symbol.visibility = 'hidden';
    if (symbol.state === 'undefined') symbol.letter = 'U';
    if (flags & BINDING_WEAK)
      Object.assign(symbol, { binding: 'weak', letter: symbol.state === 'undefined' ? 'w' : 'W' });
    else if (flags & BINDING_LOCAL) Object.assign(symbol, { binding: 'local', letter: symbol.letter.toLowerCase() });
    symbol.isBookkeeping ||= kind === SYMTAB_SECTION || symbol.name.startsWith('.L');
    return symbol;
  }

  private readData(cursor: Cursor, symbol: LinkSymbol): void {
    symbol.name = cursor.sizedName();
    if (symbol.state === 'undefined') return;
    const segment = cursor.uleb();
    symbol.value = (this.segmentAddresses[segment] ?? 0) + cursor.uleb();
    symbol.size = cursor.uleb();
    symbol.kind = this.isThreadLocalSegment[segment] ? 'tls' : 'data';
    symbol.isMergeable = this.mergeable.has(`${COMDAT_DATA} ${segment}`);
  }

  private readIndexed(cursor: Cursor, symbol: LinkSymbol, kind: number, flags: number): void {
    const externalKind = EXTERNAL_KINDS[kind];
    if (externalKind === undefined) throw cursor.bytes.damaged(cursor.at, 'a symbol is of an unknown kind');
    const imports = this.importsByKind.get(externalKind) ?? [];
    const index = cursor.uleb();
    // Globals, tables and tags, such as __stack_pointer, are the toolchain's.
    symbol.isBookkeeping = kind !== SYMTAB_FUNCTION;
    if (symbol.state === 'undefined') {
      const imported = imports[index];
      if (!imported) throw cursor.bytes.damaged(cursor.at, 'a symbol refers to an import that does not exist');
      symbol.name = flags & EXPLICIT_NAME ? cursor.sizedName() : imported.field;
      // The host supplies what the source imports by module or by name.
      if (imported.module !== 'env' || flags & EXPLICIT_NAME) symbol.provider = imported.module;
      return;
    }
    symbol.name = cursor.sizedName();
    symbol.value = index;
    if (kind !== SYMTAB_FUNCTION) return;
    symbol.kind = 'function';
    symbol.value = this.functionOffsets[index - imports.length] ?? 0;
    symbol.isMergeable = this.mergeable.has(`${COMDAT_FUNCTION} ${index}`);
  }
}
