import { withCommas } from '../../model/phrases.js';
import type { Bytes } from '../bytes.js';
import { MAX_MEMBERS } from '../limits.js';
import type { Region } from '../region.js';

const MAGIC_SIZE = 8;
const HEADER_SIZE = 60;
const GNU_LONG_NAME = /^\/(\d+)(?::(\d+))?$/;
const BSD_LONG_NAME = /^#1\/(\d+)$/;

export interface Entry {
  name: string;
  /** Of its header, which is how the index refers to it. */
  offset: number;
  /** Absent for a thin archive's member, whose name is the path of a file. */
  content?: Region;
  /** Set if that file is another archive: the offset of the member in it. */
  nestedOffset?: number;
  /** An index or another table of the archive's own. */
  isSpecial: boolean;
}

export function isThin(archive: Region): boolean {
  return archive.read(0, MAGIC_SIZE, 'the archive header').latin1(0, MAGIC_SIZE) === '!<thin>\n';
}

/** Yields each entry before it reads the next header, so that the file is read once, from start to end. */
export function* readEntries(archive: Region): Generator<Entry> {
  const holdsMembers = !isThin(archive);
  let longNames: Bytes | undefined;
  let count = 0;
  for (let offset = MAGIC_SIZE; offset < archive.size && !isPadding(archive, offset);) {
    if (++count > MAX_MEMBERS) throw archive.refusal(`has more members than the limit of ${withCommas(MAX_MEMBERS)}`);
    const header = archive.read(offset, HEADER_SIZE, 'a member header');
    const size = sizeIn(header);
    const { name, nameSize, nestedOffset } = nameIn(archive, offset, header, longNames);
    if (nameSize > size) throw header.damaged(0, "a member's name is longer than the member");

    const isSpecial = /^(\/(\/|SYM64\/|<\w+>\/)?$|__\.(SYMDEF|LIBDEP))/.test(name);
    const start = offset + HEADER_SIZE;
    const label = isSpecial ? archive.label : `${archive.label}(${name})`;
    const content = holdsMembers || isSpecial ? archive.part(start + nameSize, size - nameSize, label) : undefined;
    if (name === '//') longNames = content?.read(0, size, 'the table of long names').copy();
    else yield { name, offset, content, nestedOffset, isSpecial };
    offset = content ? start + size + (size % 2) : start;
  }
}

function isPadding(archive: Region, offset: number): boolean {
  const length = archive.size - offset;
  return length < HEADER_SIZE && /^\n+$/.test(archive.read(offset, length, 'the padding').latin1(0, length));
}

function sizeIn(header: Bytes): number {
  const size = /^ *(\d+) *`\n$/.exec(header.latin1(48, 12))?.[1];
  if (size === undefined) throw header.damaged(0, 'there is no member header where one should begin');
  return Number(size);
}

interface EntryName {
  name: string;
  /** How much of the content the name takes up. */
  nameSize: number;
  nestedOffset?: number;
}

function nameIn(archive: Region, offset: number, header: Bytes, longNames: Bytes | undefined): EntryName {
  const field = header.name(0, 16).trimEnd();
  const gnu = GNU_LONG_NAME.exec(field);
  if (gnu) {
    if (!longNames) throw header.damaged(0, 'a member has a long name, but there is no table of them');
    return { name: longNameAt(longNames, Number(gnu[1])), nameSize: 0, nestedOffset: Number(gnu[2]) || undefined };
  }
  const bsd = BSD_LONG_NAME.exec(field);
  if (bsd) {
    const nameSize = Number(bsd[1]);
    return { name: archive.read(offset + HEADER_SIZE, nameSize, "a member's name").paddedName(0, nameSize), nameSize };
  }
  return { name: field.endsWith('/') && !field.startsWith('/') ? field.slice(0, -1) : field, nameSize: 0 };
}

/** GNU ends a long name with "/\n", and Microsoft with a NUL. */
function longNameAt(table: Bytes, start: number): string {
  let end = start;
  for (let byte = table.u8(end); byte !== 0x0a && byte !== 0; byte = table.u8(end)) end++;
  const name = table.name(start, end - start);
  return name.endsWith('/') ? name.slice(0, -1) : name;
}
