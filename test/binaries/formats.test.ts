import { describe, expect, test } from 'vitest';
import { workspace } from '../support/workspace.js';
import { built, bytesOf, described, load, loadBytes, STUB_V4, STUB_V5 } from './support.js';

const only = (name: string, options = {}) => load(built(name), options)[0];

test.each([
  ['elf64.o', 'object', 'ELF object', 'x86_64 linux gnu 64 little'],
  ['elf32be.o', 'object', 'ELF object', 'powerpc linux gnu 32 big'],
  ['elf64.so', 'shared', 'ELF shared library', 'x86_64 linux gnu 64 little'],
  ['gnu.a', 'archive', 'ELF static library', 'x86_64 linux gnu 64 little'],
  ['macho.dylib', 'shared', 'Mach-O shared library', 'x86_64 macos apple 64 little'],
  ['static.lib', 'archive', 'MSVC static library', 'i386 windows msvc 32 little'],
  ['import.lib', 'import-library', 'MSVC import library', 'i386 windows msvc 32 little'],
  ['import.dll.a', 'import-library', 'MinGW import library', 'x86_64 windows gnu 64 little'],
  ['k.dll', 'shared', 'MSVC DLL', 'i386 windows msvc 32 little'],
  ['wasm.o', 'object', 'WebAssembly object', 'wasm32 wasi none 32 little'],
  ['bitcode.o', 'object', 'LLVM bitcode', 'aarch64 macos apple 64 little'],
  ['slim.o', 'object', 'GCC LTO object', 'x86_64 linux gnu 64 little'],
])('%s is told for what it is', (name, kind, description, target) => {
  const library = only(name);
  const { arch, os, abi, bits, endian } = library.target;
  expect([library.kind, library.description, [arch, os, abi, bits, endian].join(' ')]).toEqual([
    kind,
    description,
    target,
  ]);
});

describe('objects', () => {
  const symbolsOf = (name: string) => described(only(name));
  const EXPECTED = [
    'k_hidden function hidden',
    'k_hook weak function',
    'k_level data',
    'k_limit data',
    'k_open function',
    'k_outside undefined',
    'k_private local function',
    'k_shared common data',
  ];

  test.each(['elf64.o', 'elf32be.o'])('%s', (name) => expect(symbolsOf(name)).toEqual(EXPECTED));

  test.each(['macho.o', 'bitcode.o'])('%s', (name) =>
    expect(symbolsOf(name)).toEqual(EXPECTED.map((line) => `_${line}`)),
  );

  test('COFF, where a weak definition is a weak external', () => {
    expect(symbolsOf('coff.obj')).toEqual(EXPECTED.map((line) => `_${line.replace(' hidden', '')}`));
  });

  test('WebAssembly, where clang hides everything and makes no commons', () => {
    const expected = EXPECTED.map((line) =>
      line.replace(' common', '').replace(/^(?!.*local).* (function|data)$/, '$& hidden'),
    );
    expect(symbolsOf('wasm.o')).toEqual(expected);
  });

  test("GCC's IR, which lists no locals and cannot tell a variable from a thread-local", () => {
    const expected = EXPECTED.filter((line) => !line.includes('local')).map((line) => line.replace(' data', ''));
    expect(symbolsOf('slim.o')).toEqual(expected);
  });

  test.each(['elf64.o', 'macho.o', 'coff.obj', 'wasm.o', 'bitcode.o', 'slim.o'])('%s gives less when asked', (name) => {
    const fewer = described(only(name, { skipLocals: true, skipReferences: true, skipMergeable: true }));
    expect(fewer).toEqual(symbolsOf(name).filter((line) => !/ (local|undefined)/.test(line)));
  });
});

describe('linked files', () => {
  const EXPORTS = ['k_hook@@K_2 weak function', 'k_level@@K_1 data', 'k_open@@K_1 function', 'k_outside undefined'];

  test('an ELF library has its exports, and the rest as locals', () => {
    const library = only('elf64.so');
    expect(library).toMatchObject({ soname: 'libk.so.1', runPaths: ['$ORIGIN/lib'] });
    expect(described(library).filter((line) => !line.includes(' local'))).toEqual(EXPORTS);
    expect(described(library)).toContain('k_hidden local function hidden');
  });

  test('an ELF library needs no section headers', () => {
    const library = only('sectionless.so');
    expect([library.soname, described(library)]).toEqual(['libk.so.1', EXPORTS]);
  });

  test('a dylib keeps its private externs as hidden locals', () => {
    const library = only('macho.dylib');
    expect(library).toMatchObject({ soname: '@rpath/libk.dylib', hasTwoLevelNamespace: true });
    expect(described(library)).toEqual([
      '_k_hidden local function hidden localized',
      '_k_hook weak function',
      '_k_level data',
      '_k_limit data',
      '_k_open function',
      '_k_outside function',
      '_k_private local function',
      '_k_shared data',
    ]);
  });

  test("a DLL's exports are spelt as in its import library", () => {
    // On i386, lld 14 writes an underscore before a forwarder's text.
    const library = only('k.dll');
    expect(described(library)).toEqual([
      '__imp__k_level data',
      '__imp__k_open function undecorated',
      '__imp__k_sleep undecorated from _other.dll',
      '_k_open function undecorated',
      '_k_sleep undecorated from _other.dll',
    ]);
    expect(library.members[0].symbols).toContainEqual(expect.objectContaining({ name: '#5', ordinal: 5 }));
  });

  test.each([
    ['import.lib', '_'],
    ['import.dll.a', ''],
  ])('%s defines a pointer for each export, and a thunk for all but data', (name, prefix) => {
    const thunks = ['k_hidden', 'k_open', 'k_sleep'].map((each) => `${prefix}${each} from k.dll`);
    const expected = [...thunks, ...thunks.map((line) => `__imp_${line}`), `__imp_${prefix}k_level data from k.dll`];
    expect([only(name).soname, described(only(name))]).toEqual(['k.dll', expected.sort()]);
  });

  test('a WebAssembly module has its exports and imports', () => {
    expect(described(only('module.wasm'))).toEqual(['k_level data', 'k_open function', 'k_outside undefined']);
  });
});

describe('slices', () => {
  const slicesOf = (arch?: string) => load(built('universal.a'), { arch }).map(({ slice }) => slice);

  test('each is a library', () => expect(slicesOf()).toEqual(['x86_64', 'arm64']));

  test.each(['arm64', 'aarch64'])('%s picks one', (arch) => expect(slicesOf(arch)).toEqual(['arm64']));

  test.each(['armv7', 'arm64e'])('%s is refused with those that are there', (arch) => {
    expect(() => slicesOf(arch)).toThrow(`universal.a: has no code for ${arch}, only for x86_64 and arm64`);
  });

  test('a file of one architecture must be of the one asked for', () => {
    expect(only('elf64.o', { arch: 'amd64' }).kind).toBe('object');
    expect(() => only('elf64.o', { arch: 'arm64' })).toThrow('has no code for arm64, only for x86_64');
  });
});

describe('text stubs', () => {
  test('version 4, with an inlined library that re-exports the first', () => {
    const [intel, arm] = loadBytes('libk.tbd', STUB_V4);
    const common = ['_inner from /usr/lib/libinner.dylib', '_k_hook weak', '_k_open', '_k_slot tls'];
    expect(intel).toMatchObject({
      slice: 'x86_64',
      soname: '/usr/lib/libk.dylib',
      reexported: ['/usr/lib/libfar.dylib'],
    });
    expect(described(intel)).toEqual(common);
    expect(described(arm)).toEqual(['_OBJC_CLASS_$_KView', '_OBJC_METACLASS_$_KView', ...common]);
  });

  test.each([
    ['---', '_KView'],
    ['--- !tapi-tbd-v2', '_KView'],
    ['--- !tapi-tbd-v3', 'KView'],
  ])('the earlier version that starts with %s', (start, className) => {
    const lines = [start, 'archs: [ armv7 ]', 'platform: ios', 'install-name: /k', 'exports:', '  - archs: [ armv7 ]'];
    const lists = [
      'symbols: [ _k_open ]',
      'weak-def-symbols: [ _k_hook ]',
      `objc-classes: [ ${className} ]`,
      're-exports: [ /far ]',
    ];
    const [library] = loadBytes('k.tbd', [...lines, ...lists.map((list) => `    ${list}`), '...'].join('\r\n'));
    expect(library).toMatchObject({ target: { arch: 'arm', os: 'ios', bits: 32 }, reexported: ['/far'] });
    expect(described(library)).toEqual(['_OBJC_CLASS_$_KView', '_OBJC_METACLASS_$_KView', '_k_hook weak', '_k_open']);
  });

  test('version 5', () => {
    const [plain, signed] = loadBytes('K.tbd', STUB_V5);
    expect(plain).toMatchObject({ target: { os: 'ios' }, soname: '@rpath/K.framework/K', runPaths: ['@loader_path'] });
    expect(described(plain)).toEqual(['_k_hook weak', '_k_open', '_k_slot tls']);
    expect(described(signed)).toContain('_k_signed');
  });

  test('a damaged one is refused with the line', () => {
    expect(() => loadBytes('k.tbd', '--- !tapi-tbd\ntargets: [ a\nb: ]]')).toThrow(
      /^k\.tbd: damaged text stub: .* line \d/,
    );
  });
});

describe('frameworks', () => {
  test.each([
    ['K.framework/K', bytesOf('macho.dylib')],
    ['K.framework/Versions/A/K', bytesOf('macho.dylib')],
    ['K.framework/K.tbd', STUB_V5],
  ])('%s is found', (name, content) => {
    const { path } = workspace({ [name]: content });
    expect(load(path('K.framework/'))[0].path).toBe(path(name));
  });

  test('one of headers only is refused', () => {
    const { path } = workspace({ 'K.framework/Headers/K.h': '' });
    expect(() => load(path('K.framework'))).toThrow('the framework holds neither K nor K.tbd');
  });
});
