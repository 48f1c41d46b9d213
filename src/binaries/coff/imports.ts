/** The members of import libraries: Microsoft's short records, and the small objects that GNU's dlltool writes. */
import type { LinkSymbol } from '../../model/library.js';
import { Cursor } from '../cursor.js';
import type { ObjectFile } from '../object-file.js';
import type { ReadOptions } from '../options.js';
import type { Region } from '../region.js';
import { newSymbol } from '../symbol.js';
import { type CoffFile, contentOf } from './sections.js';
import { toolchainByFileName, windowsTarget } from './target.js';

export const IMPORT_PREFIX = '__imp_';

const IMPORT_DATA = 1;
const IMPORT_BY_ORDINAL = 0;
const LETTERS = ['T', 'D', 'R', '?'];

/** What ties the imports of one DLL together. */
const GLUE =
  /^(__IMPORT_DESCRIPTOR_|__NULL_IMPORT_DESCRIPTOR|__DELAY_IMPORT_|_?_head_|__nm_|_?__tailMerge_|_?__delayLoadHelper)|_(NULL_THUNK_DATA|iname)$/;

export function readShortImport(region: Region, options: ReadOptions): ObjectFile {
  const header = region.read(0, 20, 'the import header');
  const strings = new Cursor(region.read(20, header.u32(12), 'the import'));
  const name = strings.cString();
  const dll = strings.cString();
  const type = header.u16(18) & 0x3;
  const isByOrdinal = ((header.u16(18) >> 2) & 0x7) === IMPORT_BY_ORDINAL;

  const names = type === IMPORT_DATA ? [IMPORT_PREFIX + name] : [IMPORT_PREFIX + name, name];
  const symbols = names.map((each) => {
    const symbol = newSymbol(each, 'defined', LETTERS[type]!);
    // "Code" proves nothing: it is also what a variable gets if its .def entry lacks DATA.
    if (type === IMPORT_DATA) symbol.kind = 'data';
    symbol.provider = dll;
    if (isByOrdinal) symbol.ordinal = header.u16(16);
    return symbol;
  });
  return {
    kind: 'import-library',
    target: windowsTarget(header.u16(6), toolchainByFileName(region.label)),
    isPlatformAssumed: true,
    member: { size: region.size, symbols: options.nmTable === 'dynamic' ? [] : symbols },
    dynamic: { soname: dll },
  };
}

export function isImportObject({ sections }: CoffFile): boolean {
  return sections.some(({ name }) => name.startsWith('.idata$'));
}

/** Marks the glue among an import object's symbols, and gives the DLL's name if this is the member that holds it. */
export function interpretImportObject(file: CoffFile, symbols: LinkSymbol[]): string | undefined {
  const defined = new Set(symbols.filter(({ state }) => state === 'defined').map(({ name }) => name));
  let nameSection: string | undefined;
  for (const symbol of symbols) {
    const { name, state } = symbol;
    symbol.isBookkeeping ||= symbol.binding === 'local' || GLUE.test(name);
    if (state !== 'defined') continue;
    symbol.kind = name.startsWith(IMPORT_PREFIX) && !defined.has(name.slice(IMPORT_PREFIX.length)) ? 'data' : 'unknown';
    if (name.endsWith('_iname')) nameSection = '.idata$7';
    if (name.startsWith('__IMPORT_DESCRIPTOR_')) nameSection = '.idata$6';
  }
  const section = file.sections.find(({ name, size }) => name === nameSection && size > 0);
  return section && contentOf(file, section).paddedName(0, section.size);
}
