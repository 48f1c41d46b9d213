/** How C names are spelled for the linker. */
import type { CallingConvention, Declaration } from '../model/declaration.js';
import { symbolPrefix, type Target } from '../model/target.js';

/** What a Windows import library calls the pointer to an imported name. */
export const IMPORT_PREFIX = '__imp_';

/** GCC without native thread-locals (MinGW, older Android) emits a control variable instead. */
export const EMULATED_TLS_PREFIX = '__emutls_v.';

export interface Undecorated {
  name: string;
  convention: CallingConvention;
  argumentBytes?: number;
}

/** The convention that shapes the symbol: x86-64 ignores all but vectorcall, and other targets ignore all. */
export function effectiveConvention(
  { callingConvention = 'cdecl', kind }: Declaration,
  target: Target,
): CallingConvention {
  if (target.format !== 'coff' || kind !== 'function') return 'cdecl';
  return target.arch === 'i386' || (target.arch === 'x86_64' && callingConvention === 'vectorcall')
    ? callingConvention
    : 'cdecl';
}

/** The symbol of a declaration with C linkage. A size of arguments that is not known is written `N`. */
export function symbolOf(declaration: Declaration, target: Target): string {
  if (declaration.asmLabel !== undefined) return declaration.asmLabel;
  const { name, argumentBytes = 'N' } = declaration;
  switch (effectiveConvention(declaration, target)) {
    case 'cdecl':
      return symbolPrefix(target) + name;
    case 'stdcall':
      return `_${name}@${argumentBytes}`;
    case 'fastcall':
      return `@${name}@${argumentBytes}`;
    case 'vectorcall':
      return `${name}@@${argumentBytes}`;
  }
}

/** The source name behind a symbol. Mangled C++ names lose only Mach-O's and Win32's underscore. */
export function undecorate(symbol: string, target: Target): Undecorated {
  const isCoff = target.format === 'coff';
  const bare = isCoff ? withoutImportPrefix(symbol) : symbol;
  const decorated = isCoff ? /^(@?)([^@?]+)@(@?)(\d+)$/.exec(bare) : null;
  if (!decorated) return { name: withoutPrefix(bare, target), convention: 'cdecl' };

  const [, leadingAt, name = '', secondAt, bytes] = decorated;
  const convention = leadingAt ? 'fastcall' : secondAt ? 'vectorcall' : 'stdcall';
  return {
    name: convention === 'stdcall' ? withoutPrefix(name, target) : name,
    convention,
    argumentBytes: Number(bytes),
  };
}

/** The name that `undecorate` gives, without its cost where there is no decoration. */
export function bareNameOf(symbol: string, target: Target): string {
  return target.format !== 'coff' && symbol[0] !== '_' ? symbol : undecorate(symbol, target).name;
}

export function withoutImportPrefix(symbol: string): string {
  return symbol.startsWith(IMPORT_PREFIX) ? symbol.slice(IMPORT_PREFIX.length) : symbol;
}

function withoutPrefix(symbol: string, target: Target): string {
  const name = symbol.startsWith('_') ? symbol.slice(symbolPrefix(target).length) : symbol;
  return name.startsWith(EMULATED_TLS_PREFIX) ? name.slice(EMULATED_TLS_PREFIX.length) : name;
}
