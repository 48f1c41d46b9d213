/** What an expression may stand for, as far as that can be told without running it. */
import type { ts } from '@ts-morph/common';
import { groupBy } from '../model/collections.js';
import type { Call } from './references.js';

/** A template or sum whose possible texts could hold more than this in all counts as unknown. */
const MAX_JOINED_CHARACTERS = 4_000_000;

/** `node` is where the value is written, which is where a finding about it points. */
export type Value =
  | { kind: 'constant'; value: string | number | boolean; node: ts.Node }
  | { kind: 'object'; properties: Property[]; node: ts.Node }
  | { kind: 'array'; elements: Value[][]; node: ts.Node }
  | { kind: 'function'; node: ts.FunctionLikeDeclaration }
  | External
  /** `sketch` is a text whose unknown parts are `*`. */
  | { kind: 'unknown'; node: ts.Node; sketch?: string };

/** Something from a package or the runtime, by its access path: `koffi.load`, `koffi.load().func`. */
export interface External {
  kind: 'external';
  path: string;
  node: ts.Node;
  /** The last call on that path, with its arguments. */
  origin?: { call: Call; argument(index: number): Value[] };
}

export interface Property {
  key: Value;
  values(): Value[];
}

export function unknown(node: ts.Node): Value[] {
  return [{ kind: 'unknown', node }];
}

export function constant(value: string | number | boolean, node: ts.Node): Value {
  return { kind: 'constant', value, node };
}

export function textOf(value: Value): string | undefined {
  return value.kind === 'constant' && typeof value.value === 'string' ? value.value : undefined;
}

export function sketchOf(value: Value): string {
  return value.kind === 'constant' ? String(value.value) : (value.kind === 'unknown' && value.sketch) || '*';
}

/** True or false if all the values agree. */
export function truthOf(values: readonly Value[]): boolean | undefined {
  const truths = new Set(values.map((value) => (value.kind === 'constant' ? Boolean(value.value) : undefined)));
  return truths.size === 1 ? [...truths][0] : undefined;
}

/** What spreading the values into an object gives it. */
export function propertiesOf(values: readonly Value[]): Property[] {
  return values.flatMap((value) => {
    if (value.kind === 'object') return value.properties;
    return value.kind === 'constant'
      ? []
      : { key: { kind: 'unknown', node: value.node }, values: () => unknown(value.node) };
  });
}

/** What a loop over the values sees, one entry for each turn. */
export function elementsOf(values: readonly Value[]): Value[][] {
  return values.flatMap((value) => (value.kind === 'array' ? value.elements : [unknown(value.node)]));
}

/** The values of `owner[key]`; none, if it is known to lack that member. */
export function memberOf(owner: Value, key: Value, node: ts.Node): Value[] {
  if (key.kind !== 'constant') return unknown(node);
  const name = String(key.value);
  if (owner.kind === 'external') return [{ ...owner, path: externalPath(owner.path, name), node }];
  if (owner.kind === 'array') return owner.elements[Number(name)] ?? unknown(node);
  if (owner.kind !== 'object') return unknown(node);
  const byName = indexOf(owner.properties);
  return byName.get(name)?.flatMap((property) => property.values()) ?? (byName.has(undefined) ? unknown(node) : []);
}

const indexes = new WeakMap<Property[], Map<string | undefined, Property[]>>();

/** Properties by name; those whose names are not known come under `undefined`. */
function indexOf(properties: Property[]): Map<string | undefined, Property[]> {
  if (!indexes.has(properties))
    indexes.set(
      properties,
      groupBy(properties, ({ key }) => (key.kind === 'constant' ? String(key.value) : undefined)),
    );
  return indexes.get(properties)!;
}

function externalPath(owner: string, name: string): string {
  if (owner === 'globalThis') return name;
  return name === 'default' ? owner : `${owner}.${name}`;
}

/** Every text that the parts can join into. It stands where its one part of several values does, if there is one. */
export function joined(parts: readonly Value[][], node: ts.Node): Value[] {
  const count = parts.reduce((product, part) => product * Math.max(1, part.length), 1);
  const longest = (part: Value[]): number => part.reduce((most, value) => Math.max(most, sketchOf(value).length), 1);
  if (count * parts.reduce((sum, part) => sum + longest(part), 0) > MAX_JOINED_CHARACTERS) return unknown(node);
  let texts = [{ text: '', isKnown: true, node }];
  for (const part of parts) {
    texts = texts.flatMap((start) =>
      (part.length > 0 ? part : unknown(node)).map((value) => ({
        text: start.text + sketchOf(value),
        isKnown: start.isKnown && value.kind === 'constant',
        node: part.length > 1 ? value.node : start.node,
      })),
    );
  }
  return texts.map(({ text, isKnown, node }) =>
    isKnown ? constant(text, node) : { kind: 'unknown', node, sketch: text },
  );
}
