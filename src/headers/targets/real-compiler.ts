import type * as ChildProcess from 'node:child_process';
import { existsSync } from 'node:fs';
import { normalize } from 'node:path';
import { requireDependency } from '../../io/package-files.js';
import { splitWords } from '../../io/words.js';
import type { Language } from '../../model/declaration.js';
import { InputError } from '../../model/errors.js';
import type { SystemFolder } from './system-folders.js';

const PATIENCE_SECONDS = 30;
const FRAMEWORK_MARK = ' (framework directory)';

/** Asks GCC, Clang or a compiler that takes their flags. It preprocesses an empty file, and nothing else. */
export function askCompiler(
  command: string,
  language: Language,
  standard: string | undefined,
): { predefined: string; folders: SystemFolder[] } {
  const { spawnSync } = requireDependency<typeof ChildProcess>('node:child_process');
  const quoting = process.platform === 'win32' ? 'windows' : 'posix';
  const [program = '', ...flags] = existsSync(command) ? [command] : splitWords(command, quoting);
  const refuse = (cause: string): InputError => new InputError(`--cc ${command}: ${cause}`);
  if (program === '') throw refuse('names no compiler');

  const question = [...(standard ? [`-std=${standard}`] : []), '-x', language, '-E', '-dM', '-v', '-'];
  const { error, status, stdout, stderr } = spawnSync(program, [...flags, ...question], {
    input: '',
    encoding: 'utf8',
    timeout: PATIENCE_SECONDS * 1000,
    // The search list is found by its English heading.
    env: { ...process.env, LC_ALL: 'C' },
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') throw refuse('no such program');
  if (code === 'ETIMEDOUT') throw refuse(`gave no answer in ${PATIENCE_SECONDS} seconds`);
  if (error && status === null) throw refuse(`cannot be run (${code})`);
  if (status !== 0 || !stdout.includes('#define ')) {
    const complaint = stderr.split(/\r?\n/).find((line) => /\berror\b:/.test(line));
    throw refuse(complaint ?? 'did not list its macros for -E -dM, as GCC and Clang do');
  }
  return { predefined: stdout.replaceAll('\r', ''), folders: searchListIn(stderr) };
}

function searchListIn(log: string): SystemFolder[] {
  const list = /^#include <\.\.\.> search starts here:$([^]*?)^End of search list/m.exec(log)?.[1] ?? '';
  return list
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .map((line) => ({
      path: normalize(line.replace(FRAMEWORK_MARK, '')),
      holds: line.endsWith(FRAMEWORK_MARK) ? 'frameworks' : 'headers',
    }));
}
