/** Asks the real pkg-config about packages. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { splitWords } from '../io/words.js';
import { unique } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import { nearestSpelling } from '../model/spelling.js';

const MAX_PKG_CONFIG_SECONDS = 30;

export interface Package {
  name: string;
  /** What compilers get, the required packages' share included. */
  cflags: string[];
  /** The same for a static link, with `Cflags.private`. */
  staticCflags: string[];
  /** What a shared link gets. */
  libs: string[];
  /** What a static link gets. */
  staticLibs: string[];
  /** The part of `cflags` and `libs` that no required package gives. */
  ownCflags: string[];
  ownLibs: string[];
  /** The packages of its `Requires` line. */
  requires: string[];
  includeDir?: string;
  libDir?: string;
}

export function queryPackage(name: string): Package {
  if (name.startsWith('-')) throw new InputError(`"${name}" is not the name of a package`);
  const cflags = wordsOf(['--cflags', name]);
  const libs = wordsOf(['--libs', name]);
  const requires = firstWordsOf(['--print-requires', name]);
  const allRequires = unique([...requires, ...firstWordsOf(['--print-requires-private', name])]);
  const without = (words: string[], option: string, packages: string[]): string[] => {
    const inherited = new Set(packages.length > 0 ? wordsOf([option, ...packages]) : []);
    return words.filter((word) => !inherited.has(word));
  };
  return {
    name,
    cflags,
    staticCflags: wordsOf(['--static', '--cflags', name]),
    libs,
    staticLibs: wordsOf(['--static', '--libs', name]),
    ownCflags: without(cflags, '--cflags', allRequires),
    ownLibs: without(libs, '--libs', requires),
    requires,
    includeDir: variableOf(name, 'includedir'),
    libDir: variableOf(name, 'libdir'),
  };
}

function variableOf(name: string, variable: string): string | undefined {
  return wordsOf([`--variable=${variable}`, name]).join(' ') || undefined;
}

/** pkg-config writes for a shell, with backslashes before spaces and the like. */
function wordsOf(args: string[]): string[] {
  return [...splitWords(run(args), 'posix')];
}

function firstWordsOf(args: string[]): string[] {
  return run(args).match(/^\S+/gm) ?? [];
}

/** Build systems let $PKG_CONFIG carry arguments, as in `pkg-config --define-prefix`. */
function commandWords(): string[] {
  const command = process.env.PKG_CONFIG ?? '';
  return existsSync(command) ? [command] : [...splitWords(command, process.platform === 'win32' ? 'windows' : 'posix')];
}

function run(args: string[]): string {
  const [program = 'pkg-config', ...options] = commandWords();
  const { error, status, stdout, stderr } = spawnSync(program, [...options, ...args], {
    // It would leave out the folders that the host's compiler searches anyway.
    env: { ...process.env, PKG_CONFIG_ALLOW_SYSTEM_LIBS: '1' },
    encoding: 'utf8',
    timeout: MAX_PKG_CONFIG_SECONDS * 1000,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === 'ENOENT') throw new InputError(`--pkg needs ${program}, which is not installed`);
  if (code === 'ETIMEDOUT')
    throw new InputError(`${program}: no answer within the limit of ${MAX_PKG_CONFIG_SECONDS} s`);
  if (error) throw new InputError(`${program}: ${error.message}`);
  if (status !== 0) throw new InputError(`${program} ${args.join(' ')}: ${causeOf(stderr, args.at(-1) ?? '')}`);
  return stdout;
}

/** The last line is the one that says which package is absent, or which version is too old. */
function causeOf(stderr: string, name: string): string {
  if (!stderr.includes(`Package ${name} was not found`)) return stderr.trim().split('\n').at(-1) || 'failed';
  const nearest = nearestSpelling(name, firstWordsOf(['--list-all']), 3);
  return `no such package; ${nearest ? `did you mean ${nearest}?` : `add the folder of ${name}.pc to PKG_CONFIG_PATH`}`;
}
