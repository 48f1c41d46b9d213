/** A single-file library is a header that holds its own definitions, behind a macro that one source file defines. */
import type { Condition } from '../../model/declaration.js';
import type { Cause } from '../../model/match.js';
import { macrosIn } from '../../model/source-text.js';
import type { CauseFinder } from './wanted.js';

/** Widespread ones, whose prefixes no other library has. */
const MACROS: [names: RegExp, macro: string][] = [
  [/^stbi_(?:write_|flip_vertically_on_write)/, 'STB_IMAGE_WRITE_IMPLEMENTATION'],
  [/^stbi_/, 'STB_IMAGE_IMPLEMENTATION'],
  [/^stbir_/, 'STB_IMAGE_RESIZE_IMPLEMENTATION'],
  [/^stbtt_/, 'STB_TRUETYPE_IMPLEMENTATION'],
  [/^stbrp_/, 'STB_RECT_PACK_IMPLEMENTATION'],
  [/^stbds_/, 'STB_DS_IMPLEMENTATION'],
  [/^cgltf_(?!write)/, 'CGLTF_IMPLEMENTATION'],
  [/^drwav_/, 'DR_WAV_IMPLEMENTATION'],
  [/^drmp3_/, 'DR_MP3_IMPLEMENTATION'],
  [/^drflac_/, 'DR_FLAC_IMPLEMENTATION'],
  [/^ma_(?:engine|device|decoder|sound)_/, 'MINIAUDIO_IMPLEMENTATION'],
  [/^vma(?:Create|Destroy|Map|Unmap|Allocate|Free)[A-Z]/, 'VMA_IMPLEMENTATION'],
  [/^(?:tinyobj::|_ZNK?7tinyobj)/, 'TINYOBJLOADER_IMPLEMENTATION'],
  [/^(?:tinygltf::|_ZNK?8tinygltf)/, 'TINYGLTF_IMPLEMENTATION'],
];

export function implementationMacroOf(name: string): string | undefined {
  return MACROS.find(([names]) => names.test(name))?.[1];
}

/** The macros in an `#if` that are named like one that turns on definitions: `PIX_IMPLEMENTATION`, `SOKOL_IMPL`. */
export function implementationMacrosIn(condition: Condition): string[] {
  return macrosIn(condition).filter((word) => /(?:^|_)IMPL(?:EMENT(?:ATION)?)?(?:_|$)/.test(word));
}

export const unimplementedHeader: CauseFinder = ({ name, declaration }) => {
  // With the header at hand, the branch that is off shows the macro.
  const macro = !declaration && implementationMacroOf(name);
  return macro ? withoutImplementation(macro) : undefined;
};

export function withoutImplementation(macro: string): Cause {
  return {
    id: 'single-file',
    category: 'hint',
    symbols: [],
    found: `It is from a single-file library, whose header holds the definitions only under ${macro}`,
    help: `Define ${macro} in one source file, before it includes that header.`,
  };
}
