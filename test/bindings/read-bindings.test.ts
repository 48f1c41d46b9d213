import { ts as typescript } from '@ts-morph/common';
import { describe, expect, test } from 'vitest';
import { isBindingsPath } from '../../src/bindings/binding-paths.js';
import { library, outline, read } from './support.js';

const F = '{ parameters: [], result: "void" }';
const KOFFI = ['import koffi from "koffi";', 'const lib = koffi.load("libk.so");'];
const ts = (...lines: string[]) => outline({ 'k.ts': lines });
const koffi = (...lines: string[]) => outline({ 'k.js': [...KOFFI, ...lines] });

test('scripts are told by their endings', () => {
  const paths = ['a.js', 'a.MJS', 'a.cts', 'a.tsx', 'a.json', 'a.h', 'js'];
  expect(paths.filter(isBindingsPath)).toEqual(['a.js', 'a.MJS', 'a.cts', 'a.tsx']);
});

describe('each FFI', () => {
  test('Deno: renamed, optional and static symbols', () => {
    expect(
      ts(
        `Deno.dlopen("libk.so", { k_open: ${F}, close: { name: "k_close", parameters: [], result: "void" },`,
        '  "k_new": { parameters: [], result: "void", optional: true }, k_old: { parameters: [], optional: false },',
        '  k_level: { type: "i32" } } as const);',
      ),
    ).toEqual(['k_open', 'k_close', 'k_new?', 'k_old', '&k_level']);
  });

  test('the address of a function is no variable', () => {
    const script = { 'k.ts': 'Deno.dlopen("libk.dylib", { k_free: { type: "pointer" } });' };
    expect(outline(script, [library('libk.dylib', ['_k_free'], 'macos')])).toEqual(['k_free']);
  });

  test('bun: an entry with its own pointer is not looked up', () => {
    expect(
      ts(
        'import { dlopen as open, suffix } from "bun:ffi";',
        'open(`libk.${suffix}`, { k_open: { returns: "i32" }, own: { ptr } });',
      ),
    ).toEqual(['k_open']);
  });

  test('koffi: prototypes, names and data', () => {
    expect(
      koffi(
        'lib.func("const char *k_name(_Out_ int *size)");',
        'lib.func("k_open", "int", []);',
        'lib.func("__stdcall", "k_win", "int", []);',
        'lib.stdcall("k_old", "int", []);',
        'lib.symbol("k_level", "int");',
        'koffi.proto("int k_callback(void)");',
        'lib.func(`${types.size} k_size(${types.handle} k)`);',
      ),
    ).toEqual(['k_name', 'k_open', 'k_win', 'k_old', '&k_level', 'k_size']);
  });

  test('koffi: calling conventions', () => {
    const lines = [
      'lib.func("int __stdcall a(int)");',
      'lib.func("__fastcall", "b", "int", []);',
      'lib.stdcall("int c()");',
      'lib.func("int d()");',
    ];
    const { declarations } = read({ 'k.js': [...KOFFI, ...lines] });
    expect(declarations.map((each) => each.callingConvention)).toEqual(['stdcall', 'fastcall', 'stdcall', undefined]);
  });

  test('ffi-napi: Library, with or without new, and DynamicLibrary', () => {
    const lines = [
      'const ffi = require("ffi-napi");',
      'const { Library } = ffi;',
      'ffi.Library("libk", { k_open: ["int", []] });',
      'new Library("libk", { "k_close": ["int", []] });',
      'new ffi.DynamicLibrary("libk.so").get("k_level");',
    ];
    expect(outline({ 'k.cjs': lines })).toEqual(['k_open', 'k_close', '&k_level']);
  });

  test.each([
    'import * as k from "npm:koffi@2.9/indirect";',
    'import k = require("koffi");',
    'const k = (await import("koffi")).default;',
    'import { createRequire } from "node:module"; const require = createRequire(import.meta.url); const k = require("koffi");',
    'import { load as open } from "koffi"; const k = { load: open };',
  ])('%s', (line) => expect(ts(line, 'k.load("libk.so").func("int k_open()");')).toEqual(['k_open']));

  test('what only looks like an FFI is not one', () => {
    expect(
      ts(
        'import { dlopen } from "another";',
        `dlopen("libk.so", { a: ${F} });`,
        `function f(Deno) { Deno.dlopen("libk.so", { b: ${F} }); }`,
        `// Deno.dlopen("libk.so", { c: ${F} });`,
        'thing.func("int d()");',
      ),
    ).toEqual(['!k.ts']);
  });
});

test('a place is that of the name, inside a prototype too', () => {
  const { declarations } = read({ 'k.js': [...KOFFI, 'lib.func(`k_open_result', '    k_open(int k_open)`);'] });
  expect(declarations.map(({ place, binding }) => [place, binding])).toEqual([
    [{ file: 'k.js', line: 4, column: 5, length: 6 }, 'koffi'],
  ]);
});

describe('names held elsewhere', () => {
  test('constants, spreads, shorthands, computed keys and later changes', () => {
    expect(
      ts(
        `const P = "k_", k_short = ${F};`,
        `const base = Object.freeze({ [P + "sum"]: ${F}, k_short });`,
        `const all = { ...base, [\`\${P}template\`]: ${F} } satisfies Deno.ForeignLibraryInterface;`,
        `all.k_later = ${F};`,
        `Object.assign(all, { k_merged: ${F} });`,
        'const { dlopen } = globalThis.Deno;',
        'dlopen("libk.so", all);',
      ),
    ).toEqual(['k_sum', 'k_short', 'k_template', 'k_later', 'k_merged']);
  });

  test('later changes in plain JavaScript', () => {
    const lines = [
      'const table = {};',
      'table.k_a = [];',
      'for (const name of ["k_b"]) table[name] = [];',
      'require("ffi-napi").Library("libk", table);',
    ];
    expect(outline({ 'k.js': lines })).toEqual(['k_a', 'k_b']);
  });

  test('an inner variable hides an outer one', () => {
    expect(
      ts(`const t = { outer: ${F} };`, `function f() { const t = { inner: ${F} }; Deno.dlopen("libk.so", t); }`),
    ).toEqual(['inner']);
  });

  test('ES modules', () => {
    const { declarations, files } = read({
      'mod.ts': [
        'import main, { extra } from "./tables/index.js";',
        'import * as all from "./all.ts";',
        'import "./unrelated.ts";',
        'Deno.dlopen("libk.so", { ...main, ...extra, ...all });',
      ],
      'tables/index.ts': [`export default { k_main: ${F} };`, 'export { table as extra } from "./extra";'],
      'tables/extra.ts': `export const table = { k_extra: ${F} };`,
      'all.ts': `export const k_exported = ${F};`,
      'unrelated.ts': '',
    });
    expect(declarations.map(({ name }) => name)).toEqual(['k_main', 'k_extra', 'k_exported']);
    expect(files).toHaveLength(4);
  });

  test('CommonJS modules', () => {
    expect(
      outline({
        'index.js': [
          'const { ffi, first } = require("./a");',
          'const b = require("./b");',
          'ffi.Library("libk", { ...first, ...b.second, ...require("./c") });',
        ],
        'a.js': 'const first = { k_a: [] }; module.exports = { ffi: require("ffi-napi"), first };',
        'b.js': 'exports.second = { k_b: [] };',
        'c.js': 'module.exports = { k_c: [] };',
      }),
    ).toEqual(['k_a', 'k_b', 'k_c']);
  });

  test('loops and helpers', () => {
    expect(
      koffi(
        'for (const name of ["a", "b"]) lib.func(`int k_${name}()`);',
        'const table = { k_c: ["int", []] }, more = { k_d: 1 };',
        'Object.entries(table).forEach(([name, types]) => lib.func(name, ...types));',
        'for (const name in more) lib.func(name, "int", []);',
        'const bind = (name, result = "int") => lib.func(prefixed(name), result, []);',
        'function prefixed(name) { return "k_" + name; }',
        'bind("e"); bind("f", "void");',
        'const func = lib.func.bind(lib); func("int k_g()");',
      ),
    ).toEqual(['k_a', 'k_b', 'k_c', 'k_d', 'k_e', 'k_f', 'k_g']);
  });

  test('a table built by map', () => {
    expect(ts(`Deno.dlopen("libk.so", Object.fromEntries(["a", "b"].map((name) => ["k_" + name, ${F}])));`)).toEqual([
      'k_a',
      'k_b',
    ]);
  });

  test.each(['k.js', 'k.ts'])('a library in a field or a late variable, in %s', (path) => {
    const lines = [
      'import { load } from "koffi";',
      'let late;',
      'function open() { return (late ??= load("libk.so")); }',
      'class K { #lib; constructor() { this.#lib = open(); } bind() { this.#lib.symbol("k_a"); late.symbol("k_b"); } }',
    ];
    expect(outline({ [path]: lines })).toEqual(['&k_a', '&k_b']);
  });

  test('a koffi library from out of sight', () => {
    expect(
      ts(
        'import type { LibraryHandle } from "koffi";',
        'export default (lib: LibraryHandle) => lib.func("int k_open()");',
      ),
    ).toEqual(['k_open']);
  });
});

describe('what is no promise', () => {
  test.each([
    ['linux', ['k_unix', 'k_case', 'k_rest']],
    ['windows', ['k_win', 'k_helped', 'k_default', 'k_spread']],
  ])('branches for other platforms than %s', (os, names) => {
    const lines = [
      ...KOFFI,
      'import os from "node:os";',
      'const isWindows = os.platform() === "win32";',
      'if (isWindows) lib.func("int k_win()"); else lib.func("int k_unix()");',
      'const bind = (prototype) => lib.func(prototype);',
      'isWindows && bind("int k_helped()");',
      'switch (process.platform) { case "linux": case "darwin": lib.func("int k_case()"); break; default: lib.func("int k_default()"); }',
      'function rest() { if (process.platform !== "linux") return; lib.func("int k_rest()"); }',
      `Deno.dlopen("libk.so", { ...(Deno.build.os === "windows" ? { k_spread: ${F} } : {}) });`,
    ];
    expect(outline({ 'k.js': lines }, [library('libk.so', [], os)])).toEqual(names);
  });

  test('a condition that is not known rules nothing out', () => {
    expect(
      koffi(
        'let ready = false;',
        'export function init() { if (ready) return; lib.func("int k_a()"); ready = true; }',
        'if (process.env.K) lib.func("int k_b()");',
      ),
    ).toEqual(['k_a', 'k_b']);
  });

  test('a try of its own makes a name optional, unless another use needs it', () => {
    expect(
      koffi(
        'try { lib.func("int k_a()"); } catch {}',
        'try { lib.func("int k_b()"); } catch (error) { throw error; }',
        'try { lib.func("int k_c()"); lib.func("int k_d()"); } catch {}',
        'try { lib.func("int k_e()"); } catch {}',
        'lib.func("int k_e()");',
        `try { Deno.dlopen("libk.so", { k_f: ${F} }); } catch {}`,
      ),
    ).toEqual(['k_a?', 'k_b', 'k_c', 'k_d', 'k_e', 'k_f']);
  });
});

test('a try around many lookups excuses none', () => {
  expect(
    koffi(
      'try { api = { a: lib.func("int k_a()"), b: lib.func("int k_b()") }; } catch {}',
      'try { for (const name of ["k_c"]) lib.symbol(name); } catch {}',
      'function bindAll() { lib.func("int k_d()"); } try { bindAll(); } catch {}',
      'const bind = (name) => lib.symbol(name); try { bind("k_e"); } catch {}',
    ),
  ).toEqual(['k_a', 'k_b', '&k_c', 'k_d', '&k_e?']);
});

test.each(['koffi', 'ffi-napi'])('what tsc makes of an import of %s', (name) => {
  const use = name === 'koffi' ? 'ffi.load("libk.so").func("int k_a()");' : 'ffi.Library("libk", { k_a: [] });';
  for (const binding of ['ffi', '* as ffi']) {
    const options = { module: typescript.ModuleKind.CommonJS, esModuleInterop: true };
    expect(outline({ 'k.js': typescript.transpile(`import ${binding} from "${name}"; ${use}`, options) })).toEqual([
      'k_a',
    ]);
  }
});

describe('several libraries in one script', () => {
  test('they are told apart by name', () => {
    expect(
      koffi(
        'import path from "node:path";',
        'const libc = koffi.load("libc.so.6"), again = koffi.load(path.join(__dirname, `libk.${ending}`));',
        'const bind = (from, name) => from.func(name, "int", []);',
        'bind(lib, "k_a"); bind(libc, "puts"); bind(again, "k_b");',
      ),
    ).toEqual(['k_a', 'k_b', '!libc.so.6']);
  });

  test('or by their symbols, where the name is computed', () => {
    const lines = [
      `Deno.dlopen(Deno.args[0], { k_a: ${F}, k_b: ${F} });`,
      `Deno.dlopen(Deno.args[1], { puts: ${F} });`,
    ];
    expect(outline({ 'k.ts': lines }, [library('libk.so', ['k_a'])])).toEqual(['k_a', 'k_b', '!another library']);
  });

  test('the only one is judged whatever its name', () => {
    expect(ts(`Deno.dlopen("libother.so", { k_a: ${F} });`)).toEqual(['k_a']);
  });
});

describe('what cannot be known is a problem', () => {
  test('computed names, tables and ordinals', () => {
    expect(ts(`Deno.dlopen("libk.so", { k_a: ${F}, [pick()]: ${F}, ...more(), b: { name: Deno.args[0] } });`)).toEqual([
      'k_a',
      '!pick()',
      '!more()',
      '!Deno.args[0]',
    ]);
    expect(
      koffi(
        'export const bind = (name) => lib.func(name, "int", []);',
        'lib.func(7, "int", []);',
        'lib.func(`int k_${which}()`);',
      ),
    ).toEqual(['!name', '!7', '!`int k_${which}()`']);
  });

  test('a table from a script that is absent', () => {
    expect(ts('import { table } from "./gone.ts";', 'Deno.dlopen("libk.so", table);')).toEqual(['!table']);
  });

  test('a table or a name that is never given a value', () => {
    expect(ts('let table;', 'Deno.dlopen("libk.so", table);')).toEqual(['!table']);
    expect(koffi('const names = {}; fill(names);', 'lib.func(names.open, "int", []);')).toEqual(['!names.open']);
  });

  test('a table that another function fills', () => {
    expect(
      ts('const table = {};', `function add(to) { to.k_a = ${F}; }`, 'add(table);', 'Deno.dlopen("libk.so", table);'),
    ).toEqual(['!table']);
  });

  test('a name that is built up step by step', () => {
    expect(
      koffi(
        'let name = "k_"; name += "a"; lib.func(name, "int", []);',
        'for (let i = 0; i < 2; i++) lib.symbol("k_" + i);',
      ),
    ).toEqual(['!name', '!"k_" + i']);
  });

  test('a syntax error', () =>
    expect(koffi('lib.func("int k_a()");', 'if (')).toEqual(['k_a', '!Expression expected']));
});

describe('limits', () => {
  test('cycles end', () => {
    expect(
      ts(
        `const a = { ...b, k_a: ${F} }, b = { ...a }; function f() { return f(); }`,
        'Deno.dlopen("libk.so", { ...a, ...f() });',
      ),
    ).toContain('k_a');
  });

  test('values that double at each step', () => {
    const doublings = Array.from(
      { length: 24 },
      (_, index) => `const f${index + 1} = () => [...f${index}(), ...f${index}()];`,
    );
    expect(() => koffi('const f0 = () => [];', ...doublings, 'for (const name of f24()) lib.func(name);')).toThrow(
      /^k.js: .* limit of \d+ steps$/,
    );
  });

  test('texts that double at each step', () => {
    const doublings = Array.from({ length: 28 }, (_, index) => `const t${index + 1} = t${index} + t${index};`);
    expect(koffi('const t0 = "ab";', ...doublings, 'lib.func(t28, "int", []);')).toEqual(['!t27 + t27']);
  });

  test('deep nesting', () => expect(() => ts('['.repeat(100_000))).toThrow(/^k.ts: nested past the limit/));
});
