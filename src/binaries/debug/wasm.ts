import type { Region } from '../region.js';
import { Sections } from '../wasm/sections.js';
import type { Container } from './container.js';

/** An object's DWARF already holds its offsets. Its symbols have no addresses, so they are found by name. */
export function openWasm(region: Region): Container {
  const sections = new Sections(region);
  return {
    region,
    sections(name) {
      const bytes = sections.open(`..${name}`)?.bytes;
      return bytes ? [{ index: 0, size: bytes.length, content: () => bytes }] : [];
    },
    addressOf: () => undefined,
    id: () => undefined,
  };
}
