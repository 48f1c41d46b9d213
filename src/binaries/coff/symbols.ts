import type { LinkSymbol } from '../../model/library.js';
import type { Bytes } from '../bytes.js';
import { markEmulatedTls, newSymbol } from '../symbol.js';
import { symbolEntrySize } from './header.js';
import { type CoffFile, isCode, letterOf, SCN_LNK_COMDAT, type Section } from './sections.js';

const SYM_UNDEFINED = 0;
const SYM_ABSOLUTE = -1;
const SYM_DEBUG = -2;
const LAST_SECTION_NUMBER = 0xfeff;

const CLASS_EXTERNAL = 2;
const CLASS_STATIC = 3;
const CLASS_FILE = 103;
const CLASS_WEAK_EXTERNAL = 105;

const DTYPE_FUNCTION = 2;
const COMDAT_SELECT_NODUPLICATES = 1;
const WEAK_EXTERN_SEARCH_ALIAS = 3;

/** Names of sections and labels, and the helpers that MinGW makes for weak symbols and distant variables. */
const BOOKKEEPING = /^(\.|\$|@(feat\.00|comp\.id|vol\.md)$)/;

interface Entry {
  name: string;
  value: number;
  sectionNumber: number;
  isFunction: boolean;
  storageClass: number;
  auxCount: number;
  /** Where its first auxiliary record is. */
  auxAt: number;
}

export class SymbolTable {
  /** Each weak external, and its fallback. */
  readonly alternateNames = new Map<string, string>();
  private readonly table: Bytes;
  private readonly entrySize: number;
  /** The COMDAT sections that /Gy and -ffunction-sections make, which may be dropped but not merged. */
  private readonly exclusiveSections = new Set<number>();

  constructor(private readonly file: CoffFile) {
    const { region, header } = file;
    this.entrySize = symbolEntrySize(header);
    this.table = region.readSymbols(
      header.symbolsOffset,
      header.symbolsOffset ? header.symbolCount : 0,
      this.entrySize,
    );
  }

  /** nm shows weak externals as they are written. Otherwise they are given as what they amount to. */
  list(isForNm: boolean, imageBase = 0): LinkSymbol[] {
    const symbols: LinkSymbol[] = [];
    for (let at = 0; at < this.table.length;) {
      const entry = this.entryAt(at);
      at = entry.auxAt + entry.auxCount * this.entrySize;
      if (entry.storageClass === CLASS_FILE) continue;
      if (entry.storageClass === CLASS_WEAK_EXTERNAL && entry.auxCount > 0)
        symbols.push(this.weakExternal(entry, isForNm));
      // llvm-nm takes a static function with an auxiliary record for a section too.
      else if (entry.storageClass === CLASS_STATIC && entry.auxCount > 0 && (isForNm || !entry.isFunction))
        this.noteSection(entry);
      else symbols.push(this.symbolOf(entry, imageBase));
    }
    return symbols;
  }

  /** Where the symbol is that a relocation names. */
  placeOf(index: number): Pick<Entry, 'sectionNumber' | 'value'> {
    return this.entryAt(index * this.entrySize);
  }

  private entryAt(at: number): Entry {
    const { table } = this;
    const auxAt = at + this.entrySize;
    const short = table.u16(at + 12);
    return {
      name: table.u32(at) === 0 ? this.longNameAt(table.u32(at + 4)) : table.paddedName(at, 8),
      value: table.u32(at + 8),
      sectionNumber: this.file.header.isBigObj
        ? table.u32(at + 12) | 0
        : short > LAST_SECTION_NUMBER
          ? short - 0x10000
          : short,
      isFunction: ((table.u16(auxAt - 4) >> 4) & 0xf) === DTYPE_FUNCTION,
      storageClass: table.u8(auxAt - 2),
      auxCount: table.u8(auxAt - 1),
      auxAt,
    };
  }

  private longNameAt(offset: number): string {
    return offset === 0 ? '' : this.file.names.at(offset);
  }

  private noteSection({ sectionNumber, auxAt }: Entry): void {
    if (this.table.u8(auxAt + 14) === COMDAT_SELECT_NODUPLICATES) this.exclusiveSections.add(sectionNumber);
  }

  private symbolOf(entry: Entry, imageBase: number): LinkSymbol {
    const { name, value, sectionNumber } = entry;
    const isGlobal = entry.storageClass === CLASS_EXTERNAL;
    const symbol = newSymbol(name, 'defined', '?');
    symbol.value = value;
    if (sectionNumber > 0) {
      const section = this.sectionOf(entry);
      symbol.value = imageBase + section.address + value;
      symbol.letter = letterOf(section);
      symbol.kind = kindOf(entry, section);
      symbol.isMergeable =
        isGlobal && (section.characteristics & SCN_LNK_COMDAT) !== 0 && !this.exclusiveSections.has(sectionNumber);
    } else if (sectionNumber === SYM_ABSOLUTE) symbol.letter = 'A';
    else if (sectionNumber === SYM_DEBUG) symbol.letter = 'N';
    else if (isGlobal && value === 0) Object.assign(symbol, { state: 'undefined', letter: 'U' });
    else if (isGlobal) Object.assign(symbol, { state: 'common', letter: 'C', kind: 'data', size: value });

    if (!isGlobal) {
      symbol.binding = 'local';
      symbol.letter = /^\.(debug|sxdata)/.test(name) ? 'N' : symbol.letter.toLowerCase();
    }
    symbol.isBookkeeping = BOOKKEEPING.test(name);
    markEmulatedTls(symbol);
    return symbol;
  }

  private sectionOf({ name, sectionNumber, auxAt }: Entry): Section {
    const section = this.file.sections[sectionNumber - 1];
    if (!section) throw this.table.damaged(auxAt - this.entrySize, `${name} is in a section that does not exist`);
    return section;
  }

  /** A weak definition falls back on a symbol of this file, and a weak reference on an absolute zero. */
  private weakExternal({ name, auxAt }: Entry, isForNm: boolean): LinkSymbol {
    const fallback = this.entryAt(this.table.u32(auxAt) * this.entrySize);
    const isAlias = this.table.u32(auxAt + 4) === WEAK_EXTERN_SEARCH_ALIAS;
    const isElsewhere = fallback.sectionNumber === SYM_UNDEFINED;
    const isDefined = isForNm || isElsewhere ? isAlias : fallback.sectionNumber > 0;
    const symbol = newSymbol(name, isDefined ? 'defined' : 'undefined', isDefined ? 'W' : 'w');
    symbol.binding = 'weak';
    if (fallback.sectionNumber > 0) symbol.kind = kindOf(fallback, this.sectionOf(fallback));
    if (isElsewhere) this.alternateNames.set(name, fallback.name);
    return symbol;
  }
}

function kindOf({ isFunction }: Entry, section: Section): LinkSymbol['kind'] {
  if (isCode(section)) return isFunction ? 'function' : 'unknown';
  return section.name.startsWith('.tls') ? 'tls' : 'data';
}
