/** A release's interface as a file to commit. It holds no folders or dates, and has one symbol a line. */
import { compareText } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import {
  formatVersionInfo,
  parseVersionInfo,
  type ReleasedLibrary,
  type ReleasedSymbol,
  type VersionInfo,
} from '../model/release.js';
import type { OperatingSystem, Target } from '../model/target.js';
import { type JsonValue, parseJson, refuseOtherVersion } from './json-file.js';

const SNAPSHOT_VERSION = 1;

/** Gives a C++ symbol as people read it. The file shows that for its reviewers; it is never read back. */
export type Demangler = (symbol: string, target: Target) => string | undefined;

export function formatSnapshot(libraries: readonly ReleasedLibrary[], demangle: Demangler): string {
  const keyOf = ({ file, target, slice }: ReleasedLibrary): string =>
    `${file} ${target.format} ${slice ?? target.arch}`;
  const blocks = [...libraries]
    .sort((a, b) => compareText(keyOf(a), keyOf(b)))
    .map((each) => formatLibrary(each, demangle));
  return `{\n  "version": ${SNAPSHOT_VERSION},\n  "libraries": [\n${blocks.join(',\n')}\n  ]\n}\n`;
}

function formatLibrary(library: ReleasedLibrary, demangle: Demangler): string {
  const { file, linkage, slice, soname, target, symbols } = library;
  const { format, arch, os, abi, bits, endian } = target;
  const versionInfo = library.versionInfo && formatVersionInfo(library.versionInfo);
  const head = Object.entries({
    file,
    linkage,
    target: { format, arch, os, abi, bits, endian },
    slice,
    soname,
    versionInfo,
  })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `      "${key}": ${oneLine(value)},\n`);
  const lines = symbols.map(({ symbol, kind, size, version, isOldVersion, ordinal, isInternal, ...declared }) => {
    const prototype = declared.isPartlyKnown ? undefined : declared.prototype;
    const fields = { symbol, kind, size, version, oldVersion: isOldVersion, ordinal, internal: isInternal, prototype };
    return `\n        ${oneLine({ ...fields, demangled: demangle(symbol, target) })}`;
  });
  return `    {\n${head.join('')}      "symbols": [${lines.join(',')}\n      ]\n    }`;
}

function oneLine(value: unknown): string {
  return JSON.stringify(value, null, 1).replace(/\n ?/g, ' ');
}

export function parseSnapshot(file: string, text: string): ReleasedLibrary[] {
  const root = parseJson(file, text);
  const version = root.field('version');
  if (!version || !(root.field('libraries') || version.number() > SNAPSHOT_VERSION))
    throw new InputError(`${file}: is not a symaudit snapshot`);
  refuseOtherVersion(version, SNAPSHOT_VERSION);
  const { libraries } = fieldsOf(root, ['version', 'libraries'], []);
  const read = libraries.items().map(readLibrary);
  return read.length > 0 ? read : libraries.refuse('the snapshot holds no library');
}

function fieldsOf<Required extends string, Optional extends string>(
  value: JsonValue,
  required: Required[],
  optional: Optional[],
): Record<Required, JsonValue> & Partial<Record<Optional, JsonValue>> {
  const fields = value.fields([...required, ...optional]);
  const absent = required.find((key) => !fields[key]);
  return absent ? value.refuse(`"${absent}" is missing here`) : (fields as Record<Required | Optional, JsonValue>);
}

function readLibrary(value: JsonValue): ReleasedLibrary {
  const fields = fieldsOf(value, ['file', 'linkage', 'target', 'symbols'], ['slice', 'soname', 'versionInfo']);
  const seen = new Set<string>();
  return {
    file: fields.file.text(),
    linkage: fields.linkage.oneOf(['shared', 'static'], 'linkage'),
    target: readTarget(fields.target),
    slice: fields.slice?.text(),
    soname: fields.soname?.text(),
    versionInfo: fields.versionInfo && readVersionInfo(fields.versionInfo),
    symbols: fields.symbols.items().map((item) => {
      const symbol = readSymbol(item);
      const key = `${symbol.symbol} ${symbol.version}`;
      if (seen.has(key)) item.refuse(`${symbol.symbol} is listed twice`);
      seen.add(key);
      return symbol;
    }),
  };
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
    ['size', 'version', 'oldVersion', 'ordinal', 'internal', 'prototype', 'demangled'],
  );
  return {
    symbol: fields.symbol.text(),
    kind: fields.kind.oneOf(['function', 'data', 'tls', 'unknown'], 'kind'),
    size: fields.size && readCount(fields.size, '"size" must be a number of bytes'),
    version: fields.version?.text(),
    isOldVersion: fields.oldVersion?.boolean(),
    ordinal: fields.ordinal && readCount(fields.ordinal, '"ordinal" must be a whole number'),
    isInternal: fields.internal?.boolean(),
    prototype: fields.prototype?.text(),
  };
}

function readCount(value: JsonValue, refusal: string): number {
  const count = value.number();
  return Number.isInteger(count) && count >= 0 ? count : value.refuse(refusal);
}
