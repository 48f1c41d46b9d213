/** The build attributes of 32-bit ARM, as "Addenda to, and Errata in, the ABI for the Arm Architecture" lays them out. */
import { unlessRefused } from '../../model/errors.js';
import { Cursor } from '../cursor.js';
import type { Sections } from './sections.js';

const SHT_ARM_ATTRIBUTES = 0x70000003;

const TAG_FILE = 1;
const TAG_CPU_RAW_NAME = 4;
const TAG_CPU_NAME = 5;
const TAG_CPU_ARCH_PROFILE = 7;
const TAG_ABI_ENUM_SIZE = 26;
const TAG_COMPATIBILITY = 32;

const SMALLEST_ENUMS = 1;

/** Linux and Android run on no M-profile processor, and their ABI gives every enum 32 bits. */
export function isForBareMetalArm(sections: Sections): boolean {
  // Attributes that cannot be read tell nothing, and take nothing from the symbols.
  const attributes = unlessRefused(() => numericAttributes(sections));
  const profile = String.fromCharCode(attributes?.get(TAG_CPU_ARCH_PROFILE) ?? 0);
  return profile === 'M' || attributes?.get(TAG_ABI_ENUM_SIZE) === SMALLEST_ENUMS;
}

/** The section is `A`, a length, the vendor `aeabi`, Tag_File, another length, and then tags with their values. */
function numericAttributes(sections: Sections): Map<number, number> {
  const attributes = new Map<number, number>();
  const index = sections.find(SHT_ARM_ATTRIBUTES);
  const bytes = index === undefined ? undefined : sections.content(index, 'the ARM attributes');
  if (!bytes?.startsWith('aeabi\0', 5) || bytes.u8(11) !== TAG_FILE) return attributes;

  const cursor = new Cursor(bytes.slice(11, bytes.u32(12)), 5);
  while (!cursor.isAtEnd) {
    const tag = cursor.uleb();
    const isText = tag === TAG_CPU_RAW_NAME || tag === TAG_CPU_NAME || (tag > TAG_COMPATIBILITY && tag % 2 === 1);
    if (!isText) attributes.set(tag, cursor.uleb());
    if (isText || tag === TAG_COMPATIBILITY) cursor.cString();
  }
  return attributes;
}
