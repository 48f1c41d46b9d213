/** Calling conventions, which on most targets leave no mark on a symbol. */
import type { Declaration } from '../model/declaration.js';
import type { ReleasedSymbol, SymbolChange } from '../model/release.js';
import type { Target } from '../model/target.js';

/** Those that compilers heed on each architecture, other than its default. */
const HEEDED: Record<string, RegExp> = {
  i386: /^(stdcall|fastcall|thiscall|vectorcall|regcall|sseregparm|regparm\([1-3]\))$/,
  x86_64: /^(ms_abi|sysv_abi|vectorcall|regcall|preserve_(most|all|none)|swiftcall)$/,
  aarch64: /^(aarch64_(vector|sve)_pcs|preserve_(most|all|none)|swiftcall)$/,
};

/** Nothing for the target's default, whether or not the declaration spells it out. */
export function conventionOf(
  { kind, callingConvention, abiAttributes = [], cpp }: Declaration,
  { arch, os }: Target,
): string | undefined {
  const isWindowsMethod = os === 'windows' && cpp?.memberKind !== undefined;
  const usual = arch === 'i386' ? isWindowsMethod && 'thiscall' : os === 'windows' ? 'ms_abi' : 'sysv_abi';
  const heeded = [callingConvention ?? '', ...abiAttributes].filter(
    (each) => each !== usual && HEEDED[arch]?.test(each),
  );
  return (kind === 'function' && [...new Set(heeded)].sort().join(' ')) || undefined;
}

export function conventionChange(old: ReleasedSymbol, next: ReleasedSymbol): SymbolChange | undefined {
  if (!old.type || !next.type || old.convention === next.convention) return undefined;
  return {
    text: `changed its calling convention from ${old.convention ?? 'the default'} to ${next.convention ?? 'the default'}`,
    group: 'changed their calling convention',
    severity: 'error',
    step: 'major',
    consequence: 'Old callers use other registers than it does.',
  };
}
