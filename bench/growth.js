// symaudit on a generated library, against itself on a smaller one. Each library's fault must be found before it is timed.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { outputOf, symaudit } from './measure.js';
import { writeArchive } from './write-archive.js';

const FUNCTIONS_PER_MEMBER = 6;
const MEMBERS_PER_HEADER = 8;
const PLACEHOLDER = 'NNNNN';
const COMMON_HEADER = `#pragma once
#include <stddef.h>
#define K_API __attribute__((visibility("default")))
typedef struct k_context k_context;
`;

const range = (length) => Array.from({ length }, (_, index) => index);
const idOf = (index) => String(index).padStart(PLACEHOLDER.length, '0');
const functionsOf = (id) => range(FUNCTIONS_PER_MEMBER).map((index) => `k_${id}_call${index}`);
const prototypeOf = (name) => `K_API int ${name}(k_context *context, const char *text, size_t length)`;

/** One object is compiled, and each member is a copy of it with a number in place of the placeholder. */
function membersOf(folder, count, sharedNames) {
  const definitions = [...functionsOf(PLACEHOLDER), ...sharedNames].map(
    (name) => `${prototypeOf(name)} { return 0; }\n`,
  );
  writeFileSync(join(folder, 'member.c'), `#include "include/k.h"\n${definitions.join('')}`);
  outputOf(['gcc', '-c', 'member.c'], folder);
  const template = readFileSync(join(folder, 'member.o'), 'latin1');
  return range(count).map((index) => ({
    bytes: Buffer.from(template.replaceAll(PLACEHOLDER, idOf(index)), 'latin1'),
    size: template.length,
    symbols: [...functionsOf(idOf(index)), ...sharedNames],
  }));
}

function writeHeaders(folder, count, moreNames) {
  const declare = (names) => names.map((name) => `/* Does the work of ${name}. */\n${prototypeOf(name)};\n`).join('');
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'k.h'), COMMON_HEADER + declare(moreNames));
  for (let first = 0; first < count; first += MEMBERS_PER_HEADER) {
    const names = range(Math.min(MEMBERS_PER_HEADER, count - first)).flatMap((step) => functionsOf(idOf(first + step)));
    writeFileSync(join(folder, `k_${idOf(first)}.h`), `#pragma once\n#include "k.h"\n${declare(names)}`);
  }
}

function contestant(scratch, label, { members: count, sharedNames = [], hole = 0 }) {
  const folder = join(scratch, `${count}-${hole}`);
  writeHeaders(join(folder, 'include'), count, ['k_forgotten', ...sharedNames]);
  const members = membersOf(folder, count, sharedNames);
  members[0].size += hole;
  writeArchive(join(folder, 'libk.a'), members);

  const command = symaudit('check', join(folder, 'include'), join(folder, 'libk.a'));
  const { findings } = JSON.parse(outputOf([...command, '--format', 'json'], scratch));
  const found = findings.map(({ rule, name }) => `${rule} ${name}`).sort();
  const expected = [...sharedNames.map((name) => `duplicate-definition ${name}`), 'missing-definition k_forgotten'];
  if (found.join() !== expected.join())
    throw new Error(`${label}: expected ${expected}, but found ${found.slice(0, 5)}`);
  return { label, command };
}

export const GROWTH = {
  // The smaller library is about the size of OpenSSL.
  tenfold: (scratch) => [
    contestant(scratch, '60,000 declarations, 10,000 members', { members: 10_000 }),
    contestant(scratch, '6,000 and 1,000', { members: 1000 }),
  ],

  duplicates: (scratch) => [
    contestant(scratch, 'one name in 5,000 members', { members: 5000, sharedNames: ['k_everywhere'] }),
    contestant(scratch, 'in 500', { members: 500, sharedNames: ['k_everywhere'] }),
  ],

  sparse: (scratch) => [
    contestant(scratch, 'a sparse archive of 5 GB', { members: 1000, hole: 5e9 }),
    contestant(scratch, 'the same without its hole', { members: 1000 }),
  ],
};
