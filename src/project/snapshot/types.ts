/** The types in a snapshot: a line for each, and one for each of its members. */
import type { StoredMember, StoredType } from '../../model/stored-types.js';
import type { JsonValue } from '../json-file.js';
import { fieldsOf, oneLine, readCount } from './values.js';

/** The items of a JSON list, each on a line that starts with `indent`. */
export function formatTypes(types: readonly StoredType[], indent: string): string[] {
  return types.map((type) => `\n${indent}${formatType(type, indent)}`);
}

function formatType({ members, ...head }: StoredType, indent: string): string {
  if (!members?.length) return oneLine(head);
  const lines = members.map(({ definition, ...member }) => {
    const text = definition ? extended(member, 'definition', formatType(definition, `${indent}  `)) : oneLine(member);
    return `\n${indent}  ${text}`;
  });
  return extended(head, 'members', `[${lines.join(',')}\n${indent}]`);
}

/** An object with one more key, whose value is already written. */
function extended(object: object, key: string, text: string): string {
  return `${oneLine(object).slice(0, -2)}, "${key}": ${text} }`;
}

export function readStoredType(value: JsonValue): StoredType {
  const fields = fieldsOf(
    value,
    ['kind'],
    ['name', 'size', 'align', 'trivial', 'foreign', 'final', 'constructors', 'unknown', 'members'],
  );
  return {
    name: fields.name?.text(),
    kind: fields.kind.oneOf(['struct', 'class', 'union', 'enum'], 'kind'),
    size: readCount(fields.size, '"size" must be a number of bytes'),
    align: readCount(fields.align, '"align" must be a number of bytes'),
    trivial: fields.trivial?.boolean(),
    foreign: fields.foreign?.boolean(),
    final: fields.final?.boolean(),
    constructors: fields.constructors?.oneOf(['public', 'private'], 'access'),
    unknown: fields.unknown?.text(),
    members: fields.members?.items().map(readMember),
  };
}

const TEXTS = ['base', 'field', 'virtual', 'enumerator', 'type', 'callback'] as const;
const COUNTS = ['offset', 'bit', 'width', 'slot'] as const;
const FLAGS = ['virtualBase', 'hidden', 'pure'] as const;

function readMember(value: JsonValue): StoredMember {
  const fields = value.fields([...TEXTS, ...COUNTS, ...FLAGS, 'value', 'definition']);
  if (!fields.base && !fields.virtual && !fields.enumerator && !fields.type) value.refuse('"type" is missing here');
  const member: StoredMember = {
    value: fields.value && readInteger(fields.value),
    definition: fields.definition && readStoredType(fields.definition),
  };
  for (const key of TEXTS) member[key] = fields[key]?.text();
  for (const key of COUNTS) member[key] = readCount(fields[key], `"${key}" must be a whole number`);
  for (const key of FLAGS) member[key] = fields[key]?.boolean();
  return member;
}

function readInteger(value: JsonValue): string {
  const text = value.isNumber() ? String(value.number()) : value.text();
  return /^-?\d{1,40}$/.test(text) ? text : value.refuse('"value" must be a whole number');
}
