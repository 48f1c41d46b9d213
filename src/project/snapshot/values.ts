/** What all parts of a snapshot share in how they are written and read. */
import type { JsonValue } from '../json-file.js';

export function oneLine(value: unknown): string {
  return JSON.stringify(value, null, 1).replace(/\n */g, ' ');
}

export function fieldsOf<Required extends string, Optional extends string>(
  value: JsonValue,
  required: Required[],
  optional: Optional[],
): Record<Required, JsonValue> & Partial<Record<Optional, JsonValue>> {
  const fields = value.fields([...required, ...optional]);
  const absent = required.find((key) => !fields[key]);
  return absent ? value.refuse(`"${absent}" is missing here`) : (fields as Record<Required | Optional, JsonValue>);
}

export function readCount(value: JsonValue | undefined, refusal: string): number | undefined {
  if (!value) return undefined;
  const count = value.number();
  return Number.isSafeInteger(count) && count >= 0 ? count : value.refuse(refusal);
}
