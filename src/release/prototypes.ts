/** What a change to a declared type means for the programs that were built on the old one. */
import type { Language } from '../model/declaration.js';
import type { ReleasedSymbol, SymbolChange } from '../model/release.js';
import type { Target } from '../model/target.js';
import type { Type } from '../model/type.js';
import { sizeOf } from '../types/changes/members.js';
import { isVoid } from '../types/compare-abi.js';
import { compare, compareTypes, type Mode } from '../types/compare.js';
import { familiarType } from '../types/familiar.js';
import { definitionOf, integerBitsOf } from '../types/layout/extent.js';
import { unqualified } from '../types/parts.js';
import { spellCType } from '../types/spell.js';

export interface PrototypeContext {
  target: Target;
  language: Language;
  /** That of a `TypeComparer`, which notes the types that a prototype leads to. */
  mode: Mode;
}

type Prototype = Pick<ReleasedSymbol, 'type' | 'prototype' | 'isStaticMember' | 'isPartlyKnown'>;

const DOUBTS = {
  alike: 'Values are passed as before, but may not mean the same.',
  unknown: 'That does no harm if the types are laid out alike, which their names do not show.',
  different: undefined,
};

export function typeChange(
  old: Prototype,
  next: Prototype,
  { target, mode }: PrototypeContext,
): SymbolChange | undefined {
  if (!old.type || !next.type) return undefined;
  const isDifferent = compare(old.type, next.type, mode).likeness === 'different';
  if (old.isPartlyKnown || next.isPartlyKnown) return undefined;
  if (old.prototype === next.prototype) return isDifferent ? resizedValue(old.type, next.type, target) : undefined;
  const text = `changed type from ${old.prototype} to ${next.prototype}`;
  const change = { text, group: 'changed type', isListedSingly: true, step: 'major' } as const;
  // Only a member that is not static is passed its object.
  if (old.isStaticMember !== next.isStaticMember) return { ...change, severity: 'error' };
  if (compareTypes(old.type, next.type) === 'same') return undefined;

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

/** A C++ symbol spells out its parameters, and compilers write the names of templates each in their own way. */
export function debugTypeChange(old: Type, next: Type, context: PrototypeContext): SymbolChange | undefined {
  const [before, after] = [old, next].map((type) => ({ type, prototype: spellCType(type) }));
  const change = typeChange(before!, after!, context);
  if (!change || context.language === 'c') return change;
  const [oldResult, nextResult] = [old, next].map((type) => (type.kind === 'function' ? type.signature.returns : type));
  const isProven = oldResult && nextResult && compare(oldResult, nextResult, context.mode).likeness === 'different';
  return isProven ? change : undefined;
}

/** Another library's type, which no finding of its own reports, is passed or stored by value and changed its size. */
function resizedValue(old: Type, next: Type, target: Target): SymbolChange | undefined {
  const [before, after] = [old, next]
    .map(unqualified)
    .map((type) =>
      type.kind === 'function' ? [...type.signature.parameters, type.signature.returns ?? []].flat() : [type],
    );
  for (const [index, type] of before!.entries()) {
    const [from, to] = [type, after![index] ?? type].map((each) => definitionOf(each) && sizeOf(each, target));
    if (from === undefined || to === undefined || from === to) continue;
    const text = `has a ${familiarType(type)} by value, which changed from ${from} to ${to} bytes`;
    return {
      text,
      group: `have a ${familiarType(type)} by value, which changed in size`,
      severity: 'error',
      step: 'major',
    };
  }
  return undefined;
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
