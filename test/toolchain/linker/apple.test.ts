import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scene } from './scene.js';

const LD = 'ld64.lld -arch arm64 -platform_version macos 11 11 -o out';
const CLANG = 'clang -w --target=arm64-apple-macos11';
const CALLER = 'int k_open(void); int main(void) { return k_open(); }';
const CALLEE = 'int k_open(void) { return 0; }';

const stub = (installName: string, symbols: string, reexported?: string) => [
  '--- !tapi-tbd',
  'tbd-version: 4',
  'targets: [ x86_64-macos, arm64-macos ]',
  `install-name: ${installName}`,
  ...(reexported ? ['reexported-libraries:', '  - targets: [ arm64-macos ]', `    libraries: [ ${reexported} ]`] : []),
  'exports:',
  '  - targets: [ x86_64-macos, arm64-macos ]',
  `    symbols: [ ${symbols} ]`,
  '...',
];

test('-ObjC links the members with classes and categories', () => {
  const { replay, advice } = scene(
    {
      'base.h': '__attribute__((objc_root_class)) @interface Base @end',
      'base.m': ['#import "base.h"', '@implementation Base @end'],
      'extra.m': ['#import "base.h"', '@interface Base (X) @end', '@implementation Base (X) - (void)x {} @end'],
      'plain.c': 'int k_gone(void); int k_idle(void) { return k_gone(); }',
      'main.c': 'void *_objc_empty_cache; int main(void) { return 0; }',
    },
    `${CLANG} -c *.m *.c; llvm-ar rcs libk.a base.o extra.o plain.o; llvm-ar rcs libcopy.a base.o`,
  );
  expect(replay(`${LD} main.o libk.a`)).toEqual(['warning dropped-initializer extra.o']);
  expect(advice(`${LD} main.o libk.a`)).toContain('Link with -ObjC');
  expect(replay(`${LD} main.o libk.a libk.a -ObjC`)).toEqual([]);
  expect(replay(`${LD} main.o libk.a libcopy.a -ObjC`).sort()).toEqual([
    'error duplicate-definition OBJC_CLASS_$_Base',
    'error duplicate-definition OBJC_METACLASS_$_Base',
  ]);
  expect(advice(`${LD} main.o libk.a libcopy.a -ObjC`)).toContain('libcopy.a(base.o) is linked because -ObjC');
});

test('an SDK on the line is read, with the frameworks that objects ask for', () => {
  const { replay } = scene(
    {
      'sdk/usr/lib/libSystem.tbd': stub('/usr/lib/libSystem.B.dylib', '_puts, dyld_stub_binder'),
      'sdk/usr/lib/libinner.tbd': stub('/usr/lib/libinner.dylib', '_k_open'),
      'sdk/System/Library/Frameworks/Kit.framework/Kit.tbd': stub(
        '/System/Library/Frameworks/Kit.framework/Kit',
        '_kit',
        '/usr/lib/libinner.dylib',
      ),
      'main.c': CALLER,
      'asks.s': '.linker_option "-framework", "Kit"',
      'linux.c': 'void *memalign(long, long); int main(void) { return !memalign(8, 8); }',
    },
    `${CLANG} -c *.c asks.s`,
  );
  const clang = `${CLANG} -fuse-ld=lld -isysroot sdk`;
  expect(replay(`${clang} main.o`)).toEqual(['error unresolved-reference k_open']);
  expect(replay(`${clang} main.o -framework Kit`)).toEqual([]);
  expect(replay(`${clang} main.o asks.o`)).toEqual([]);
  expect(replay(`${clang} linux.o`)).toEqual(['error unresolved-reference memalign']);
});

test('code for another system or processor is refused, if it is linked', () => {
  const { replay, symaudit } = scene(
    { 'main.c': CALLER, 'k.c': CALLEE },
    `for t in arm64-apple-ios14 arm64-apple-ios14-simulator x86_64-apple-ios14-simulator; do
       mkdir $t; clang --target=$t -c k.c -o $t/k.o; clang --target=$t -c main.c -o $t/main.o; llvm-ar rcs $t/libk.a $t/k.o
     done; mv arm64*14 phone; mv arm64*or sim; mv x86* intel; llvm-lipo -create intel/libk.a sim/libk.a -output libfat.a`,
  );
  const ld = 'ld64.lld -arch arm64 -platform_version ios-simulator 14 14 -o out';
  expect(replay(`${ld} sim/main.o sim/libk.a`)).toEqual([]);
  expect(replay(`${ld} sim/main.o phone/libk.a`)).toEqual(['warning incompatible-input libk.a']);
  expect(replay(`${ld} sim/main.o sim/k.o phone/libk.a`)).toEqual(['warning symbol-collision k_open']);
  expect(replay(`${LD} sim/main.o sim/libk.a`)).toEqual([
    'error incompatible-input main.o',
    'error incompatible-input libk.a',
  ]);
  expect(symaudit('link', '--', 'clang sim/main.o libfat.a').status).toBe(0);
  expect(symaudit('link', '--', 'clang sim/main.o phone/libk.a').stdout).toContain(
    'error: libk.a was built for iOS, but main.o is for the iOS simulator',
  );
  expect(symaudit('link', '--', 'clang sim/main.o -Lintel -lk').stderr).toContain('is for x86_64 ios, but this link');
});

test('the names in a list of exported symbols must be defined', () => {
  const { replay } = scene(
    { 'k.c': CALLEE, 'sound.txt': ['_k_open', '_k_any*'], 'absent.txt': ['_k_open', '_k_gone'] },
    `${CLANG} -c k.c`,
  );
  expect(replay(`${LD} -dylib k.o -exported_symbols_list sound.txt`)).toEqual([]);
  expect(replay(`${LD} -dylib k.o -exported_symbols_list absent.txt`)).toEqual(['error unresolved-reference k_gone']);
  expect(replay(`${LD} -dylib k.o -exported_symbol _k_gone`)).toEqual(['error unresolved-reference k_gone']);
});

test("Foundation's names are not missed where Foundation cannot be read", () => {
  const { findings } = scene(
    {
      'k.h': 'int k_open(void);',
      'k.m': [
        '@interface NSObject @end @interface K : NSObject @end @implementation K @end',
        CALLEE,
        'id text = @"k";',
      ],
    },
    `${CLANG} -c k.m`,
  );
  const unresolved = (...args: [string, ...string[]]) => findings(...args).filter((each) => /unresolved/.test(each));
  expect(unresolved('link', '--', 'clang -dynamiclib k.o -fobjc-arc')).toEqual([]);
  expect(unresolved('link', '--', 'clang -dynamiclib k.o')).toHaveLength(2);
  expect(unresolved('check', 'k.h', 'k.o', '--no-undefined')).toEqual([]);
});

test('a common symbol pulls its member only if the index lists it', () => {
  const { replay, advice, path, write } = scene(
    { 'k.c': 'int k_cell;', 'main.c': 'extern int k_cell; int main(void) { return k_cell; }' },
    `${CLANG} -fcommon -c k.c main.c; llvm-ar --format=darwin rcs listed.a k.o`,
  );
  // Apple's ranlib writes such an index. Here its table of entries, the first word of the index, is made empty.
  const archive = readFileSync(path('listed.a'));
  const table = 68 + Number(/#1\/(\d+)/.exec(archive.toString('latin1'))![1]);
  write('unlisted.a', archive.fill(0, table, table + 8));
  expect(replay(`${LD} main.o listed.a`)).toEqual([]);
  expect(replay(`${LD} main.o unlisted.a`)).toEqual(['error unresolved-reference k_cell']);
  expect(advice(`${LD} main.o unlisted.a`)).toContain('as a common symbol');
});

test('the arm64 and arm64e slices of one file are no clash', () => {
  const { findings } = scene(
    { 'k.c': CALLEE, 'j.c': 'int j_open(void) { return 0; }' },
    `for n in k j; do
       for arch in arm64 arm64e; do clang --target=$arch-apple-ios14 -c $n.c -o $arch.o; done
       llvm-lipo -create arm64.o arm64e.o -output $n.o
     done`,
  );
  expect(findings('clash', 'k.o', 'j.o')).toEqual([]);
});
