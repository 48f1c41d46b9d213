/** Builds Type records in few words. A string is a builtin type. */
import type { FunctionSignature, NamePart, Type } from '../../src/model/type.js';
import { arrayOf, qualify } from '../../src/types/parts.js';

export type Given = Type | string;

export const typeOf = (type: Given): Type => (typeof type === 'string' ? { kind: 'builtin', name: type } : type);
export const pointer = (to: Given): Type => ({ kind: 'pointer', to: typeOf(to) });
export const reference = (to: Given): Type => ({ kind: 'reference', to: typeOf(to) });
export const rvalue = (to: Given): Type => ({ kind: 'rvalue-reference', to: typeOf(to) });
export const member = (owner: Type, to: Given): Type => ({ kind: 'member-pointer', owner, to: typeOf(to) });
export const constant = (type: Given) => qualify(typeOf(type), true, false);
export const volatile = (type: Given) => qualify(typeOf(type), false, true);
export const atomic = (type: Given) => qualify(typeOf(type), false, false, true);
export const array = (element: Given, bound?: number | string) => arrayOf(typeOf(element), bound?.toString());
export const typedef = (name: string, type: Given): Type => ({ kind: 'typedef', name, type: typeOf(type) });
export const value = (text: string): Type => ({ kind: 'value', text });
export const unknown: Type = { kind: 'unknown', text: 'decltype(x)' };

/** The template arguments go to the last part. */
export function pathOf(name: string, ...given: Given[]): NamePart[] {
  const path: NamePart[] = name.split('::').map((part) => ({ name: part }));
  if (given.length > 0) path.at(-1)!.templateArguments = given.map(typeOf);
  return path;
}

export const named = (name: string, ...given: Given[]): Type => ({ kind: 'named', path: pathOf(name, ...given) });
export const tagged = (tag: 'struct' | 'union' | 'enum', name: string): Type => ({
  kind: 'named',
  tag,
  path: pathOf(name),
});
export const struct = (name: string) => tagged('struct', name);
export const unresolved = (name: string, ...given: Given[]): Type => ({
  kind: 'named',
  path: pathOf(name, ...given),
  isUnresolved: true,
});

export function signature(parameters: Given[], more: Partial<FunctionSignature> = {}): FunctionSignature {
  return {
    parameters: parameters.map(typeOf),
    isVariadic: false,
    isConst: false,
    isVolatile: false,
    refQualifier: '',
    ...more,
  };
}

export function fn(returns: Given, parameters: Given[] = [], more: Partial<FunctionSignature> = {}): Type {
  return { kind: 'function', signature: signature(parameters, { returns: typeOf(returns), ...more }) };
}
