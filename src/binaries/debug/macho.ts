import { readCommands } from '../macho/commands.js';
import { readHeader } from '../macho/header.js';
import type { Region } from '../region.js';
import type { Container } from './container.js';

const NAME_WIDTH = 16;

/** Nothing needs relocating: an object's sections have addresses, and its DWARF already holds them. */
export function openMachO(region: Region): Container {
  const { sections, uuid } = readCommands(region, readHeader(region));
  return {
    region,
    sections: (wanted) =>
      sections
        .filter(({ name }) => name === `__${wanted}`.slice(0, NAME_WIDTH))
        .map(({ name, offset, size }, index) => ({
          index,
          size,
          content: () => region.read(offset, size, `the section ${name}`),
        })),
    addressOf: ({ value, state }) => (state === 'common' ? undefined : Number(value)),
    id: () => uuid,
  };
}
