import { resolve } from 'node:path';
import { InputError } from '../model/errors.js';
import { listOf } from '../model/phrases.js';
import { nearestSpelling } from '../model/spelling.js';
import { FORMAT_NAMES, type FormatName, formatOfFile, isFormatName } from '../report/formats.js';

/** One report to write. With no file, it goes to standard output. */
export interface Destination {
  format: FormatName;
  file?: string;
}

/**
 * `--format NAME=FILE` adds a report. The main one is the plain `--format`, or else text, and goes to `--output` or
 * else to standard output. Repeated plain formats pair with as many outputs.
 */
export function destinationsOf(formats: readonly string[], outputs: readonly string[]): Destination[] {
  if (outputs.includes('')) throw new InputError('--output needs a file name');
  const requests = formats.map(parseFormatFlag);
  const plainFormats = requests.filter(({ file }) => file === undefined).map(({ format }) => format);
  const named = [...requests.filter(({ file }) => file !== undefined), ...pairUp(plainFormats, outputs)];
  const destinations = named.map(({ format, file }) => ({ format, file: file === '-' ? undefined : file }));
  if (plainFormats.length + outputs.length === 0 && destinations.every(({ file }) => file))
    destinations.push({ format: 'text', file: undefined });
  refuseSharing(destinations);
  return destinations;
}

function parseFormatFlag(flag: string): Destination {
  const [, format = '', file] = /^([^=]*)(?:=(.*))?$/s.exec(flag) ?? [];
  if (!isFormatName(format)) {
    const nearest = nearestSpelling(format, FORMAT_NAMES, 2);
    const advice = nearest ? `did you mean ${nearest}?` : `use ${listOf(FORMAT_NAMES, Infinity, 'or')}`;
    throw new InputError(`--format ${format}: no such format; ${advice}`);
  }
  if (file === '') throw new InputError(`--format ${flag} needs a file name after the =`);
  return { format, file };
}

function pairUp(formats: readonly FormatName[], outputs: readonly string[]): Destination[] {
  if (formats.length === 0) return outputs.map((file) => ({ format: formatOfFile(file) ?? 'text', file }));
  if (outputs.length > 0 && outputs.length !== formats.length)
    throw new InputError('it is unclear which --output belongs to which --format; write --format NAME=FILE');
  return formats.map((format, index) => ({ format, file: outputs[index] }));
}

function refuseSharing(destinations: readonly Destination[]): void {
  const taken = new Map<string | undefined, FormatName>();
  for (const { format, file } of destinations) {
    const place = file && resolve(file);
    const earlier = taken.get(place);
    if (earlier) {
      throw new InputError(
        `${file ?? 'standard output'} cannot hold both the ${earlier} and the ${format} report; ` +
          'give each a file of its own with --format NAME=FILE',
      );
    }
    taken.set(place, format);
  }
}
