/** Apple's text stubs, brought to one shape: versions 1 to 4 are YAML, and version 5 is JSON. */
import type * as Yaml from 'yaml';
import { requireDependency } from '../../io/package-files.js';
import { InputError } from '../../model/errors.js';
import type { LinkSymbol } from '../../model/library.js';
import { withCommas } from '../../model/phrases.js';
import { MAX_STUB_ENTRIES, MAX_STUB_NESTING } from '../limits.js';

/** One library of a stub. Its targets are written `arm64-macos`. */
export interface StubDocument {
  installName?: string;
  targets: string[];
  isFlat: boolean;
  symbols: SymbolList[];
  reexported: NameList[];
  runPaths: NameList[];
}

export interface NameList {
  /** Targets or bare architectures. If empty, the list is for all. */
  scope: string[];
  names: string[];
}

export interface SymbolList extends NameList, Pick<LinkSymbol, 'state' | 'kind'> {
  isWeak: boolean;
}

type Mapping = Record<string, unknown>;

/** The keys of lists of Objective-C names, and what goes before each name to make its symbols. */
const OBJC_PREFIXES: [RegExp, string[]][] = [
  [/^objc.class/, ['_OBJC_CLASS_$_', '_OBJC_METACLASS_$_']],
  [/^objc.eh.type/, ['_OBJC_EHTYPE_$_']],
  [/^objc.ivar/, ['_OBJC_IVAR_$_']],
];
const SYMBOL_KEY = /^(global$|weak|thread.local|objc)|symbols$/;

/** The main library comes first, and then those that it re-exports, if they are inlined. */
export function parseStub(text: string, path: string): StubDocument[] {
  checkLimits(text, path);
  try {
    return text.startsWith('---') ? parseYaml(text) : parseJson(text);
  } catch (error) {
    throw new InputError(`${path}: damaged text stub: ${(error as Error).message}`, { cause: error });
  }
}

/** Counts punctuation, to refuse before the parser spends time and memory. */
function checkLimits(text: string, path: string): void {
  let [entries, brackets, dashes] = [0, 0, 0];
  for (const [mark] of text.matchAll(/[,:[\]{}\n]|[-?] /g)) {
    if (mark === '[' || mark === '{') brackets++;
    else if (mark === ']' || mark === '}') brackets = Math.max(0, brackets - 1);
    dashes = mark.endsWith(' ') ? dashes + 1 : 0;
    if (brackets + dashes > MAX_STUB_NESTING)
      throw new InputError(`${path}: nests deeper than the limit of ${MAX_STUB_NESTING}`);
    if (++entries > MAX_STUB_ENTRIES)
      throw new InputError(`${path}: has more entries than the limit of ${withCommas(MAX_STUB_ENTRIES)}`);
  }
}

function parseYaml(text: string): StubDocument[] {
  const { parseAllDocuments } = requireDependency<typeof Yaml>('yaml');
  return parseAllDocuments(text, {
    schema: 'failsafe',
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  }).map((document) => {
    const [error] = document.errors;
    if (error) throw new Error(`${error.message} at line ${text.slice(0, error.pos[0]).split('\n').length}`);
    const root = mappingOf(document.toJS({ maxAliasCount: 0 }));
    // Before version 3, Objective-C names were written with an underscore.
    const isEarly = !/^!tapi-tbd(-v3)?$/.test(document.contents?.tag ?? '');
    const groups = (key: string): Mapping[] => mappingsOf(root[key]);
    const symbols = (key: string, state: SymbolList['state']): SymbolList[] =>
      groups(key).flatMap((group) => symbolLists(group, scopeOf(group), state, isEarly));
    return {
      installName: stringsOf(root['install-name'])[0],
      targets: root.targets
        ? stringsOf(root.targets)
        : stringsOf(root.archs).map((arch) => `${arch}-${stringsOf(root.platform)[0]}`),
      isFlat: stringsOf(root.flags).includes('flat_namespace'),
      symbols: [
        ...symbols('exports', 'defined'),
        ...symbols('reexports', 'defined'),
        ...symbols('undefineds', 'undefined'),
      ],
      reexported: [...nameLists(root.exports, 're-exports'), ...nameLists(root['reexported-libraries'], 'libraries')],
      runPaths: [],
    };
  });
}

function parseJson(text: string): StubDocument[] {
  const root = mappingOf(JSON.parse(text));
  return [mappingOf(root.main_library), ...mappingsOf(root.libraries)].map((library) => {
    const all = (key: string, field: string): string[] => nameLists(library[key], field).flatMap(({ names }) => names);
    const symbols = (key: string, state: SymbolList['state']): SymbolList[] =>
      mappingsOf(library[key]).flatMap((group) =>
        // Stubs converted from older versions list everything as data, so a symbol's list does not tell its kind.
        [group.text, group.data].flatMap((half) => symbolLists(mappingOf(half), scopeOf(group), state)),
      );
    return {
      installName: all('install_names', 'name')[0],
      targets: all('target_info', 'target'),
      isFlat: all('flags', 'attributes').includes('flat_namespace'),
      symbols: [
        ...symbols('exported_symbols', 'defined'),
        ...symbols('reexported_symbols', 'defined'),
        ...symbols('undefined_symbols', 'undefined'),
      ],
      reexported: nameLists(library.reexported_libraries, 'names'),
      runPaths: nameLists(library.rpaths, 'paths'),
    };
  });
}

function symbolLists(group: Mapping, scope: string[], state: SymbolList['state'], isEarly = false): SymbolList[] {
  return Object.entries(group)
    .filter(([key]) => SYMBOL_KEY.test(key))
    .map(([key, value]) => {
      const prefixes = OBJC_PREFIXES.find(([pattern]) => pattern.test(key))?.[1];
      const names = stringsOf(value).flatMap(
        (name) => prefixes?.map((prefix) => prefix + name.slice(isEarly ? 1 : 0)) ?? name,
      );
      return {
        scope,
        names,
        state,
        kind: key.startsWith('thread') ? 'tls' : 'unknown',
        isWeak: key.startsWith('weak'),
      };
    });
}

function nameLists(groups: unknown, key: string): NameList[] {
  return mappingsOf(groups).map((group) => ({ scope: scopeOf(group), names: stringsOf(group[key]) }));
}

function scopeOf(group: Mapping): string[] {
  return stringsOf(group.targets ?? group.archs);
}

function mappingOf(value: unknown): Mapping {
  return typeof value === 'object' && value !== null ? (value as Mapping) : {};
}

function mappingsOf(value: unknown): Mapping[] {
  return Array.isArray(value) ? value.map(mappingOf) : [];
}

function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item): item is string => typeof item === 'string' && item !== '');
}
