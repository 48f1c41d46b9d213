import { InputError } from '../../model/errors.js';
import type { ObjectFormat, OperatingSystem, Target } from '../../model/target.js';

type Processor = Pick<Target, 'arch' | 'bits' | 'endian'>;

/** How triples spell each architecture, with its pointer width and usual byte order. */
const ARCHITECTURES: [spellings: RegExp, arch: string, bits: Target['bits'], endian: Target['endian']][] = [
  [/^(x86_64h?|amd64|x64)$/, 'x86_64', 64, 'little'],
  [/^(i[3-6]86|x86|ia32)$/, 'i386', 32, 'little'],
  [/^(arm64_32|aarch64_32)$/, 'aarch64', 32, 'little'],
  [/^(aarch64(_be)?|arm64(e|ec)?)$/, 'aarch64', 64, 'little'],
  [/^(arm|thumb)(eb|el|hf)?(v\d[\w.]*)?$/, 'arm', 32, 'little'],
  [/^(powerpc|ppc)64(le|el)?$/, 'powerpc64', 64, 'big'],
  [/^(powerpc|ppc)(le)?$/, 'powerpc', 32, 'big'],
  [/^(s390x|systemz)$/, 's390x', 64, 'big'],
  [/^s390$/, 's390', 32, 'big'],
  [/^mips(64|isa64r6)(el)?$/, 'mips64', 64, 'big'],
  [/^mips(isa32r6)?(el)?$/, 'mips', 32, 'big'],
  [/^riscv64\w*$/, 'riscv64', 64, 'little'],
  [/^riscv32\w*$/, 'riscv32', 32, 'little'],
  [/^(sparc64|sparcv9)$/, 'sparc64', 64, 'big'],
  [/^sparc$/, 'sparc', 32, 'big'],
  [/^loong(arch)?64$/, 'loongarch64', 64, 'little'],
  [/^m68k$/, 'm68k', 32, 'big'],
  [/^alpha$/, 'alpha', 64, 'little'],
  [/^hppa$/, 'hppa', 32, 'big'],
  [/^ia64$/, 'ia64', 64, 'little'],
  [/^sh4?$/, 'sh', 32, 'little'],
  [/^xtensa$/, 'xtensa', 32, 'little'],
  [/^avr$/, 'avr', 16, 'little'],
  [/^msp430$/, 'msp430', 16, 'little'],
  [/^wasm32$/, 'wasm32', 32, 'little'],
  [/^wasm64$/, 'wasm64', 64, 'little'],
];

/** The first that matches any later part of the triple decides. */
const SYSTEMS: [spellings: RegExp, os: OperatingSystem][] = [
  [/^android/, 'android'],
  [/^linux/, 'linux'],
  [/^freebsd/, 'freebsd'],
  [/^netbsd/, 'netbsd'],
  [/^openbsd/, 'openbsd'],
  [/^(solaris|illumos|sunos)/, 'solaris'],
  [/^(macos|darwin)/, 'macos'],
  [/^ios/, 'ios'],
  [/^tvos/, 'tvos'],
  [/^watchos/, 'watchos'],
  [/^(xros|visionos)/, 'visionos'],
  [/^(windows|win32|mingw|msvc)/, 'windows'],
  [/^wasi/, 'wasi'],
  [/^emscripten/, 'emscripten'],
];
const NO_SYSTEM = /^(none|unknown|pc|elf|eabi(hf)?)$/;

/** Reads a target triple as GCC, Clang or Rust spell it. */
export function parseTriple(text: string): Target {
  const target = targetNamed(text);
  if (target) return target;
  const unknown = parseProcessor(text.toLowerCase().split('-')[0]!) ? 'system' : 'architecture';
  throw new InputError(
    `--target ${text}: unknown ${unknown}; ` +
      'a triple looks like x86_64-linux-gnu, arm64-apple-macos, x86_64-pc-windows-msvc or arm-none-eabi',
  );
}

/** The target that a text names, if it is a triple. */
export function targetNamed(text: string): Target | undefined {
  const [first = '', ...rest] = text.toLowerCase().split('-');
  const processor = parseProcessor(first);
  if (!processor) return undefined;
  const os = SYSTEMS.find(([spellings]) => rest.some((part) => spellings.test(part)))?.[1] ?? 'none';
  if (os === 'none' && !NO_SYSTEM.test(rest.at(-1) ?? 'none')) return undefined;
  const bits = rest.some((part) => /(x32|ilp32|abin32)$/.test(part)) ? 32 : processor.bits;
  const abi = abiOf(os, rest.join('-'));
  const target: Target = { ...processor, bits, os, abi, format: formatOf(processor.arch, os, abi) };
  const environment = rest.at(-1);
  return environment === 'simulator' || environment === 'macabi' ? { ...target, environment } : target;
}

function parseProcessor(spelling: string): Processor | undefined {
  const found = ARCHITECTURES.find(([spellings]) => spellings.test(spelling));
  if (!found) return undefined;
  const [, arch, bits, usual] = found;
  return { arch, bits, endian: /_be$|eb/.test(spelling) ? 'big' : /(le|el)$/.test(spelling) ? 'little' : usual };
}

function abiOf(os: OperatingSystem, environment: string): Target['abi'] {
  if (/^(mac|i|tv|watch|vision)os$/.test(os)) return 'apple';
  if (os === 'windows') return /mingw|gnu/.test(environment) ? 'gnu' : 'msvc';
  if (os === 'none' || os === 'wasi' || os === 'emscripten') return 'none';
  return environment.includes('musl') ? 'musl' : 'gnu';
}

function formatOf(arch: string, os: OperatingSystem, abi: Target['abi']): ObjectFormat {
  if (arch.startsWith('wasm')) return 'wasm';
  return abi === 'apple' ? 'mach-o' : os === 'windows' ? 'coff' : 'elf';
}

/** The platform that this process runs on. */
export function hostTarget(): Target {
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const system = SYSTEMS.some(([spellings]) => spellings.test(process.platform)) ? process.platform : 'none';
  return { ...parseTriple(`${process.arch}-${system}`), endian: isLittleEndian ? 'little' : 'big' };
}
