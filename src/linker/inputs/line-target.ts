/** The first input gives a link's processor. Of the system and the toolchain, the command knows better. */
import { appleArchOf } from '../../binaries/architectures.js';
import { appleTarget, platformNamed } from '../../binaries/macho/target.js';
import type { OperatingSystem, SystemVariant, Target } from '../../model/target.js';
import type { LinkLine } from '../line/link-line.js';

const ELF_SYSTEMS: [triples: RegExp, os: OperatingSystem][] = [
  [/android/, 'android'],
  [/linux/, 'linux'],
  [/-(?:none|elf|eabi)/, 'none'],
];

export function targetOfLine(line: LinkLine, first: Target): Target {
  const { triple = '', driver } = line;
  if (first.format === 'coff') {
    const isMingw = /mingw|gnu/.test(triple) || driver?.family === 'gcc';
    return { ...first, abi: isMingw ? 'gnu' : /msvc/.test(triple) ? 'msvc' : first.abi };
  }
  if (first.format === 'wasm') return /emscripten/.test(triple) ? { ...first, os: 'emscripten' } : first;
  const os = first.format === 'elf' ? ELF_SYSTEMS.find(([triples]) => triples.test(triple))?.[1] : undefined;
  return os === undefined || os === first.os ? first : { ...first, os, abi: os === 'linux' ? 'gnu' : 'none' };
}

/** The Apple system that the line asks for. A `darwin` triple leaves it to other flags, and so to the inputs. */
export function appleSystemOf({ appleSystem, triple = '' }: LinkLine, target: Target): SystemVariant | undefined {
  const named = appleSystem ?? platformNamed(/-apple-(?!darwin)(.*)/.exec(triple)?.[1] ?? '');
  return named && target.format === 'mach-o' ? appleTarget(appleArchOf(target), named) : undefined;
}
