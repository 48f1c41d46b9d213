/** What a change to a declared type means for the programs that were built on the old one. */
import { lazy } from '../model/collections.js';
import type { ReadLibrary, ReleasedSymbol, SymbolChange } from '../model/release.js';
import type { Target } from '../model/target.js';
import type { Type } from '../model/type.js';
import { decodeSymbol } from '../names/identity.js';
import { type AbiOptions, byAbi, isVoid } from '../types/compare-abi.js';
import { compare, compareTypes, type Mode } from '../types/compare.js';
import { integerBitsOf } from '../types/layout/extent.js';
import { someType, unqualified } from '../types/parts.js';
import { spellType } from '../types/spell.js';

const DOUBTS = {
  alike: 'Values are passed as before, but may not mean the same.',
  unknown: 'That does no harm if the types are laid out alike, which their names do not show.',
  different: undefined,
};

export function typeChange(
  old: ReleasedSymbol,
  next: ReleasedSymbol,
  { target, isRenamed }: Omit<AbiOptions, 'language'>,
): SymbolChange | undefined {
  if (!old.type || !next.type || old.prototype === next.prototype) return undefined;
  const text = `changed type from ${old.prototype} to ${next.prototype}`;
  const change = { text, group: 'changed type', isListedSingly: true, step: 'major' } as const;
  // Only a member that is not static is passed its object.
  if (old.isStaticMember !== next.isStaticMember) return { ...change, severity: 'error' };
  if (compareTypes(old.type, next.type) === 'same') return undefined;

  const mode = byAbi({ target, isRenamed, language: decodeSymbol(old.symbol, target) ? 'c++' : 'c' });
  const [before, after] = [unqualified(old.type), unqualified(next.type)];
  const withResult = withGainedResult(before, after, target);
  const { likeness, path } = compare(withResult ?? old.type, next.type, mode);
  if (likeness === 'same' && !withResult) {
    const group = 'changed type, to no effect on compiled programs';
    return { text, group, severity: 'note', step: 'patch', consequence: 'Compiled programs are not affected.' };
  }
  const doubt = likeness === 'same' ? 'Compiled programs ignore the new result.' : DOUBTS[likeness];
  return {
    ...change,
    severity: doubt ? 'warning' : 'error',
    step: acceptsOldCalls(withResult ?? before, after, mode) ? 'minor' : 'major',
    consequence: doubt ?? (path[0]?.startsWith('parameter') ? `The difference is in ${path[0]}.` : undefined),
  };
}

/**
 * The old function with the new result, if it had none and old callers can ignore this one. They cannot ignore a struct,
 * which takes a hidden parameter, a number on the x87 stack, or anything in WebAssembly, which checks signatures.
 */
function withGainedResult(old: Type, next: Type, target: Target): Type | undefined {
  if (old.kind !== 'function' || next.kind !== 'function' || target.format === 'wasm') return undefined;
  if (!old.signature.returns || !isVoid(old.signature.returns) || !next.signature.returns) return undefined;
  const returns = unqualified(next.signature.returns);
  const isFloat = returns.kind === 'builtin' && ['float', 'double'].includes(returns.name) && target.arch !== 'i386';
  const isInteger = (integerBitsOf(returns, target) ?? Infinity) <= 64;
  const isInRegister = isFloat || isInteger || returns.kind === 'pointer' || returns.kind === 'reference';
  return isInRegister ? { kind: 'function', signature: { ...old.signature, returns } } : undefined;
}

/** Whether old calls still compile and pass the same bits: a parameter became another integer of its width, or `void *`. */
function acceptsOldCalls(old: Type, next: Type, mode: Mode): boolean {
  if (old.kind !== 'function' || next.kind !== 'function') return false;
  const parameters = old.signature.parameters.map((before, index) => {
    const after = unqualified(next.signature.parameters[index] ?? before);
    const converts = after.kind !== 'pointer' || isVoid(after.to);
    return converts && compare(before, after, mode).likeness === 'alike' ? after : before;
  });
  return compare({ kind: 'function', signature: { ...old.signature, parameters } }, next, mode).likeness === 'same';
}

/**
 * A type was renamed if each name occurs in one release only, and one typedef leads to both. A snapshot has no typedefs,
 * so against one, any typedef on the other side will do.
 */
export function renameTest(old: ReadLibrary, next: ReadLibrary): AbiOptions['isRenamed'] {
  const sides = lazy(() => [typedefsByType(old), typedefsByType(next)] as const);
  return (oldType, nextType) => {
    const [before, after] = sides();
    const [oldName, nextName] = [spellType(oldType), spellType(nextType)];
    if (after.has(oldName) || before.has(nextName)) return false;
    const [oldTypedefs, nextTypedefs] = [before.get(oldName) ?? [], after.get(nextName) ?? []];
    if (old.isSnapshot || next.isSnapshot) return oldTypedefs.length + nextTypedefs.length > 0;
    return oldTypedefs.some((name) => nextTypedefs.includes(name));
  };
}

/** Each named type in a library's prototypes, with the typedefs for it or for a pointer to it. */
function typedefsByType({ symbols }: ReadLibrary): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const record = (part: Type): boolean => {
    let core = unqualified(part);
    if (core.kind === 'pointer') core = unqualified(core.to);
    if (core.kind !== 'named') return false;
    const typedefs = found.get(spellType(core)) ?? [];
    found.set(
      spellType(core),
      part.kind === 'typedef' && !typedefs.includes(part.name) ? [...typedefs, part.name] : typedefs,
    );
    return false;
  };
  for (const { type } of symbols) if (type) someType(type, record);
  return found;
}
