import type { Declaration, HeaderSet } from '../../model/declaration.js';
import type { Type } from '../../model/type.js';
import { spellPath } from '../../types/spell.js';

export function declaredTypeOf(declaration: Declaration, headers: HeaderSet, depth?: 'complete'): Type | undefined {
  const { signature, type } = declaration.cpp ?? {};
  return signature ? { kind: 'function', signature } : (type ?? headers.typeOf?.(declaration, depth));
}

/** The class that `this` points to. */
export function ownerNameOf({ cpp }: Declaration): string | undefined {
  return cpp?.memberKind === 'plain' || cpp?.memberKind === 'virtual' ? spellPath(cpp.path.slice(0, -1)) : undefined;
}
