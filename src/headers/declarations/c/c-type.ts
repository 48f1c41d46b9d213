/** C types with one spelling each, so that equal types print alike. */
import { unique } from '../../../model/collections.js';
import type { Target } from '../../../model/target.js';

export type CType =
  | { kind: 'named'; name: string; qualifiers: string[] }
  | { kind: 'pointer'; to: CType; qualifiers: string[] }
  | { kind: 'array'; element: CType; length: string | undefined }
  /** `parameters` is absent for `()`, which says nothing of them. */
  | { kind: 'function'; returns: CType; parameters: CType[] | undefined; isVariadic: boolean };

const INTEGER_WORDS = new Set(['signed', 'unsigned', 'char', 'short', 'int', 'long']);

/** `long unsigned int` becomes `unsigned long`; a name that is no integer type stays. */
export function builtinType(text: string): CType {
  const words = text.replace('__int64', 'long long').trim().split(/\s+/);
  if (!words.every((word) => INTEGER_WORDS.has(word)))
    return { kind: 'named', name: text === 'bool' ? '_Bool' : words.join(' '), qualifiers: [] };

  const size = words.filter((word) => word === 'char' || word === 'short' || word === 'long').join(' ') || 'int';
  const sign = words.includes('unsigned') ? 'unsigned ' : words.includes('signed') && size === 'char' ? 'signed ' : '';
  return { kind: 'named', name: sign + size, qualifiers: [] };
}

export function qualify(type: CType, qualifiers: string[]): CType {
  if (qualifiers.length === 0 || type.kind === 'function') return type;
  if (type.kind === 'array') return { ...type, element: qualify(type.element, qualifiers) };
  return { ...type, qualifiers: unique([...type.qualifiers, ...qualifiers]).sort() };
}

/** A parameter's type as its function's type sees it (C17 6.7.6.3). */
export function decay(type: CType): CType {
  if (type.kind === 'array') return { kind: 'pointer', to: type.element, qualifiers: [] };
  return type.kind === 'function' ? { kind: 'pointer', to: type, qualifiers: [] } : { ...type, qualifiers: [] };
}

/** As in a cast: `int (*)(const char *)`. */
export function printType(type: CType, inner = ''): string {
  const grouped = inner.startsWith('*') ? `(${inner})` : inner;
  switch (type.kind) {
    case 'named':
      return [...type.qualifiers, type.name, inner].join(' ').trimEnd();
    case 'pointer':
      return printType(type.to, `*${[...type.qualifiers, inner].join(' ').trim()}`);
    case 'array':
      return printType(type.element, `${grouped}[${type.length ?? ''}]`);
    case 'function': {
      const parameters = type.parameters?.map((parameter) => printType(parameter));
      const list = parameters ? [...parameters, ...(type.isVariadic ? ['...'] : [])].join(', ') || 'void' : '';
      return printType(type.returns, `${grouped}(${list})`);
    }
  }
}

/** What a parameter adds to the `@N` of a Windows decoration; unknown for a struct, a union or a foreign typedef. */
export function stackBytesOf(type: CType, { bits }: Target): number | undefined {
  const slot = bits / 8;
  if (type.kind !== 'named') return slot;
  if (/^(?:double|(?:unsigned )?long long)$/.test(type.name)) return 8;
  return /^(?:(?:(?:un)?signed )?(?:char|short|int|long)|float|_Bool|enum .*)$/.test(type.name) ? slot : undefined;
}
