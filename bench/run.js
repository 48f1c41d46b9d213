// Times whole processes against their peers, and shows how time and memory grow with the input.
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { GROWTH } from './growth.js';
import { compare } from './measure.js';
import { RACES } from './races.js';
import { printTable } from './table.js';

const BENCHMARKS = { ...RACES, ...GROWTH };
const USAGE = `Usage: npm run bench -- [--rounds N] [NAME...]
Names: ${Object.keys(BENCHMARKS).join(', ')}
scripts/install-toolchain.sh --benchmark installs what it needs.
libstdcxx downloads libstdc++6-11-dbg and libstdc++6-12-dbg with apt-get.`;
const COLUMNS = ['Work', 'Compared with', 'Time', 'Its time', 'Ratio', 'Peak memory', 'Its peak'];

function rowOf(name, rounds) {
  const scratch = mkdtempSync(join(tmpdir(), 'symaudit-bench-'));
  try {
    console.error(`${name}...`);
    const contestants = BENCHMARKS[name](scratch);
    const results = compare(contestants, rounds, scratch);
    return [
      ...contestants.map(({ label }) => label),
      ...results.map(({ seconds }) => `${seconds.toFixed(3)} s`),
      `${(results[0].seconds / results[1].seconds).toFixed(2)}x`,
      ...results.map(({ megabytes }) => `${Math.round(megabytes)} MB`),
    ];
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function main() {
  const options = { rounds: { type: 'string', default: '7' }, help: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (values.help) return console.log(USAGE);
  const rounds = Number(values.rounds);
  const names = positionals.length > 0 ? positionals : Object.keys(BENCHMARKS);
  if (!Number.isInteger(rounds) || rounds < 1 || !names.every((name) => Object.hasOwn(BENCHMARKS, name)))
    throw new Error(USAGE);

  const rows = names.map((name) => rowOf(name, rounds));
  printTable([COLUMNS, ...rows]);
  console.log(
    `Medians of ${rounds} alternating rounds; Node ${process.version}; ${cpus().length} x ${cpus()[0].model}.`,
  );
}

try {
  main();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
