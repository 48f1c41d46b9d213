/** The calls by which each FFI looks names up in a library. */
import type { ts } from '@ts-morph/common';
import type { CallingConvention } from '../model/declaration.js';
import {
  constant,
  type External,
  memberOf,
  propertiesOf,
  type Property,
  sketchOf,
  textOf,
  truthOf,
  type Value,
} from './values.js';

/** One name that a call asks for. */
export interface Request {
  /** Not a constant text if the name cannot be known. */
  name: Value;
  /** An `address` may be that of a function or of data. */
  use: 'call' | 'address';
  isOptional?: boolean;
  callingConvention?: CallingConvention;
}

export interface FfiCall {
  ffi: string;
  /** The call that opens the library, with the path as its first argument; absent if that call was not found. */
  opening?: External['origin'];
  requests: Request[];
}

type Origin = NonNullable<External['origin']>;
type Reader = (callee: External, site: Origin) => FfiCall;

const KOFFI_CONVENTIONS: Record<string, CallingConvention> = { __stdcall: 'stdcall', __fastcall: 'fastcall' };

const READERS: [RegExp, Reader][] = [
  [/^(Deno|@denosaurs\/plug)\.dlopen$/, (_, site) => fromTable('Deno.dlopen', site, denoRequests)],
  [/^bun:ffi\.dlopen$/, (_, site) => fromTable('bun:ffi', site, bunRequests)],
  [
    /^(@[^/]+\/)?ffi(-napi)?\.Library$/,
    (_, site) => fromTable('ffi-napi', site, ({ key }) => [{ name: key, use: 'call' }]),
  ],
  [/^(@[^/]+\/)?ffi(-napi)?\.DynamicLibrary\(\)\.get$/, (callee, site) => addressFrom('ffi-napi', callee, site)],
  [/^koffi\.load\(\)\.symbol$/, (callee, site) => addressFrom('koffi', callee, site)],
  [/^koffi\.load\(\)\.(func|cdecl|stdcall|fastcall|thiscall)$/, koffiFunction],
];

/** The last words of those paths. A call of any other method is not worth following. */
export const FFI_METHODS = new Set([
  'dlopen',
  'Library',
  'get',
  'symbol',
  'func',
  'cdecl',
  'stdcall',
  'fastcall',
  'thiscall',
]);

export function readerOf(callee: External): Reader | undefined {
  return READERS.find(([pattern]) => pattern.test(callee.path))?.[1];
}

function fromTable(ffi: string, site: Origin, requestsOf: (entry: Property) => Request[]): FfiCall {
  return { ffi, opening: site, requests: propertiesOf(site.argument(1)).flatMap(requestsOf) };
}

function addressFrom(ffi: string, { origin }: External, site: Origin): FfiCall {
  return { ffi, opening: origin, requests: site.argument(0).map((name) => ({ name, use: 'address' })) };
}

function fieldOf(definition: Value, name: string): Value[] {
  return memberOf(definition, constant(name, definition.node), definition.node);
}

function denoRequests(entry: Property): Request[] {
  return entry.values().flatMap((definition) => {
    const names = fieldOf(definition, 'name');
    const optional = fieldOf(definition, 'optional');
    const use = fieldOf(definition, 'type').length > 0 ? 'address' : 'call';
    const isOptional = optional.length > 0 && truthOf(optional) !== false;
    return (names.length > 0 ? names : [entry.key]).map((name) => ({ name, use, isOptional }));
  });
}

/** An entry that brings its own `ptr` is not looked up. */
function bunRequests(entry: Property): Request[] {
  const hasPointer = propertiesOf(entry.values()).some(({ key }) => sketchOf(key) === 'ptr');
  return hasPointer ? [] : [{ name: entry.key, use: 'call' }];
}

/** `func(prototype)`, `func(name, result, parameters)` or `func(convention, name, result, parameters)`. */
function koffiFunction({ path, origin }: External, { argument }: Origin): FfiCall {
  const byMethod = KOFFI_CONVENTIONS[`__${path.slice(path.lastIndexOf('.') + 1)}`];
  const isPrototype = argument(1).length === 0;
  const hasConvention = argument(3).length > 0;
  const requests = argument(hasConvention ? 1 : 0).map((value): Request => {
    const words = isPrototype ? wordsBeforeParameters(value) : hasConvention ? argument(0).map(sketchOf) : [];
    const name = isPrototype ? nameIn(words, value.node) : value;
    const callingConvention = words.map((word) => KOFFI_CONVENTIONS[word]).find((known) => typeof known === 'string');
    return { name, use: 'call', callingConvention: callingConvention ?? byMethod };
  });
  return { ffi: 'koffi', opening: origin, requests };
}

/** Koffi has no declarators in brackets, so the name is the last word before the first one. */
function wordsBeforeParameters(prototype: Value): string[] {
  // A sketch marks unknown parts with a star, which here must not be taken for a pointer.
  const text = textOf(prototype) ?? sketchOf(prototype).replaceAll('*', '?');
  return text.slice(0, Math.max(0, text.indexOf('('))).match(/[\w?]+/g) ?? [];
}

function nameIn(words: readonly string[], node: ts.Node): Value {
  const name = words.at(-1);
  return name === undefined || name.includes('?') ? { kind: 'unknown', node } : constant(name, node);
}
