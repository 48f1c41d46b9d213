/** Reads a JSON compilation database. Nothing in it is ever run. */
import { dirname, join } from 'node:path';
import { ResponseFiles } from '../io/response-files.js';
import { readText } from '../io/text.js';
import { splitWords } from '../io/words.js';
import { lazy } from '../model/collections.js';
import { InputError } from '../model/errors.js';
import type { FileSystem } from '../model/file-system.js';
import { type CompilerFlags, readCompilerFlags } from './compiler-flags.js';
import { pathFrom } from '../io/paths.js';

export const COMPILE_COMMANDS_NAME = 'compile_commands.json';

export interface CompileCommand {
  source: string;
  /** The object file, as the build spells it. */
  output: string;
  /** Worked out on demand, since most of a large database is about other targets. */
  flags(): CompilerFlags;
}

interface Entry {
  directory: string;
  file: string;
  output?: unknown;
  command?: string;
  arguments?: string[];
}

export const C_FAMILY_SOURCE = /\.(c|cc|cp|cpp|cxx|c\+\+|m|mm|cu)$/i;
const CROSS_COMPILER = /(?:^|[/\\])(\w+-[\w.-]+)-(?:gcc|g\+\+|cc|c\+\+|clang|clang\+\+)(?:-[\w.]+)?(?:\.exe|\.cmd)?$/;
const MSVC_PROGRAM = /(^|[/\\])(clang-)?cl(-\d+)?(\.exe)?$/i;

/** The commands that compile C or C++, from the file or from the one in a folder. */
export function readCompileCommands(files: FileSystem, path: string): CompileCommand[] {
  const file = files.kindOf(path) === 'folder' ? join(path, COMPILE_COMMANDS_NAME) : path;
  if (files.kindOf(file) === 'absent') {
    throw new InputError(
      `${file}: no such file; Meson writes it, and CMake does with -DCMAKE_EXPORT_COMPILE_COMMANDS=ON`,
    );
  }
  const commands = parseEntries(file, readText(files, file))
    .filter((entry) => C_FAMILY_SOURCE.test(entry.file))
    .map((entry) => commandOf(files, entry, dirname(file)));
  if (commands.length === 0) throw new InputError(`${file}: compiles no C or C++ file`);
  return commands;
}

function parseEntries(file: string, text: string): Entry[] {
  let entries: unknown;
  try {
    entries = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${file}: not valid JSON: ${(error as Error).message}`);
  }
  if (!Array.isArray(entries)) throw new InputError(`${file}: is not a list of compile commands`);
  const faulty = entries.findIndex((entry) => !isEntry(entry));
  if (faulty >= 0)
    throw new InputError(`${file}: entry ${faulty + 1} needs "directory", "file", and "command" or "arguments"`);
  return entries;
}

function isEntry(value: unknown): value is Entry {
  const { directory, file, command, arguments: words } = (value ?? {}) as Record<string, unknown>;
  const isText = (field: unknown): boolean => typeof field === 'string';
  return (
    isText(directory) &&
    isText(file) &&
    (words === undefined ? isText(command) : Array.isArray(words) && words.every(isText))
  );
}

function commandOf(files: FileSystem, entry: Entry, databaseFolder: string): CompileCommand {
  const folder = pathFrom(databaseFolder, entry.directory);
  const line = entry.arguments?.join(' ') ?? entry.command!;
  const flags = (): CompilerFlags => {
    const quoting = /^[a-z]:[/\\]/i.test(entry.directory) ? 'windows' : 'posix';
    const all = entry.arguments ?? [...splitWords(line, quoting)];
    // The compiler may follow a launcher such as ccache.
    const isMsvc = all.slice(0, 2).some((word) => MSVC_PROGRAM.test(word)) || all.includes('--driver-mode=cl');
    const words = all
      .slice(1)
      .filter((word) => word !== entry.file)
      .map((word) => (word.startsWith('@') ? `@${pathFrom(folder, word.slice(1))}` : word))
      // CMake names a module map that it writes only for sources that use C++ modules.
      .filter((word) => !/^@.*\.modmap$/s.test(word));
    // A cross compiler's name starts with its target, which a flag may yet replace.
    const target = all.slice(0, 2).flatMap((word) => CROSS_COMPILER.exec(word)?.[1] ?? []);
    return readCompilerFlags(
      files,
      [...target.map((triple) => `--target=${triple}`), ...new ResponseFiles(files, quoting).expand(words)],
      isMsvc ? 'msvc' : 'gnu',
      folder,
    );
  };
  const output = typeof entry.output === 'string' ? entry.output : /\s(?:-o |[-/]Fo)"?([^\s"]+)/.exec(line)?.[1];
  return { source: pathFrom(folder, entry.file), output: output ?? '', flags: lazy(flags) };
}
