import { describe, expect, test } from 'vitest';
import { readHeaders } from '../../../src/headers/read-headers.js';
import { parseTriple } from '../../../src/headers/targets/triple.js';
import { type HeaderOptions, needsSymbol } from '../../../src/model/declaration.js';
import { header, machineWith } from '../preprocess/support.js';

/** The names that need a symbol, and whatever was not understood. */
async function promised(triple: string, lines: string[], options: HeaderOptions = {}) {
  const files = machineWith({ 'k.h': lines });
  const { declarations, problems } = await readHeaders(files, ['k.h'], options, parseTriple(triple));
  const unread = problems.filter(({ cause }) => cause !== 'include-not-found' && cause !== 'no-sdk');
  return [...declarations.filter(needsSymbol).map(({ name }) => name), ...unread.map(({ message }) => message)].join(
    ' ',
  );
}

const holds = (target: string, include: string, condition: string, defines: string[] = []) =>
  header([`#include <${include}>`, `#if ${condition}`, 'yes', '#endif'], { target, defines }).text === 'yes';

describe("without Apple's SDK", () => {
  const marked = [
    'int both(void) API_AVAILABLE(macos(10.15), ios(13.0)) CF_AVAILABLE(10_6, 4_0);',
    'int phone1(void) API_UNAVAILABLE(watchos, macos);',
    'int phone2(void) __OSX_AVAILABLE_STARTING(__MAC_NA, __IPHONE_4_0);',
    'int phone3(void) NS_AVAILABLE_IOS(4_0);',
    'int mac1(void) API_AVAILABLE(macos(11)) API_UNAVAILABLE(ios);',
    'int mac2(void) CF_DEPRECATED(10_0, 10_5, NA, NA);',
    'int mac3(void) __IOS_PROHIBITED;',
    'int never(void) UNAVAILABLE_ATTRIBUTE;',
  ];

  test.each(['c', 'c++'] as const)('what is unavailable on the target needs no symbol, in %s', async (language) => {
    expect(await promised('arm64-apple-macos', marked, { language })).toBe('both mac1 mac2 mac3');
    expect(await promised('arm64-apple-ios', marked, { language })).toBe('both phone1 phone2 phone3');
  });

  test('blocks and the words of libdispatch hide nothing', async () => {
    const lines = [
      'OS_OBJECT_DECL(k_job); OS_ENUM(k_mode, int, K_A = 1, K_B = 2);',
      '#ifdef __BLOCKS__',
      'DISPATCH_EXPORT DISPATCH_NONNULL_ALL void k_later(k_job_t job, void (^work)(k_mode_t)) __result_use_check;',
      '#endif',
    ];
    expect(await promised('arm64-apple-macos', lines)).toBe('k_later');
  });

  test.each([
    ['arm64-apple-macos', 'defined MAC_OS_X_VERSION_10_12 && __MAC_OS_X_VERSION_MAX_ALLOWED >= __MAC_12_3', true],
    ['arm64-apple-macos', 'MAC_OS_X_VERSION_10_9 == 1090 && __MAC_10_10 == 101000 && !defined __MAC_14_0', true],
    ['arm64-apple-ios', '__IPHONE_OS_VERSION_MIN_REQUIRED >= __IPHONE_15_0', false],
    ['arm64-apple-ios', 'TARGET_OS_SIMULATOR', false],
    ['arm64-apple-ios14-simulator', 'TARGET_OS_SIMULATOR && !TARGET_OS_EMBEDDED', true],
    ['arm64-apple-ios14-macabi', 'TARGET_OS_MACCATALYST && TARGET_OS_IOS', true],
  ])('on %s, %s is %s', (target, condition, expected) => {
    expect(holds(target, 'Availability.h', condition)).toBe(expected);
  });
});

describe('without the Windows SDK', () => {
  const MSVC = 'x86_64-pc-windows-msvc';
  const com = [
    '#include <objbase.h>',
    'DECLARE_INTERFACE_(IK, IUnknown) { STDMETHOD(Go)(THIS_ int x) PURE; STDMETHOD_(ULONG, Stop)(THIS) PURE; };',
    'interface IL; C_ASSERT(sizeof(int) == 4);',
    '__checkReturn __success(return == 0) STDAPI k_make(__in int flags, _Valid_ IK **made);',
  ];

  test.each(['c', 'c++'] as const)('a COM interface needs no symbols, in %s', async (language) => {
    expect(await promised(MSVC, com, { language })).toBe('k_make');
  });

  test('windows.h renames a member as it did in the library', async () => {
    const lines = ['#include <windows.h>', 'class Queue { public: int GetMessage(); };'];
    expect(await promised(MSVC, lines)).toBe('Queue::GetMessageA');
    expect(await promised(MSVC, lines, { defines: ['UNICODE'] })).toBe('Queue::GetMessageW');
  });

  test.each([
    ['winapifamily.h', 'WINAPI_FAMILY == WINAPI_FAMILY_PHONE_APP || defined _WINDOWS_', [], false],
    ['winapifamily.h', 'WINAPI_FAMILY_PARTITION(WINAPI_PARTITION_DESKTOP)', [], true],
    ['winapifamily.h', 'WINAPI_FAMILY_PARTITION(WINAPI_PARTITION_DESKTOP)', ['WINAPI_FAMILY=WINAPI_FAMILY_APP'], false],
    ['windows.h', '_WIN32_WINNT >= _WIN32_WINNT_WIN8 && NTDDI_VERSION >= NTDDI_WIN8', [], true],
    ['windows.h', '_WIN32_WINNT >= _WIN32_WINNT_WIN8 || NTDDI_VERSION >= NTDDI_WIN8', ['_WIN32_WINNT=0x0601'], false],
  ])('after %s, %s with %j is %s', (include, condition, defines, expected) => {
    expect(holds(MSVC, include, condition, defines)).toBe(expected);
  });
});
