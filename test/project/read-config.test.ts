import { readFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { readPackageFile } from '../../src/io/package-files.js';
import { InputError } from '../../src/model/errors.js';
import { RULES } from '../../src/rules/index.js';
import { readConfig } from '../../src/project/read-config.js';
import { layerSettings } from '../../src/project/settings.js';
import { fixture } from '../support/workspace.js';
import { SAVED_FORMS } from '../support/project.js';

const read = (content: string | Uint8Array, path = 'c.json') =>
  readConfig(filesFrom({ binaries: { [path]: content } }), path, RULES);

test('paths start at the config, and may have backslashes', () => {
  const text = String.raw`{ "inputs": ["include\\k.h", "/opt/libk.a"], "dependencies": ["-lm", "-Llib", "libz.a"] }`;
  expect(read(text, '../c.json').settings).toEqual({
    inputs: ['../include/k.h', '/opt/libk.a'],
    dependencies: ['-lm', '-L../lib', '../libz.a'],
  });
});

test('comments and trailing commas pass', () => {
  expect(read('{ // why\n "inputs": ["a", /* "b", */ ], }').settings).toEqual({ inputs: ['a'] });
});

test.each(Object.entries(SAVED_FORMS))('a config saved with %s reads as a clean one', (_, save) => {
  const text = '{\n  "inputs": ["en-têtes"],\n  "ignore": [{ "name": "k", "reason": "dû" }]\n}\n';
  expect(read(save(text))).toEqual(read(text));
});

test.each([
  ['{ "ignores": [] }', '1:3: unknown key "ignores"; did you mean "ignore"?'],
  ['{ "headers": [] }', '1:3: unknown key "headers"; did you mean "inputs"?'],
  [
    '{ "rules": { "missing-defintion": "off" } }',
    '1:14: unknown rule "missing-defintion"; did you mean "missing-definition"?',
  ],
  ['{ "rules": { "not-pic": "warn" } }', '1:25: unknown severity "warn"; did you mean "warning"?'],
  ['{ "failOn": "x" }', '1:13: unknown severity "x"; use "error", "warning" or "never"'],
  ['{ "cc": "./evil" }', '1:3: "cc" is not allowed, since a config can never name a program to run; pass --cc instead'],
  ['{ "libraries": { "a": { "baseline": "b" } } }', '1:25: "baseline" belongs at the top level, not in a library'],
  ['{ "ignore": [{ "name": "k" }] }', '1:14: an ignore needs a "reason"'],
  ['{ "ignore": [{ "reason": "r" }] }', '1:14: an ignore needs a "name", a "header" or a "rule"'],
  ['{ "inputs": [1] }', '1:14: each entry of "inputs" must be a string'],
  ['{ "inputs": [], "inputs": [] }', '1:17: "inputs" is given twice'],
  ['{ "novel": 1, "version": 2 }', '1:26: has version 2, but this symaudit reads only version 1; update symaudit'],
  ['{\n "inputs": []\n "defines": [] }', '3:2: not valid JSON: a comma should come before this'],
  [String.raw`{ "inputs": "src\k.h" }`, '1:13: not valid JSON: write a backslash twice, or / in a path'],
  ['{\n<<<<<<< HEAD\n}', '2:1: a merge conflict is still to be resolved'],
  ['[]', '1:1: the file must be an object in { }'],
  ['['.repeat(100_000), '1:65: nested deeper than the limit of 64 levels'],
  ['', ' is empty'],
])('refuses case %#', (text, problem) => {
  expect(() => read(text)).toThrow(new InputError(`c.json:${problem}`));
});

describe('the schema', () => {
  const schema = JSON.parse(readPackageFile('schemas/config.schema.json'));
  const isValid = new Ajv().compile(schema);
  const isRead = (config: unknown) => {
    try {
      return Boolean(read(JSON.stringify(config)));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };

  test('lists every rule and every setting', () => {
    expect(schema.definitions.rule.enum.toSorted()).toEqual(Object.keys(RULES).sort());
    expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(Object.keys(layerSettings())));
  });

  test('accepts the version-1 fixture and the configs in the manual', () => {
    const examples = [...readPackageFile('docs/configuration.md').matchAll(/```json\n([^`]*"inputs"[^`]*)```/g)];
    const texts = [readFileSync(fixture('project/config-v1.json'), 'utf8'), ...examples.map(([, text]) => text)];
    expect(texts.map((text) => isValid(JSON.parse(text)) && isRead(JSON.parse(text)))).toEqual([true, true, true]);
  });

  test('agrees with the reader on every key, at every level', () => {
    const words = ['', ' ', 'k', 'c++', 'error', 'off', 'never', 'not-pic'];
    const scalars = [...words, 0, 1, 2, true, null];
    const values = [
      ...scalars,
      [],
      {},
      ...scalars.map((value) => [value]),
      ...words.flatMap((word) => [{ [word]: {} }, { 'not-pic': word }, { [word]: 'off' }]),
    ];
    const keys = [...Object.keys(schema.properties), 'rule', 'name', 'header', 'reason', 'compiler'];
    const levels = [
      (part) => part,
      (part) => ({ libraries: { a: part } }),
      (part) => ({ link: part }),
      (part) => ({ ignore: [part] }),
      (part) => ({ ignore: [{ reason: 'r', ...part }] }),
      (part) => ({ ignore: [{ name: 'k', ...part }] }),
    ];
    const configs = levels.flatMap((wrap) => keys.flatMap((key) => values.map((value) => wrap({ [key]: value }))));
    expect(configs.filter((config) => isValid(config) !== isRead(config))).toEqual([]);
  });
});

test('of two layers, the upper one decides whether a macro is defined, and as what', () => {
  const macros = fc.uniqueArray(fc.constantFrom('A', 'B', 'C'));
  const layer = (value: number) =>
    fc.record({ defines: macros.map((names) => names.map((name) => `${name}=${value}`)), undefines: macros });
  const apply = (defined: Map<string, string>, { defines, undefines }) => {
    for (const definition of defines) defined.set(definition[0], definition);
    for (const name of undefines) defined.delete(name);
    return defined;
  };
  fc.assert(
    fc.property(layer(1), layer(2), (lower, upper) => {
      expect(apply(new Map(), layerSettings(lower, upper))).toEqual(apply(apply(new Map(), lower), upper));
    }),
    { seed: 1 },
  );
});
