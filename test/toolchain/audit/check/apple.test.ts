import { expect, test } from 'vitest';
import { workspace } from '../../../support/workspace.js';

const DEVICE = 'Deps/K.xcframework/ios-arm64';
const SIMULATOR = 'Deps/K.xcframework/ios-arm64_x86_64-simulator';
const COMMON = ['@class KStore;', 'int k_all(void), k_nowhere(void), k_device(void), k_arm(void);'];

test('each build is audited against its own headers, and a finding names those at fault', () => {
  const { run, report, findings } = workspace({
    [`${DEVICE}/Headers/k.h`]: [...COMMON, 'int k_camera(void);'],
    [`${SIMULATOR}/K.framework/Headers/k.h`]: COMMON,
    [`${SIMULATOR}/dSYMs/K.framework.dSYM/libother.a`]: 'not a library',
    'k.c': ['void k_all() {}', '#ifdef __arm64__', 'void k_arm() {}', '#endif'],
    'device.c': 'void k_device() {} void k_camera() {}',
  });
  run(`clang --target=arm64-apple-ios14 -c k.c device.c; llvm-ar rcs ${DEVICE}/libk.a k.o device.o
    for arch in arm64 x86_64; do clang --target=$arch-apple-ios14-simulator -c k.c; llvm-ar rcs $arch.a k.o; done
    llvm-lipo -create arm64.a x86_64.a -output ${SIMULATOR}/K.framework/K`);
  const where = (path: string) =>
    report('check', path).findings.map(({ name, message }) => `${name} ${/\((.*) only\)/.exec(message)?.[1] ?? 'all'}`);

  expect(where('Deps/K.xcframework/').sort()).toEqual([
    'k_arm x86_64 of ios-arm64_x86_64-simulator',
    'k_device ios-arm64_x86_64-simulator',
    'k_nowhere all',
  ]);
  expect(where('Deps')).toHaveLength(3);
  expect(where(SIMULATOR).sort()).toEqual(['k_arm x86_64', 'k_device all', 'k_nowhere all']);
  expect(findings('clash', `${DEVICE}/libk.a`, 'arm64.a')).toEqual([]);
});

test('an XCFramework with no build is refused', () => {
  const { status, stderr } = workspace({ 'K.xcframework/Info.plist': '' }).symaudit('K.xcframework');
  expect([status, stderr]).toEqual([2, 'symaudit: K.xcframework: holds no build of a library or a framework\n']);
});

test('a class that a header declares is public, and so is what Swift exports', () => {
  const { run, symaudit, findings } = workspace({
    'k.h': ['__attribute__((objc_root_class)) @interface KShown @end', 'int k_open(void);'],
    'k.m': [
      '#import "k.h"',
      '@implementation KShown @end @implementation KInner @end',
      'int k_open(void) { return 0; } int swift __asm__("_$s1K5countSivp") = 1;',
    ],
  });
  run(`clang -w --target=arm64-apple-macos11 -c k.m
    ld64.lld -dylib -arch arm64 -platform_version macos 11 11 -undefined dynamic_lookup k.o -o libk.dylib`);
  expect(findings('check', 'k.h', 'libk.dylib', '--prefix', 'k_')).toEqual([]);
  const { stdout } = symaudit('exports', 'k.h', 'libk.dylib', '--as', 'symbols-list');
  expect(stdout.match(/^_.*/gm)!.sort()).toEqual([
    '_$s1K5countSivp',
    '_OBJC_CLASS_$_KShown',
    '_OBJC_METACLASS_$_KShown',
    '_k_open',
  ]);
});
