import { readdirSync, readFileSync } from 'node:fs';
import { readDebugInfo } from '../../src/audit/inputs/debug-info.js';
import { filesFrom } from '../../src/audit/inputs/memory.js';
import { loadBinary } from '../../src/binaries/load.js';
import type { DebugOptions } from '../../src/model/debug-info.js';
import { bareNameOf } from '../../src/names/decoration.js';
import { fixture } from '../support/workspace.js';

const folder = fixture('dwarf/built');

export const BUILT: Record<string, Buffer> = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`)]),
);
export const HEADER = readFileSync(fixture('dwarf/k.h'), 'utf8');

/** The debug information of one of these files. */
export async function debugOf(
  path: string,
  binaries: Record<string, Uint8Array | string> = BUILT,
  options: DebugOptions = {},
) {
  const files = filesFrom({ binaries });
  const [library] = loadBinary(files, path);
  const debug = await readDebugInfo(files, [library], options);
  const placed = library.members.flatMap((member) => member.symbols.map((symbol) => ({ symbol, member, library })));
  return {
    isDescribed: debug.described.has(library),
    /** By a part of the symbol's name. */
    definitionOf: (part: string) =>
      debug.definitionOf(placed.find(({ symbol }) => bareNameOf(symbol.name, library.target).includes(part))!),
    problems: () => debug.problems().map(({ cause, reason }) => `${cause}: ${reason}`),
  };
}
