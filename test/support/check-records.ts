/** Runs the rules of `check` on a header's text and on libraries written as text, with no compiler and no disk. */
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { applyList } from '../../src/exports/applied-list.js';
import { parseExportList } from '../../src/exports/read/read-list.js';
import { readHeaders } from '../../src/headers/read-headers.js';
import { readSourceDefinitions } from '../../src/headers/source-definitions.js';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { matchDeclarations } from '../../src/match/match.js';
import type { Dependencies } from '../../src/model/dependencies.js';
import type { Finding } from '../../src/model/finding.js';
import type { Library, LinkSymbol } from '../../src/model/library.js';
import type { Relatives } from '../../src/model/relatives.js';
import { findingsOf } from '../../src/rules/rule.js';
import { indexBuild } from '../../src/symbols/build.js';
import { library } from './link-records.js';

export const WIN32 = 'i686-pc-windows-msvc';
export const WIN64 = 'x86_64-pc-windows-msvc';
export const MINGW = 'x86_64-w64-mingw32';
export const MACOS = 'arm64-apple-macos';

export const NO_RELATIVES: Relatives = {
  variants: () => [],
  twinDependencies: () => undefined,
  neighbourDefining: () => undefined,
};

export const LOCAL: Partial<LinkSymbol> = { binding: 'local' };
export const FUNCTION: Partial<LinkSymbol> = { kind: 'function' };
export const DATA: Partial<LinkSymbol> = { kind: 'data' };

/** As `library`, with symbols of unknown kind. `symbols` changes some of them, by name. */
export function lib(
  path: string,
  members: string | string[],
  symbols: Record<string, Partial<LinkSymbol>> = {},
  traits: Partial<Library> = {},
): Library {
  const result = library(path, members);
  for (const symbol of result.members.flatMap((member) => member.symbols))
    Object.assign(symbol, { kind: 'unknown' }, symbols[symbol.name]);
  return { ...result, ...traits };
}

export interface Setting {
  triple?: string;
  defines?: string[];
  dependencies?: Partial<Dependencies>;
  relatives?: Partial<Relatives>;
  /** Other libraries' headers, by path. Those in /dep are found by <name>. */
  foreign?: Record<string, string>;
  prefixes?: string[];
  /** Export lists and source files, by name. */
  lists?: Record<string, string>;
  sources?: Record<string, string>;
  /** Makes every declaration a binding of this FFI package. */
  binding?: string;
}

/** A string is the text of k.h. Several headers are given by name. */
export async function contextOf(
  given: string | Record<string, string>,
  libraries: Library | Library[],
  setting: Setting = {},
) {
  const texts = typeof given === 'string' ? { 'k.h': given } : given;
  const { triple = 'x86_64-linux-gnu', defines, prefixes = [], lists = {}, sources, binding } = setting;
  const target = parseTriple(triple);
  const files = filesFrom({ binaries: { ...texts, ...sources, ...setting.foreign } });
  const headers = await readHeaders(
    files,
    Object.keys(texts),
    { defines, systemIncludeDirs: setting.foreign && ['/dep'] },
    target,
  );
  if (binding) for (const declaration of headers.declarations) declaration.binding = binding;
  const build = indexBuild([libraries].flat().map((each) => ({ ...each, target })));
  const dependencies: Dependencies = {
    areComplete: false,
    libraries: () => [],
    unread: () => [],
    providerOf: () => undefined,
    isLoadedAlong: () => false,
    systemLibraryOf: () => undefined,
    candidateFor: () => undefined,
    ...setting.dependencies,
  };
  return {
    ...matchDeclarations(headers, build, dependencies),
    dependencies,
    relatives: { ...NO_RELATIVES, ...setting.relatives },
    prefixes,
    exportLists: Object.entries(lists).map(([path, text]) => applyList(parseExportList(path, text), build)),
    sources: sources && (() => Object.keys(sources).flatMap((path) => readSourceDefinitions(files, path))),
  };
}

/** Ways to ask one rule: for its findings, for "severity name" of each, and for all their words. */
export function checkWith(rule) {
  const findings = async (...args: Parameters<typeof contextOf>) =>
    findingsOf(rule, rule.check(await contextOf(...args)));
  return {
    findings,
    names: async (...args: Parameters<typeof contextOf>) => (await findings(...args)).map(headingOf),
    words: async (...args: Parameters<typeof contextOf>) => (await findings(...args)).flatMap(wordsOf),
  };
}

export const headingOf = ({ severity, name, signature }: Finding) => `${severity} ${signature ?? name}`;

export function wordsOf({ severity, message, details = [], help, group, locations }: Finding): string[] {
  const places = locations.map(({ file, line, member }) =>
    member ? `${file}(${member})` : line ? `${file}:${line}` : file,
  );
  return [
    `${severity}: ${message}`,
    ...details,
    ...(help ? [`help: ${help}`] : []),
    ...(group ? [`group: ${group}`] : []),
    `at: ${places.join(' ')}`,
  ];
}
