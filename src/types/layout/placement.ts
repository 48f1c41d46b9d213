/** Chooses the ABI by which a record is laid out. */
import { itaniumPlacementOf } from './itanium.js';
import { microsoftPlacementOf } from './microsoft.js';
import type { CompleteRecord, Placement, SizedMember } from './record.js';

export function placementOf(record: CompleteRecord): Placement {
  return record.target.abi === 'msvc' ? microsoftPlacementOf(record) : itaniumPlacementOf.clang(record);
}

/** Whether GCC and Clang lay it out differently, on a target that has both. Headers do not say which one is used. */
export function isDisputed(record: CompleteRecord): boolean {
  const { abi, format } = record.target;
  if (abi === 'msvc' || abi === 'apple' || format === 'wasm') return false;
  if (record.members.some(lendsPadding)) return true;
  const [gcc, clang] = Object.values(itaniumPlacementOf).map((place) => {
    const { size, align, bitOffsets, baseOffsets, virtualBaseOffsets } = place(record);
    const named = bitOffsets.filter((_, index) => record.members[index]!.bitWidth !== 0);
    return [size, align, ...named, ...baseOffsets.values(), ...virtualBaseOffsets.values()].join();
  });
  return gcc !== clang;
}

/** How much of such a member GCC lets others overlap depends on its version, on virtual bases and on `ms_struct`. */
function lendsPadding({ mayOverlap, record }: SizedMember): boolean {
  if (!mayOverlap || !record || record.isEmpty) return false;
  if (record.target.os === 'windows' && record.members.at(-1)?.bitWidth !== undefined) return true;
  return Object.values(itaniumPlacementOf).some((place) => place(record).dataSize < place(record).size);
}
