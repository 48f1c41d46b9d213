import { ResponseFiles } from '../../../io/response-files.js';
import { pathFrom } from '../../../io/paths.js';
import { splitWords } from '../../../io/words.js';
import { lazy } from '../../../model/collections.js';
import type { FileSystem } from '../../../model/file-system.js';
import type { CompileCommand } from '../../compile-commands.js';
import { type CompilerFlags, readCompilerFlags } from '../../compiler-flags.js';
import type { Locator } from './record.js';

/** A command whose flags a generated build file holds as shell text. `folder` is where the compiler runs. */
export function commandFrom(
  files: FileSystem,
  { source, output, flags, folder }: Record<'source' | 'output' | 'flags' | 'folder', string>,
): CompileCommand {
  const read = (): CompilerFlags => {
    const quoting = process.platform === 'win32' ? 'windows' : 'posix';
    const words = [...splitWords(flags, quoting)].map((word) =>
      word.startsWith('@') ? `@${pathFrom(folder, word.slice(1))}` : word,
    );
    return readCompilerFlags(files, [...new ResponseFiles(files, quoting).expand(words)], 'gnu', folder);
  };
  return { source, output, flags: lazy(read) };
}

export function relocated(command: CompileCommand, locate: Locator): CompileCommand {
  const read = (): CompilerFlags => {
    const flags = command.flags();
    const [includeDirs, systemIncludeDirs] = [flags.includeDirs.map(locate), flags.systemIncludeDirs.map(locate)];
    return { ...flags, includeDirs, systemIncludeDirs };
  };
  return { ...command, source: locate(command.source), flags: lazy(read) };
}
