import type { LinkSymbol } from '../model/library.js';
import type { ReadOptions } from './options.js';

/** A plain global symbol for a reader to fill in. Giving all symbols one shape keeps loops over them fast. */
export function newSymbol(name: string, state: LinkSymbol['state'], letter: string): LinkSymbol {
  return {
    name,
    state,
    binding: 'global',
    kind: 'unknown',
    visibility: 'default',
    isMergeable: false,
    size: 0,
    value: 0,
    letter,
    isBookkeeping: false,
  };
}

export function withoutSkipped(symbols: LinkSymbol[], options: ReadOptions): LinkSymbol[] {
  return symbols.filter((symbol) => !isSkipped(symbol, options));
}

export function isSkipped(symbol: LinkSymbol, options: ReadOptions): boolean {
  if (symbol.binding === 'local') {
    const { skipLocals, nmTable } = options;
    return !!skipLocals || nmTable === 'dynamic' || (!!symbol.isBookkeeping && !nmTable);
  }
  if (symbol.state === 'undefined') return !!options.skipReferences;
  return symbol.isMergeable && !!options.skipMergeable;
}

/** Linked files and Mach-O objects have no groups. There, a weak C++ definition is an inline or template copy. */
export function isCppName(name: string): boolean {
  return name.startsWith('_Z') || name.startsWith('__Z');
}

/** Without native TLS, a thread-local `x` is the control block `__emutls_v.x` and the initial value `__emutls_t.x`. */
export function markEmulatedTls(symbol: LinkSymbol): void {
  const { name } = symbol;
  if (name.charCodeAt(1) !== 0x5f) return;
  const role = /^_?__emutls_([vt])[.$]/.exec(name)?.[1];
  if (role === 'v') symbol.kind = 'tls';
  else if (role === 't') symbol.isBookkeeping = true;
}
