/** The `symbols` command's tables. */
import { isDynamic, versionedName } from '../../model/library.js';
import { countOf, printable, withCommas } from '../../model/phrases.js';
import type { ListedFile, ListedMember, ListedSymbol, SymbolListing } from '../../model/symbol-listing.js';
import { type Palette, paletteOf } from '../text/style.js';

/** One long path does not push every other row across the screen. */
const WIDEST_PADDING = 60;
const KINDS = { function: 'function', data: 'data', tls: 'thread-local', unknown: '-' };
/** Definitions that are kept from other programs; their rows are faint. */
const UNREACHABLE_SCOPES = new Set(['local', 'hidden', 'old version']);

type Row = [place: string, scope: string, kind: string, size: string, name: string];

/** A table for each file. */
export function* formatSymbolTables({ files }: SymbolListing, hasColor: boolean): Generator<string> {
  const palette = paletteOf(hasColor);
  for (const [index, file] of files.entries()) {
    const rows = rowsOf(file, (member) => memberNameOf(file, member) ?? '');
    yield `${index > 0 ? '\n' : ''}${palette.strong(printable(headingOf(file, rows.length)))}\n`;
    if (rows.length > 0) yield `\n${alignRows('Member', rows, palette)}`;
  }
}

/** One table of where a name was found. */
export function formatFoundSymbols({ files }: SymbolListing, hasColor: boolean): string {
  const rows = files.flatMap((file) =>
    rowsOf(file, (member) => {
      const name = memberNameOf(file, member);
      return name === undefined ? labelOf(file) : `${labelOf(file)}(${name})`;
    }),
  );
  return rows.length > 0 ? alignRows('File', rows, paletteOf(hasColor)) : '';
}

/** The members of an import library are named by the tool that made it. */
function memberNameOf({ kind }: ListedFile, { name }: ListedMember): string | undefined {
  return kind === 'import-library' ? undefined : name;
}

function labelOf({ path, slice }: ListedFile): string {
  return slice ? `${path}[${slice}]` : path;
}

function headingOf(file: ListedFile, count: number): string {
  const { description, target, slice, soname, kind, members } = file;
  const facts = [
    members.length > 0 ? `${description} for ${slice ?? target.arch}` : description,
    soname && `${kind === 'import-library' ? 'imports from' : 'named'} ${soname}`,
    kind === 'archive' && countOf(members.length, 'member'),
    countOf(count, 'symbol'),
  ];
  return `${file.path}: ${facts.filter(Boolean).join(', ')}`;
}

function rowsOf(file: ListedFile, placeOf: (member: ListedMember) => string): Row[] {
  return file.members.flatMap((member) => {
    const place = printable(placeOf(member));
    return member.symbols.map((symbol): Row => [
      place,
      scopeOf(symbol, file),
      KINDS[symbol.kind],
      symbol.size > 0 ? withCommas(symbol.size) : '',
      printable(nameOf(symbol, file)),
    ]);
  });
}

/** Who can link to it, in a word. */
function scopeOf(symbol: ListedSymbol, file: ListedFile): string {
  const { state, binding, visibility, isLocalized, isMergeable, version } = symbol;
  if (state === 'undefined') return binding === 'weak' ? 'optional' : 'undefined';
  if (isLocalized || (visibility === 'hidden' && (binding === 'global' || isDynamic(file)) && !isMergeable))
    return 'hidden';
  if (binding === 'local') return 'local';
  if (version?.isDefault === false) return 'old version';
  return isMergeable ? 'inline' : state === 'common' ? 'common' : binding;
}

function nameOf(symbol: ListedSymbol, { kind, soname }: ListedFile): string {
  const { name, demangled, version, provider, aliasOf, ordinal, isIndirect } = symbol;
  const notes = [
    isIndirect && 'ifunc',
    ordinal !== undefined && `ordinal ${ordinal}`,
    aliasOf && aliasOf !== name && `is ${aliasOf}`,
    provider && provider !== soname && `from ${provider}`,
  ].filter(Boolean);
  // A DLL's variable is linked to only through its pointer, but is exported under its own name.
  const shown = (demangled ?? name).replace(kind === 'shared' ? /^__imp_/ : /^/, '');
  return versionedName({ name: shown, version }) + (notes.length > 0 ? `  (${notes.join(', ')})` : '');
}

/** A column with nothing in it is left out. */
function alignRows(placeTitle: string, rows: Row[], { faint }: Palette): string {
  const titles: Row = [placeTitle, 'Scope', 'Kind', 'Size', 'Name'];
  const widths = titles.map((title, column) => {
    const widest = rows.reduce((width, row) => Math.max(width, row[column]!.length), 0);
    return widest && Math.min(Math.max(widest, title.length), WIDEST_PADDING);
  });
  const [placeWidth = 0, scopeWidth = 0, kindWidth = 0, sizeWidth = 0] = widths;
  const lineOf = ([place, scope, kind, size, name]: Row): string =>
    (placeWidth ? `${place.padEnd(placeWidth)}  ` : '') +
    `${scope.padEnd(scopeWidth)}  ${kind.padEnd(kindWidth)}  ` +
    (sizeWidth ? `${size.padStart(sizeWidth)}  ` : '') +
    name;
  const rule = '-'.repeat(widths.reduce((total, width) => total + (width && width + 2), -2));
  const lines = rows.map((row) => (UNREACHABLE_SCOPES.has(row[1]) ? faint(lineOf(row)) : lineOf(row)));
  return `${lineOf(titles)}\n${rule}\n${lines.join('\n')}\n`;
}
