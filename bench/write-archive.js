import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs';

const MAGIC = '!<arch>\n';
const HEADER_SIZE = 60;

const even = (size) => size + (size % 2);

function header(name, size) {
  const fields = [name.padEnd(16), '0'.padEnd(12), '0'.padEnd(6), '0'.padEnd(6), '644'.padEnd(8), `${size}`.padEnd(10)];
  return Buffer.from(`${fields.join('')}\`\n`);
}

function word(value) {
  const bytes = Buffer.alloc(8);
  bytes.writeBigUInt64BE(BigInt(value));
  return bytes;
}

/**
 * A GNU archive with a 64-bit index. Each member has `bytes`, the `symbols` that it defines, and a `size`, of which
 * the part past its bytes is left as a hole in the file: ar would write out every zero.
 */
export function writeArchive(path, members) {
  const symbols = members.flatMap((member) => member.symbols);
  const names = Buffer.from(symbols.map((symbol) => `${symbol}\0`).join(''));
  const indexSize = even(8 * (1 + symbols.length) + names.length);

  const file = openSync(path, 'w');
  const writeAt = (position, parts) => writeSync(file, Buffer.concat(parts), { position });
  const offsets = [];
  let position = MAGIC.length + HEADER_SIZE + indexSize;
  for (const [index, member] of members.entries()) {
    writeAt(position, [header(`m${index}.o/`, member.size), member.bytes]);
    offsets.push(...member.symbols.map(() => word(position)));
    position += HEADER_SIZE + even(member.size);
  }
  writeAt(0, [Buffer.from(MAGIC), header('/SYM64/', indexSize), word(symbols.length), ...offsets, names]);
  ftruncateSync(file, position);
  closeSync(file);
}
