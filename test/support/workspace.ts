import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SYMAUDIT = join(PROJECT_ROOT, 'bin/symaudit.js');

export const fixture = (path: string) => join(PROJECT_ROOT, 'test/fixtures', path);

/** Debian keeps the unversioned LLVM tools in a folder of their own. */
const llvmFolder = spawnSync('llvm-config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim();
const PATH = llvmFolder ? `${process.env.PATH}:${llvmFolder}` : process.env.PATH;

/** A scratch folder that holds these files and lasts for one test. An array is a file's lines. */
export function workspace(files: Record<string, string | string[] | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'symaudit-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));

  const path = (name: string) => join(root, name);
  const write = (name: string, content: string | string[] | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), Array.isArray(content) ? `${content.join('\n')}\n` : content);
  };
  const env: NodeJS.ProcessEnv = { ...process.env, PATH };
  const spawn = (command: string, args: string[], overrides = {}) =>
    spawnSync(command, args, { cwd: root, env: { ...env, ...overrides }, encoding: 'utf8', maxBuffer: 1 << 29 });
  // symaudit uses no network, and loading extra certificates takes longer than the rest of Node's start.
  const symaudit = (...args: string[]) =>
    spawn(process.execPath, [SYMAUDIT, ...args], { NODE_EXTRA_CA_CERTS: undefined });
  const report = (command: string, ...args: string[]) => {
    const { stdout, stderr } = symaudit(command, '--format', 'json', ...args);
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  return {
    root,
    env,
    path,
    write,
    read: (name: string) => readFileSync(path(name), 'utf8'),
    /** Runs a shell script that must succeed, and gives its output. */
    run(script: string) {
      const { status, stdout, stderr } = spawn('bash', ['-ec', script]);
      if (status !== 0) throw new Error(`exit ${status}: ${script}\n${stdout}${stderr}`);
      return stdout;
    },
    /** Whether a real tool accepts its input. A tool that is not installed is no answer. */
    succeeds(script: string) {
      const { status, stderr } = spawn('bash', ['-ec', script]);
      if (status === 127) throw new Error(stderr);
      return status === 0;
    },
    symaudit,
    report,
    /** Every finding of a command as "severity rule name". */
    findings: (command: string, ...args: string[]): string[] =>
      report(command, ...args).findings.map(({ severity, rule, name }) => `${severity} ${rule} ${name}`),
  };
}
