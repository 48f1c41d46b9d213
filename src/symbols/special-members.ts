/** The C++ functions that a compiler may emit without anyone having written a definition. */
import type { DecodedName } from '../model/decoded-name.js';
import { isDynamic } from '../model/library.js';
import { unqualified } from '../types/parts.js';
import { spellPath, spellType } from '../types/spell.js';
import type { DecodedSymbol } from './decoded-symbols.js';

type Member = Pick<DecodedName, 'path' | 'signature'>;

/** An inline function's copy, or a member that the compiler may write by itself and a DLL then exports. */
export function isCompilersCopy({ decoded, symbols }: DecodedSymbol): boolean {
  const { symbol, library } = symbols[0]!;
  if (symbol.isMergeable || symbol.binding === 'weak' || symbol.binding === 'unique') return true;
  return library.target.format === 'coff' && isDynamic(library) && isCopyOrMove(decoded);
}

export function isConstructor({ path }: Member): boolean {
  return path.at(-1)!.name === path.at(-2)?.name;
}

/** A copy or move constructor or assignment. */
export function isCopyOrMove(member: Member): boolean {
  const { path, signature } = member;
  const [parameter, second] = signature?.parameters ?? [];
  if (!parameter || second || (path.at(-1)!.name !== 'operator=' && !isConstructor(member))) return false;
  const source = unqualified('to' in parameter && parameter.kind !== 'pointer' ? parameter.to : parameter);
  return spellType(source) === spellPath(path.slice(0, -1));
}

/** One of the members that a class has even if it declares none. */
export function isSpecialMember(member: Member): boolean {
  const isDefaultConstructor = isConstructor(member) && member.signature?.parameters.length === 0;
  return isDefaultConstructor || member.path.at(-1)!.name.startsWith('~') || isCopyOrMove(member);
}

/** A constructor, a destructor, or a class's `operator new` or `operator delete`. */
export function governsLifetime(member: Member): boolean {
  return isConstructor(member) || /^(~|operator (new|delete))/.test(member.path.at(-1)!.name);
}
