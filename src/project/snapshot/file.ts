/** A release's interface as a file to commit. It holds no folders or dates, and has one symbol or member a line. */
import { compareText } from '../../model/collections.js';
import { InputError } from '../../model/errors.js';
import {
  formatVersionInfo,
  parseVersionInfo,
  type StoredLibrary,
  type ReleasedSymbol,
  type VersionInfo,
} from '../../model/release.js';
import type { OperatingSystem, Target } from '../../model/target.js';
import { type JsonValue, parseJson, refuseOtherVersion } from '../json-file.js';
import { formatTypes, readStoredType } from './types.js';
import { fieldsOf, oneLine, readCount } from './values.js';

const SNAPSHOT_VERSION = 2;

/** Gives a C++ symbol as people read it. The file shows that for its reviewers; it is never read back. */
export type Demangler = (symbol: string, target: Target) => string | undefined;

export function formatSnapshot(libraries: readonly StoredLibrary[], demangle: Demangler): string {
  const keyOf = ({ file, target, slice }: StoredLibrary): string => `${file} ${target.format} ${slice ?? target.arch}`;
  const blocks = [...libraries]
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map((each) => formatLibrary(each, demangle));
  return `{\n  "version": ${SNAPSHOT_VERSION},\n  "libraries": [\n${blocks.join(',\n')}\n  ]\n}\n`;
}

const INDENT = ' '.repeat(8);

function formatLibrary(library: StoredLibrary, demangle: Demangler): string {
  const { file, linkage, slice, soname, target, symbols, neededVersions, typedefs, types, debugTypes } = library;
  const { format, arch, os, abi, bits, endian } = target;
  const versionInfo = library.versionInfo && formatVersionInfo(library.versionInfo);
  const head = { file, linkage, target: { format, arch, os, abi, bits, endian }, slice, soname, versionInfo };
  const lines = symbols.map((each) => `\n${INDENT}${formatSymbol(each, demangle(each.symbol, target))}`);
  const parts = [
    ...Object.entries(head).map(([key, value]) => [key, value === undefined ? undefined : oneLine(value)]),
    ['neededVersions', neededVersions && formatTable(neededVersions)],
    ['symbols', enclosed('[]', lines)],
    ['typedefs', typedefs && formatTable(typedefs)],
    ['types', types && enclosed('[]', formatTypes(types, INDENT))],
    ['debugTypes', debugTypes && enclosed('[]', formatTypes(debugTypes, INDENT))],
  ];
  return `    {\n${parts.flatMap(([key, text]) => (text ? `      "${key}": ${text}` : [])).join(',\n')}\n    }`;
}

function formatSymbol(released: ReleasedSymbol, demangled: string | undefined): string {
  const { symbol, kind, size, version, isOldVersion, ordinal, isInternal } = released;
  const { prototype, isPartlyKnown: partlyKnown, convention, debugPrototype } = released;
  const linked = { symbol, kind, size, version, oldVersion: isOldVersion, ordinal, internal: isInternal };
  return oneLine({ ...linked, prototype, partlyKnown, convention, debugPrototype, demangled });
}

function formatTable(table: Record<string, unknown>): string {
  const entries = Object.entries(table).sort(([a], [b]) => compareText(a, b));
  return enclosed(
    '{}',
    entries.map(([key, value]) => `\n${INDENT}${oneLine(key)}: ${oneLine(value)}`),
  );
}

function enclosed([open, close]: string, lines: string[]): string {
  return `${open}${lines.length > 0 ? `${lines.join(',')}\n      ` : ''}${close}`;
}

export function parseSnapshot(file: string, text: string): { version: number; libraries: StoredLibrary[] } {
  const root = parseJson(file, text);
  const version = root.field('version');
  if (!version || !(root.field('libraries') || version.number() > SNAPSHOT_VERSION))
    throw new InputError(`${file}: is not a symaudit snapshot`);
  refuseOtherVersion(version, SNAPSHOT_VERSION);
  const { libraries } = fieldsOf(root, ['version', 'libraries'], []);
  const read = libraries.items().map(readLibrary);
  return read.length > 0
    ? { version: version.number(), libraries: read }
    : libraries.refuse('the snapshot holds no library');
}

function readLibrary(value: JsonValue): StoredLibrary {
  const fields = fieldsOf(
    value,
    ['file', 'linkage', 'target', 'symbols'],
    ['slice', 'soname', 'versionInfo', 'neededVersions', 'typedefs', 'types', 'debugTypes'],
  );
  const seen = new Set<string>();
  return {
    file: fields.file.text(),
    linkage: fields.linkage.oneOf(['shared', 'static'], 'linkage'),
    target: readTarget(fields.target),
    slice: fields.slice?.text(),
    soname: fields.soname?.text(),
    versionInfo: fields.versionInfo && readVersionInfo(fields.versionInfo),
    neededVersions: readTable(fields.neededVersions, (names) => names.items().map((name) => name.text())),
    typedefs: readTable(fields.typedefs, (type) => type.text()),
    types: fields.types?.items().map(readStoredType),
    debugTypes: fields.debugTypes?.items().map(readStoredType),
    symbols: fields.symbols.items().map((item) => {
      const symbol = readSymbol(item);
      const key = `${symbol.symbol} ${symbol.version}`;
      if (seen.has(key)) item.refuse(`${symbol.symbol} is listed twice`);
      seen.add(key);
      return symbol;
    }),
  };
}

function readTable<Item>(
  value: JsonValue | undefined,
  read: (item: JsonValue) => Item,
): Record<string, Item> | undefined {
  return value && Object.fromEntries(value.entries().map(([key, item]) => [key.text(), read(item)]));
}

function readTarget(value: JsonValue): Target {
  const { format, arch, os, abi, bits, endian } = fieldsOf(
    value,
    ['format', 'arch', 'os', 'abi', 'bits', 'endian'],
    [],
  );
  const width = bits.number();
  return {
    format: format.oneOf(['elf', 'mach-o', 'coff', 'wasm'], 'format'),
    arch: arch.text(),
    // A later symaudit may know more systems, and they only choose the wording of advice.
    os: os.text() as OperatingSystem,
    abi: abi.oneOf(['gnu', 'musl', 'msvc', 'apple', 'none'], 'ABI'),
    bits: width === 16 || width === 32 || width === 64 ? width : bits.refuse('"bits" must be 16, 32 or 64'),
    endian: endian.oneOf(['little', 'big'], 'byte order'),
  };
}

function readVersionInfo(value: JsonValue): VersionInfo {
  return parseVersionInfo(value.text()) ?? value.refuse('"versionInfo" must be CURRENT:REVISION:AGE');
}

function readSymbol(value: JsonValue): ReleasedSymbol {
  const fields = fieldsOf(
    value,
    ['symbol', 'kind'],
    [
      'size',
      'version',
      'oldVersion',
      'ordinal',
      'internal',
      'prototype',
      'partlyKnown',
      'convention',
      'debugPrototype',
      'demangled',
    ],
  );
  return {
    symbol: fields.symbol.text(),
    kind: fields.kind.oneOf(['function', 'data', 'tls', 'unknown'], 'kind'),
    size: readCount(fields.size, '"size" must be a number of bytes'),
    version: fields.version?.text(),
    isOldVersion: fields.oldVersion?.boolean(),
    ordinal: readCount(fields.ordinal, '"ordinal" must be a whole number'),
    isInternal: fields.internal?.boolean(),
    prototype: fields.prototype?.text(),
    isPartlyKnown: fields.partlyKnown?.boolean(),
    convention: fields.convention?.text(),
    debugPrototype: fields.debugPrototype?.text(),
  };
}
