/** The lines of llvm-nm. */
import { versionedName } from '../../model/library.js';
import { printable } from '../../model/phrases.js';
import type { ListedFile, ListedMember, ListedSymbol, SymbolListing } from '../../model/symbol-listing.js';

export interface NmStyle {
  printFileName?: boolean;
  justSymbolName?: boolean;
  printSize?: boolean;
  undefinedOnly?: boolean;
  /** Leave out the lines that name each file and member. */
  noHeadings?: boolean;
}

/** Yields the text member by member. */
export function* formatAsNm({ files, fileCount }: SymbolListing, style: NmStyle): Generator<string> {
  for (const [index, file] of files.entries()) {
    const isOneOfSlices = [files[index - 1], files[index + 1]].some(
      (other) => other?.path === file.path && other.slice !== file.slice,
    );
    const architecture = isOneOfSlices ? `(for architecture ${file.slice})` : undefined;
    for (const member of file.members) {
      const place = [architecture, file.path, member.name].filter((part) => part !== undefined).join(':');
      const prefix = style.printFileName ? `${place}: ` : '';
      const hasHeading =
        !style.printFileName && !style.noHeadings && (member.name !== undefined || isOneOfSlices || fileCount > 1);
      const heading = hasHeading ? ['', `${[titleOf(file, member), architecture].filter(Boolean).join(' ')}:`] : [];
      const lines = member.symbols.map((symbol) => prefix + lineOf(symbol, file, member, style));
      yield [...heading, ...lines].map((line) => `${printableButForDelete(line)}\n`).join('');
    }
  }
}

/** Microsoft's import libraries start a name with DEL, which no terminal acts on. */
function printableButForDelete(line: string): string {
  return line.split('\x7f').map(printable).join('\x7f');
}

function titleOf({ path, target, description, soname }: ListedFile, { name, ltoOnly }: ListedMember): string {
  if (name === undefined) return description.endsWith('text stub') ? (soname ?? path) : path;
  return target.format === 'mach-o' && !ltoOnly ? `${path}(${name})` : name;
}

function lineOf(symbol: ListedSymbol, { target }: ListedFile, { ltoOnly }: ListedMember, style: NmStyle): string {
  const { state, letter, size, value, version, aliasOf } = symbol;
  const name = versionedName({ name: symbol.demangled ?? symbol.name, version });
  const isMachO = target.format === 'mach-o' && !ltoOnly;
  if (style.justSymbolName || (style.undefinedOnly && isMachO)) return name;

  // Addresses in COFF and WebAssembly objects have 32 bits, whatever the machine.
  const width = target.bits === 64 && (ltoOnly || target.format === 'elf' || target.format === 'mach-o') ? 16 : 8;
  const isBlank = state === 'undefined' || (isMachO && letter === 'I');
  const column = (digits: string): string => (isBlank ? ' '.repeat(width) : digits.padStart(width, '0'));
  const address = column(ltoOnly ? '-'.repeat(width) : value.slice(2));
  const sizeColumn = style.printSize ? ` ${column(target.format === 'elf' ? size.toString(16) : '0')}` : '';
  return `${address}${sizeColumn} ${letter} ${name}${isMachO && aliasOf ? ` (indirect for ${aliasOf})` : ''}`;
}
