/** Reads and checks a config. schemas/config.schema.json says the same to editors. */
import { dirname } from 'node:path';
import { readText } from '../io/text.js';
import type { FileSystem } from '../model/file-system.js';
import type { Ignore } from '../model/policy.js';
import type { RuleCatalog, RuleId } from '../model/rule.js';
import {
  type CommandConfig,
  type Config,
  CONFIG_VERSION,
  type LibraryConfig,
  type Policy,
  type Settings,
} from './config.js';
import { anchorGlob } from '../io/globs.js';
import { type JsonValue, parseJson, refuseOtherVersion } from './json-file.js';
import { pathFrom } from '../io/paths.js';

type Reader<Value> = (value: JsonValue, folder: string) => Value;
/** What a policy is read against: the config's folder, and the rules that exist. */
interface Scope {
  folder: string;
  rule: (value: JsonValue) => RuleId;
}
type Fields<Key extends string> = Partial<Record<Key, JsonValue>>;

const text: Reader<string> = (value) => value.text();
const path: Reader<string> = (value, folder) => pathFrom(folder, portablePath(value.text()));
const glob: Reader<string> = (value, folder) => anchorGlob(folder, portablePath(value.text()));
const dependency: Reader<string> = (value, folder) => {
  const word = portablePath(value.text());
  if (/^-L./.test(word)) return `-L${pathFrom(folder, word.slice(2))}`;
  return word.startsWith('-') ? word : pathFrom(folder, word);
};
const listOf =
  <Value>(read: Reader<Value>): Reader<Value[]> =>
  (value, folder) =>
    value.strings().map((item) => read(item, folder));

const SETTINGS: { [Key in keyof Required<Settings>]: Reader<Settings[Key]> } = {
  inputs: listOf(path),
  pkg: listOf(text),
  compileCommands: path,
  includeDirs: listOf(path),
  systemIncludeDirs: listOf(path),
  defines: listOf(text),
  undefines: listOf(text),
  forcedIncludes: listOf(path),
  language: (value) => value.oneOf(['c', 'c++'], 'language'),
  standard: text,
  target: text,
  arch: text,
  exclude: listOf(glob),
  sources: listOf(path),
  dependencies: listOf(dependency),
  noUndefined: (value) => value.boolean(),
  prefixes: listOf(text),
  staticOnly: listOf((value, folder) => (value.text().includes('/') ? glob : text)(value, folder)),
  debugInfo: (value) => value.boolean(),
  debugDirs: listOf(path),
};

const SETTING_KEYS = Object.keys(SETTINGS) as (keyof Settings)[];
const POLICY_KEYS = ['rules', 'ignore'] as const;
const COMMAND_KEYS = [...POLICY_KEYS, 'baseline', 'failOn'] as const;
const LIBRARY_KEYS = [...SETTING_KEYS, ...POLICY_KEYS];
const TOP_KEYS = [
  ...SETTING_KEYS,
  ...COMMAND_KEYS,
  ...(['libraries', 'clash', 'link', 'diff', 'version', '$schema'] as const),
];

/** Words that people try, which no spelling check would lead to the right key. */
const SYNONYMS: Record<string, string[]> = {
  inputs: ['paths', 'files', 'headers', 'binaries', 'libs'],
  includeDirs: ['I', 'include', 'includes'],
  systemIncludeDirs: ['isystem'],
  defines: ['D'],
  undefines: ['U'],
  language: ['lang'],
  standard: ['std'],
  dependencies: ['dep', 'deps'],
  rules: ['severity', 'severities'],
  libraries: ['library', 'variants', 'targets'],
};

export function readConfig(files: FileSystem, file: string, rules: RuleCatalog): Config {
  const root = parseJson(file, readText(files, file));
  const version = root.field('version');
  if (version) refuseOtherVersion(version, CONFIG_VERSION);

  const folder = dirname(file);
  const scope: Scope = { folder, rule: (value) => value.oneOf(Object.keys(rules) as RuleId[], 'rule') };
  const fields = root.fields(TOP_KEYS, explainKey);
  const section = (value?: JsonValue): CommandConfig => readCommand(value?.fields(COMMAND_KEYS) ?? {}, scope);
  fields.$schema?.text();
  return {
    file,
    settings: readSettings(fields, folder),
    libraries: (fields.libraries?.entries() ?? []).map(([name, value]) => readLibrary(name.text(), value, scope)),
    commands: {
      check: readCommand(fields, scope),
      clash: section(fields.clash),
      link: section(fields.link),
      diff: section(fields.diff),
    },
  };
}

function explainKey(key: string): string | undefined {
  if (/^(cc|cxx|compiler)$/i.test(key))
    return `"${key}" is not allowed, since a config can never name a program to run; pass --cc instead`;
  const meant = Object.keys(SYNONYMS).find((known) => SYNONYMS[known]!.includes(key));
  return meant && `unknown key "${key}"; did you mean "${meant}"?`;
}

function readLibrary(name: string, value: JsonValue, scope: Scope): LibraryConfig {
  const fields = value.fields(LIBRARY_KEYS, (key) =>
    (TOP_KEYS as string[]).includes(key) ? `"${key}" belongs at the top level, not in a library` : explainKey(key),
  );
  return { name, settings: readSettings(fields, scope.folder), ...readPolicy(fields, scope) };
}

function readSettings(fields: Fields<keyof Settings>, folder: string): Settings {
  const given = SETTING_KEYS.filter((key) => fields[key]);
  return Object.fromEntries(given.map((key) => [key, SETTINGS[key](fields[key]!, folder)]));
}

function readCommand(fields: Fields<(typeof COMMAND_KEYS)[number]>, scope: Scope): CommandConfig {
  return {
    ...readPolicy(fields, scope),
    baseline: fields.baseline && path(fields.baseline, scope.folder),
    failOn: fields.failOn?.oneOf(['error', 'warning', 'never'], 'severity'),
  };
}

function readPolicy({ rules, ignore }: Fields<(typeof POLICY_KEYS)[number]>, scope: Scope): Policy {
  const severities: Policy['severities'] = {};
  for (const [key, value] of rules?.entries() ?? [])
    severities[scope.rule(key)] = value.oneOf(['error', 'warning', 'note', 'off'], 'severity');
  return { severities, ignores: (ignore?.items() ?? []).map((item) => readIgnore(item, scope)) };
}

function readIgnore(value: JsonValue, { folder, rule }: Scope): Ignore {
  const fields = value.fields(['rule', 'name', 'header', 'reason'], (key) =>
    key === 'symbol' || key === 'glob' ? `unknown key "${key}"; did you mean "name"?` : undefined,
  );
  const subject = fields.name ?? fields.header ?? fields.rule;
  if (!subject) return value.refuse('an ignore needs a "name", a "header" or a "rule"');
  if (!fields.reason) return value.refuse('an ignore needs a "reason"');
  return {
    rules: fields.rule && listOf(rule)(fields.rule, folder),
    names: fields.name && listOf(text)(fields.name, folder),
    headers: fields.header && listOf(text)(fields.header, folder).map(portablePath),
    folder,
    reason: fields.reason.text(),
    location: subject.location(),
  };
}

/** So that a config written on Windows works on any host. */
function portablePath(path: string): string {
  return path.replaceAll('\\', '/');
}
