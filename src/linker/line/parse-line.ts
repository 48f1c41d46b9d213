import { recordInput } from '../../io/inputs.js';
import { filesIn, pathFrom } from '../../io/paths.js';
import { InputError } from '../../model/errors.js';
import type { FileSystem } from '../../model/file-system.js';
import { readDriverFlags } from './driver-flags.js';
import { findCommand } from './find-command.js';
import { emptyLine, type LinkLine } from './link-line.js';
import { readMsvcFlags } from './msvc-flags.js';
import { crossPrefixOf } from './programs.js';
import { readUnixArguments } from './unix-arguments.js';
import { ResponseFiles } from '../../io/response-files.js';

const SOURCE_FILE = /\.(?:c|cc|cp|cpp|cxx|c\+\+|m|mm|s|sx|i|ii|f|f90|cu)$/i;

/** Reads a link command, given as its words or as one string. It opens none of the line's inputs. */
export function parseLinkLine(
  files: FileSystem,
  command: string | readonly string[],
  takesAnyProgram = false,
): LinkLine {
  const { program, words, folder } = findCommand(files, command, takesAnyProgram);
  const responses = new ResponseFiles(filesIn(folder, files), program.syntax === 'msvc' ? 'windows' : 'posix');
  const line = { ...emptyLine([...responses.expand(words)]), folder };
  // The replay does not read every file that the line names, as in -Wl,--dynamic-list=k.list.
  for (const word of line.words)
    for (const part of word.split(/[,=]|(?<=^[-/]\w+):/)) recordInput(pathFrom(folder ?? '.', part));
  line.triple = program.syntax === 'msvc' ? 'windows-msvc' : crossPrefixOf(words[0] ?? '');

  if (program.syntax === 'driver') {
    const { family, language, wrapper } = program;
    line.driver = { family, language, wrapper, flags: new Set(), sanitizers: new Set() };
    readUnixArguments(line, readDriverFlags(line, line.driver, 1, responses), responses);
  } else {
    line.linker = program.linker;
    if (program.syntax === 'msvc') readMsvcFlags(line, 1);
    else readUnixArguments(line, line.words.map((text, word) => ({ text, word })).slice(1), responses);
  }

  const source = line.inputs.find(({ kind, name }) => kind.endsWith('file') && SOURCE_FILE.test(name))?.name;
  if (source !== undefined) {
    const object = source.replace(SOURCE_FILE, program.syntax === 'msvc' ? '.obj' : '.o');
    throw new InputError(
      `${source}: is a source file, and symaudit compiles nothing; compile it with -c, and put ${object} in its place`,
    );
  }
  return line;
}
