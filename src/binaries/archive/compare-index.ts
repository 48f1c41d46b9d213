import { unique } from '../../model/collections.js';
import type { ArchiveIndex, LinkSymbol } from '../../model/library.js';
import { versionedName } from '../../model/library.js';
import type { ObjectFile } from '../object-file.js';
import type { SymbolIndex } from './symbol-index.js';

/**
 * Compares an index with the members, both by offset; a member that could not be read is `undefined`.
 * Archivers differ over commons, weak aliases and repeated names, so only what they all agree on counts.
 */
export function compareIndex(
  index: SymbolIndex | undefined,
  members: Map<number, ObjectFile | undefined>,
): ArchiveIndex {
  const unlisted: string[] = [];
  const phantom: string[] = [];
  const commons: string[] = [];
  for (const [offset, file] of members) {
    const listed = index?.get(offset) ?? [];
    if (!file || isListedInOrder(file, listed)) continue;
    const listedHere = new Set(listed);
    for (const symbol of file.member.symbols) {
      if (mustBeListed(symbol, file) && !listedHere.has(versionedName(symbol))) unlisted.push(versionedName(symbol));
      if (symbol.state === 'common' && file.target.format === 'mach-o') commons.push(symbol.name);
    }
    for (const name of phantomsOf(file, listed)) phantom.push(name);
  }
  for (const [offset, listed] of index ?? []) if (!members.has(offset)) for (const name of listed) phantom.push(name);

  const misplaced = new Set(phantom);
  const listedAnywhere = new Set(unlisted.length + commons.length > 0 ? [...(index?.values() ?? [])].flat() : []);
  const lacking = unique(unlisted).filter((name) => misplaced.has(name) || !listedAnywhere.has(name));
  const state = lacking.length + misplaced.size === 0 ? 'current' : index ? 'stale' : 'absent';
  const unlistedCommons = index ? unique(commons).filter((name) => !listedAnywhere.has(name)) : [];
  return { state, unlisted: lacking, phantom: [...misplaced], ...(unlistedCommons.length > 0 && { unlistedCommons }) };
}

/** The usual case, which needs no sets. */
function isListedInOrder({ member }: ObjectFile, listed: string[]): boolean {
  let count = 0;
  const { symbols } = member;
  for (let index = 0; index < symbols.length; index++) {
    const { name, state, binding } = symbols[index]!;
    if (state !== 'undefined' && binding !== 'local' && name !== listed[count++]) return false;
  }
  return count === listed.length;
}

function mustBeListed(symbol: LinkSymbol, { target, holdsIr, member }: ObjectFile): boolean {
  if (symbol.state !== 'defined' || symbol.binding === 'local' || symbol.isBookkeeping) return false;
  // The index of a fat LTO object comes from its IR, and the code generator adds helpers that the IR lacks.
  const hasUnlistedWeaks = target.format === 'coff' || (holdsIr && !member.ltoOnly);
  return !hasUnlistedWeaks || (symbol.binding === 'global' && !symbol.isMergeable);
}

function phantomsOf({ member, holdsIr, target }: ObjectFile, listed: string[]): string[] {
  // IR holds inline functions that leave no code, and markers that are no symbols.
  if (holdsIr) return [];
  const mayBeListed = ({ state, binding }: LinkSymbol): boolean =>
    binding !== 'local' && (state !== 'undefined' || (binding === 'weak' && target.format === 'coff'));
  const own = new Set(member.symbols.filter(mayBeListed).map(versionedName));
  return listed.filter((name) => !own.has(name) && !member.alternateNames?.has(name));
}
