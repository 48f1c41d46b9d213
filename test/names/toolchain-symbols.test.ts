import { expect, test } from 'vitest';
import { parseTriple } from '../../src/headers/targets/triple.js';
import { systemLibraryOf } from '../../src/linker/system-symbols.js';
import { isToolchainSymbol, windowsToolchainOf } from '../../src/names/toolchain-symbols.js';

test.each([
  ['avr', '__udivmodhi4 __do_copy_data __tablejump2__ __fixsfsi __floatdisf', '__quasi udivmodhi4'],
  ['i686-pc-windows-msvc', '__alldiv ___report_rangecheckfailure @__security_check_cookie@4', '_alldivide'],
  ['x86_64-pc-windows-msvc', '?_OptionsStorage@?1??__local_stdio_printf_options@@9@9', '?Options@@3HA'],
  ['x86_64-linux-gnu', 'x_cgo_init crosscall2', '_alldiv __security_cookie'],
])('on %s the toolchain adds %s, and not %s', (triple, added, own) => {
  const names = `${added} ${own}`.split(' ');
  expect(names.filter((name) => isToolchainSymbol(name, parseTriple(triple))).join(' ')).toBe(added);
});

test.each([
  ['arm64-apple-macos', '__error __stderrp realpath$DARWIN_EXTSN objc_msgSend', '$s1K1fyyF fiprintf'],
  ['arm-none-eabi', 'fiprintf _impure_ptr __errno', 'dtostrf __system_property_get'],
  ['avr', 'dtostrf __iob errno', 'fiprintf'],
  ['aarch64-linux-android', '__errno __sF __system_property_get', 'fiprintf'],
  ['wasm32-unknown-emscripten', 'fiprintf emscripten_sleep invoke_vi', 'invoke_user'],
  ['x86_64-linux-gnu', '__errno_location', '__error fiprintf'],
])('the C library of %s has %s, and not %s', (triple, present, absent) => {
  const names = `${present} ${absent}`.split(' ');
  expect(names.filter((name) => systemLibraryOf(name, parseTriple(triple))?.name === 'c').join(' ')).toBe(present);
});

test("a helper may be only one Windows toolchain's", () => {
  const toolchains = (triple: string) =>
    ['__chkstk', '___chkstk_ms', '__ImageBase'].map((name) => windowsToolchainOf(name, parseTriple(triple)));
  expect(toolchains('x86_64-w64-mingw32')).toEqual(['msvc', 'gnu', undefined]);
  expect(toolchains('x86_64-linux-gnu')).toEqual([undefined, undefined, undefined]);
});
