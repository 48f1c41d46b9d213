import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SYMAUDIT = fileURLToPath(new URL('../bin/symaudit.js', import.meta.url));
// Node reads the certificates that this names at every start, which is no part of either side's work.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

export function symaudit(...args) {
  return [process.execPath, SYMAUDIT, ...args, '--fail-on', 'never'];
}

export function outputOf([program, ...args], cwd) {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 1 << 29,
  });
  if (status !== 0) throw new Error(`${program}: ${error?.message ?? stderr}`);
  return stdout.trim();
}

/** The median time and the greatest memory of each command. They take turns, so that a busy spell slows them alike. */
export function compare(contestants, rounds, scratch) {
  const round = () => contestants.map(({ command }) => measure(command, scratch));
  // The first round only fills the file cache.
  const samples = Array.from({ length: rounds + 1 }, round).slice(1);
  return contestants.map((_, side) => ({
    seconds: median(samples.map((sample) => sample[side].seconds)),
    megabytes: Math.max(...samples.map((sample) => sample[side].megabytes)),
  }));
}

/** GNU time gives the largest resident set among the process and its children. */
function measure(command, scratch) {
  const record = join(scratch, 'peak');
  const options = { cwd: scratch, env, stdio: ['ignore', 'ignore', 'pipe'], maxBuffer: 1 << 29 };
  const start = performance.now();
  const { error, status, stderr } = spawnSync('time', ['-f', '%M', '-o', record, ...command], options);
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.slice(0, 4).join(' ')}: ${error?.message ?? stderr}`);
  return { seconds, megabytes: Number(readFileSync(record, 'utf8')) / 1024 };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
