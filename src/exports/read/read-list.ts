/** Recognises and reads the lists that tell a linker what to export. */
import { decodeText, peek, readText } from '../../io/text.js';
import { InputError } from '../../model/errors.js';
import type { ExportList, ExportListFormat, ListEntry } from '../../model/export-list.js';
import type { FileSystem } from '../../model/file-system.js';
import { parseDef } from './def-file.js';
import { parseVersionScript } from './version-script.js';
import { Tokens } from './tokens.js';

const SNIFFED_BYTES = 1 << 16;

const PARSERS: Record<ExportListFormat, (path: string, text: string) => ListEntry[]> = {
  'version-script': (path, text) => parseVersionScript(path, text).entries,
  def: parseDef,
  'symbols-list': parseSymbolsList,
};

/** Projects give these files all sorts of names, so the content decides. */
export function isExportList(files: FileSystem, path: string): boolean {
  return formatOf(path, decodeText(peek(files, path, SNIFFED_BYTES))) !== undefined;
}

export function readExportList(files: FileSystem, path: string): ExportList {
  return parseExportList(path, readText(files, path));
}

export function parseExportList(path: string, text: string): ExportList {
  const format = formatOf(path, text.slice(0, SNIFFED_BYTES));
  if (!format) throw new InputError(`${path}: is not a version script, a .def file or a list of symbols`);
  return { path, format, entries: PARSERS[format](path, text) };
}

function formatOf(path: string, start: string): ExportListFormat | undefined {
  if (start.includes('\0')) return undefined;
  const code = start.replace(/\/\*[^]*?(?:\*\/|$)|#.*|^[ \t]*;.*/gm, '').trimStart();
  if (/^(?:LIBRARY|NAME|EXPORTS|DESCRIPTION|VERSION|HEAPSIZE|STACKSIZE|SECTIONS)(?:$|\s)(?!\s*\{)/.test(code))
    return 'def';
  if (
    /^(?:VERSION\s*\{\s*)?(?:[\w.$-]+\s*)?\{\s*(?:(?:global|local)\s*:|extern\s*"|\}|(?:"[^"\n]*"|[^\s;{}]+)\s*;)/.test(
      code,
    )
  )
    return 'version-script';
  if (/\.(?:ver|vers|version|version-script)$/i.test(path)) return 'version-script';
  const lines = code.split('\n').map((line) => line.trim());
  return lines.some((line) => line.startsWith('_')) && lines.every((line) => /^(?:[_*?[.][^\s;(){}]*)?$/.test(line))
    ? 'symbols-list'
    : undefined;
}

/** For ld64's -exported_symbols_list: a name or a glob on each line. */
function parseSymbolsList(path: string, text: string): ListEntry[] {
  const tokens = new Tokens(path, text, /(#.*|\s+)|[^\s#]+/y);
  const entries: ListEntry[] = [];
  while (!tokens.isAtEnd) {
    const { text: pattern, location } = tokens.next();
    entries.push({ pattern, isGlob: /[*?[]/.test(pattern), location });
  }
  return entries;
}
